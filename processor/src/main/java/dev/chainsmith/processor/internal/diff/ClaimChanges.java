package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.diff.Difference.Kind;
import dev.chainsmith.processor.internal.model.Selector;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the requests that a {@code @RequireFilter} covers on one side only. */
final class ClaimChanges {
  private record Claim(Selector filter, Formula requests) {}

  private final BothSides sides;
  private final Formulas sets;
  private final List<Difference> found;

  ClaimChanges(BothSides sides, List<Difference> found) {
    this.sides = sides;
    this.sets = sides.sets;
    this.found = found;
  }

  void find() {
    requiredOnlyIn(sides.before, sides.after, Kind.WEAKER, "%s is no longer required to run %s");
    requiredOnlyIn(sides.after, sides.before, Kind.STRONGER, "%s is now required to run %s");
  }

  private void requiredOnlyIn(DiffSide side, DiffSide other, Kind kind, String template) {
    List<Claim> others = claimsOf(other);
    Set<Object> unchanged = new HashSet<>();
    others.forEach(each -> unchanged.add(List.of(other.keyOf(each.filter), each.requests)));
    for (Claim claim : claimsOf(side)) {
      if (unchanged.contains(List.of(side.keyOf(claim.filter), claim.requests))) {
        continue;
      }
      sets.charge(others.size());
      Set<Formula> covered = new LinkedHashSet<>();
      for (Claim each : others) {
        if (!each.requests.isPlainlyApartFrom(claim.requests)
            && other.assures(List.of(each.filter), side, List.of(claim.filter))) {
          covered.add(each.requests);
        }
      }
      Witness witness = outside(claim.requests, covered);
      if (witness != null) {
        Phrase says = Phrase.of(template, witness.request().toString(), claim.filter.label());
        found.add(Difference.of(kind, witness, says));
      }
    }
  }

  private static List<Claim> claimsOf(DiffSide side) {
    return side.routes.requirements().stream()
        .map(
            each -> new Claim(each.filter(), side.paths.requests(each.scope(), each.dispatchers())))
        .toList();
  }

  private @Nullable Witness outside(Formula requests, Set<Formula> covered) {
    return covered.contains(requests)
        ? null
        : sides.solver.witness(sets.without(requests, sets.or(List.copyOf(covered))));
  }
}
