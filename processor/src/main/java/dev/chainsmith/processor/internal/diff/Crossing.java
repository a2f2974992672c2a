package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.check.logic.Formula;
import java.util.ArrayList;
import java.util.List;

/** Some requests that took one old lane and take one new lane. */
record Crossing(Lane from, Lane to, Formula requests) {

  /** All in which the two lanes may treat a request differently. None is empty. */
  static List<Crossing> allOf(Sides sides) {
    List<Lane> newLanes = sides.after.lanes;
    // A lane that both sides have takes its requests on both, so they cross to no later lane.
    int[] lastOld =
        newLanes.stream().mapToInt(to -> sides.before.lastToTake(to.matches())).toArray();
    List<Crossing> crossings = new ArrayList<>();
    for (Lane from : sides.before.lanes) {
      for (Lane to : newLanes.subList(0, sides.after.lastToTake(from.matches()) + 1)) {
        if (from.position() <= lastOld[to.position()]
            && !from.matches().isPlainlyApartFrom(to.matches())
            && (from.refuses() != to.refuses() || !from.runs().equals(to.runs()))) {
          Formula requests = sides.sets.and(sides.before.takes(from), sides.after.takes(to));
          if (!sides.solver.isEmpty(requests)) {
            crossings.add(new Crossing(from, to, requests));
          }
        }
      }
    }
    return crossings;
  }

  Crossing narrowedTo(Formula fewer) {
    return new Crossing(from, to, fewer);
  }

  /** Whether the requests reach the application on both sides. */
  boolean passes() {
    return !from.refuses() && !to.refuses();
  }
}
