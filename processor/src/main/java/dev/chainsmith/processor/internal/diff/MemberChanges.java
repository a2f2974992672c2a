package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.diff.Difference.Kind;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds what changed about a member that both sides have, other than where it runs. */
final class MemberChanges {
  private final BothSides sides;
  private final List<Difference> found;
  private final List<Pairing.Pair<Routes.Filter>> kept;

  MemberChanges(BothSides sides, List<Difference> found) {
    this.sides = sides;
    this.found = found;
    kept = sides.keptMembers();
  }

  /** The routing counts an optional member as there, so one that became optional is left. */
  void findPossibleLosses() {
    for (Pairing.Pair<Routes.Filter> pair : kept) {
      if (!pair.before().optional() && pair.after().optional()) {
        int member = sides.after.numberOf(pair.after().component().name());
        String label = pair.after().component().label();
        Witness running = runningOnBothSides(member);
        if (running != null) {
          List<String> doubts = new ArrayList<>(running.doubts());
          doubts.add("whether the application supplies it");
          found.add(
              Difference.of(
                      Kind.LOST,
                      new Witness(running.request(), doubts),
                      Phrase.of(
                          "%s may lose %s: that is now optional",
                          running.request().toString(), label))
                  .about(List.of(label), siteOf(member)));
        }
      }
    }
  }

  private @Nullable Witness runningOnBothSides(int member) {
    Formula before = sides.sets.or(placesOf(sides.before, member));
    for (Formula place : placesOf(sides.after, member)) {
      Witness witness = sides.solver.witness(sides.sets.and(place, before));
      if (witness != null) {
        return witness;
      }
    }
    return null;
  }

  private List<Formula> placesOf(DiffSide side, int member) {
    List<Formula> places = new ArrayList<>();
    for (RoutingOutcome outcome : side.outcomes) {
      sides.sets.charge(outcome.runs().size());
      for (RoutingOutcome.Run run : outcome.runs()) {
        if (run.member() == member) {
          places.add(sides.sets.and(side.takes(outcome), run.requests()));
        }
      }
    }
    return places;
  }

  private Site siteOf(int member) {
    return sides.after.outcomes.stream()
        .flatMap(outcome -> outcome.placesOf(member).stream())
        .map(placed -> placed.site().at("optional"))
        .findFirst()
        .orElse(Site.NOWHERE);
  }

  void findOthers() {
    found.addAll(sides.members.replacements());
    found.addAll(sides.matchers.replacements());
    for (Pairing.Pair<Routes.Filter> pair : kept) {
      String label = pair.after().component().label();
      if (pair.before().optional() && !pair.after().optional()) {
        found.add(Difference.of(Kind.STRONGER, Phrase.of("%s is no longer optional", label)));
      }
      if (pair.before().isSecurityChain() != pair.after().isSecurityChain()) {
        found.add(
            Difference.of(
                Kind.UNDECIDED,
                Phrase.of(pair.after().isSecurityChain() ? "%s is now" : "%s is no longer", label)
                    .then(" a Spring Security chain")));
      }
      Set<String> names = new TreeSet<>(pair.before().initParams().keySet());
      names.addAll(pair.after().initParams().keySet());
      for (String name : names) {
        String was = pair.before().initParams().get(name);
        String is = pair.after().initParams().get(name);
        if (!Objects.equals(was, is)) {
          found.add(
              Difference.of(
                  Kind.CHANGED,
                  Phrase.of(
                      "The init parameter %s of %s was %s and is now %s",
                      Text.quote(name), label, shown(was), shown(is))));
        }
      }
    }
  }

  private static String shown(@Nullable String value) {
    return value == null ? "unset" : Text.quote(value);
  }
}
