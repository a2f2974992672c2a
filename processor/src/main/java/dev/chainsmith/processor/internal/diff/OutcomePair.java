package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.check.logic.Formula;
import java.util.ArrayList;
import java.util.List;

/** Some requests that had one old outcome and have one new outcome. */
record OutcomePair(RoutingOutcome from, RoutingOutcome to, Formula requests) {

  /** All in which the two outcomes may treat a request differently. None is empty. */
  static List<OutcomePair> allOf(BothSides sides) {
    List<RoutingOutcome> newOutcomes = sides.after.outcomes;
    // An outcome that both sides have takes its requests on both, so they go to no later one.
    int[] lastOld =
        newOutcomes.stream().mapToInt(to -> sides.before.lastToTake(to.matches())).toArray();
    List<OutcomePair> outcomePairs = new ArrayList<>();
    for (RoutingOutcome from : sides.before.outcomes) {
      for (RoutingOutcome to : newOutcomes.subList(0, sides.after.lastToTake(from.matches()) + 1)) {
        if (from.position() <= lastOld[to.position()]
            && !from.matches().isPlainlyApartFrom(to.matches())
            && (from.refuses() != to.refuses() || !from.runs().equals(to.runs()))) {
          Formula requests = sides.sets.and(sides.before.takes(from), sides.after.takes(to));
          if (!sides.solver.isEmpty(requests)) {
            outcomePairs.add(new OutcomePair(from, to, requests));
          }
        }
      }
    }
    return outcomePairs;
  }

  OutcomePair narrowedTo(Formula fewer) {
    return new OutcomePair(from, to, fewer);
  }

  /** Whether the requests reach the application on both sides. */
  boolean passes() {
    return !from.refuses() && !to.refuses();
  }
}
