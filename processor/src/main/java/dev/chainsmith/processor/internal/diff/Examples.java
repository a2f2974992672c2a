package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Chooses the requests that show one difference: one for each pair of chains, and within that one
 * for each pattern that was added or removed. So a harmless edit does not hide a harmful one.
 */
final class Examples {
  /** The number of no member. */
  static final int NOBODY = -1;

  record Example(OutcomePair outcomePair, Witness witness) {}

  private final BothSides sides;
  private final Formulas sets;

  Examples(BothSides sides) {
    this.sides = sides;
    this.sets = sides.sets;
  }

  /** The certain ones come first. The search ends once it has so many of those. */
  List<Example> of(List<OutcomePair> outcomePairs, int member, int wanted) {
    List<Example> found = new ArrayList<>();
    long certain = 0;
    for (int i = 0; i < outcomePairs.size() && certain < wanted; i++) {
      List<Example> more = within(outcomePairs.get(i), member, wanted);
      certain += more.stream().filter(example -> example.witness.isCertain()).count();
      found.addAll(more);
    }
    if (certain == 0 && found.size() > 1) {
      settle(found, outcomePairs);
    }
    found.sort(
        Comparator.comparing((Example example) -> !example.witness.isCertain())
            .thenComparing(example -> !example.witness.request().passesDefaultFirewall()));
    return found.subList(0, Math.min(wanted, found.size()));
  }

  /** A matcher may only decide in which of two chains a request meets the same difference. */
  private void settle(List<Example> found, List<OutcomePair> outcomePairs) {
    Witness overall =
        sides.solver.witness(sets.or(outcomePairs.stream().map(OutcomePair::requests).toList()));
    if (overall != null && overall.isCertain()) {
      List<Example> settled =
          found.stream()
              .filter(
                  each -> sides.solver.mayContain(each.outcomePair.requests(), overall.request()))
              .toList();
      found.removeAll(settled);
      found.add(new Example(settled.get(settled.size() - 1).outcomePair, overall));
    }
  }

  private List<Example> within(OutcomePair outcomePair, int member, int wanted) {
    List<Example> found = new ArrayList<>();
    Formula left = outcomePair.requests();
    Witness witness = sides.solver.witness(left);
    Set<Formula> edited = witness == null ? Set.of() : editedEntries(outcomePair, member);
    while (witness != null) {
      found.add(new Example(outcomePair, witness));
      List<Formula> causes = new ArrayList<>();
      for (Formula entry : edited) {
        if (sides.solver.mayContain(entry, witness.request())) {
          causes.add(entry);
        }
      }
      Formula rest = sets.without(left, sets.and(causes));
      witness =
          found.size() >= wanted || sides.solver.mayContain(rest, witness.request())
              ? null
              : sides.solver.witness(rest);
      left = rest;
    }
    return found;
  }

  /** The entries that only one of the two outcomes has, or one of the member's places in them. */
  private Set<Formula> editedEntries(OutcomePair outcomePair, int member) {
    Set<Formula> old = entries(sides.before, outcomePair.from(), member);
    Set<Formula> now = entries(sides.after, outcomePair.to(), member);
    Set<Formula> edited = new LinkedHashSet<>(old);
    edited.addAll(now);
    edited.removeIf(entry -> old.contains(entry) && now.contains(entry));
    return edited;
  }

  private static Set<Formula> entries(DiffSide side, RoutingOutcome outcome, int member) {
    Set<Formula> entries = new LinkedHashSet<>();
    addEntries(side, outcome.scope(), outcome.isUnfiltered(), entries);
    for (Routes.PlacedMember placed : outcome.placesOf(member)) {
      addEntries(side, placed.scope(), false, entries);
    }
    return entries;
  }

  private static void addEntries(
      DiffSide side, Scope scope, boolean exemption, Set<Formula> entries) {
    scope.patterns().forEach(use -> entries.add(side.paths.of(use, exemption)));
    scope.excludes().forEach(use -> entries.add(side.paths.of(use, true)));
  }
}
