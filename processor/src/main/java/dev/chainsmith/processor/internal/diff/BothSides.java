package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.logic.PathSets;
import dev.chainsmith.processor.internal.check.logic.Solver;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.model.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Both routes in one solver, where what is written alike on both sides is one formula. */
final class BothSides {
  /** For each chain and each endpoint examined, so that their number never ends the analysis. */
  static final int BUDGET_OF_EACH = 50_000;

  final Formulas sets = new Formulas();
  final Solver solver = new Solver(sets);
  final SharedNumbering members;
  final SharedNumbering matchers;
  final DiffSide before;
  final DiffSide after;

  BothSides(Routes old, Routes now) {
    sets.grant((long) BUDGET_OF_EACH * Math.max(old.chains().size(), now.chains().size()));
    members = new SharedNumbering(membersOf(old), membersOf(now));
    matchers = new SharedNumbering(matchersOf(old), matchersOf(now));
    PathSets paths = new PathSets(sets, now.settings());
    after = new DiffSide(now, sets, paths, members.after, matchers.after);
    before =
        new DiffSide(
            old,
            sets,
            readPathsAlike(old.settings(), now.settings())
                ? paths
                : new PathSets(sets, old.settings()),
            members.before,
            matchers.before);
  }

  /** The members that both sides have. */
  List<Pairing.Pair<Routes.Filter>> keptMembers() {
    Map<Integer, Routes.Filter> old = new HashMap<>();
    before
        .routes
        .members()
        .forEach(each -> old.put(before.numberOf(each.component().name()), each));
    List<Pairing.Pair<Routes.Filter>> kept = new ArrayList<>();
    for (Routes.Filter member : after.routes.members()) {
      Routes.Filter was = old.get(after.numberOf(member.component().name()));
      if (was != null) {
        kept.add(new Pairing.Pair<>(was, member));
      }
    }
    return kept;
  }

  private static boolean readPathsAlike(Settings old, Settings now) {
    return old.ignoreCase() == now.ignoreCase()
        && old.strictTrailingSlash() == now.strictTrailingSlash();
  }

  private static List<Routes.Component> membersOf(Routes routes) {
    return routes.members().stream().map(Routes.Filter::component).toList();
  }

  /** One that asks members is known by them. */
  private static List<Routes.Component> matchersOf(Routes routes) {
    return routes.matchers().stream()
        .filter(matcher -> matcher.asked().isEmpty())
        .map(Routes.Matcher::component)
        .toList();
  }
}
