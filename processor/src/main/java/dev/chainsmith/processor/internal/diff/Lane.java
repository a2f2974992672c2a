package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.model.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One way that a request can take: a chain, the refusal of {@code denyUnmatched}, or the way past
 * all chains. The first that matches takes it, and the last matches everything.
 *
 * @param runs for each of the seats, its member and requests
 */
record Lane(
    int position,
    Optional<Routes.Chain> chain,
    boolean refuses,
    Formula matches,
    List<Routes.Seat> seats,
    List<Run> runs) {

  /** The requests on which a member runs, provided that its lane takes them. */
  record Run(int member, Formula requests) {}

  Scope scope() {
    return chain.map(Routes.Chain::scope).orElse(Scope.EVERYTHING);
  }

  boolean isUnfiltered() {
    return chain.filter(Routes.Chain::unfiltered).isPresent();
  }

  List<Routes.Seat> seatsOf(int member) {
    List<Routes.Seat> found = new ArrayList<>();
    for (int i = 0; i < seats.size(); i++) {
      if (runs.get(i).member == member) {
        found.add(seats.get(i));
      }
    }
    return found;
  }

  /** What a request does that takes this lane. */
  Phrase way() {
    return chain
        .map(
            each ->
                Phrase.of("it goes to chain %s", Text.quote(each.name()))
                    .then(each.unfiltered() ? ", which is unfiltered" : ""))
        .orElse(Phrase.of("it matches no chain"));
  }
}
