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
 * @param runs for each placed member, its member and requests
 */
record RoutingOutcome(
    int position,
    Optional<Routes.Chain> chain,
    boolean refuses,
    Formula matches,
    List<Routes.PlacedMember> placedMembers,
    List<Run> runs) {

  /** The requests on which a member runs, provided that its outcome takes them. */
  record Run(int member, Formula requests) {}

  Scope scope() {
    return chain.map(Routes.Chain::scope).orElse(Scope.EVERYTHING);
  }

  boolean isUnfiltered() {
    return chain.filter(Routes.Chain::unfiltered).isPresent();
  }

  List<Routes.PlacedMember> placesOf(int member) {
    List<Routes.PlacedMember> found = new ArrayList<>();
    for (int i = 0; i < placedMembers.size(); i++) {
      if (runs.get(i).member == member) {
        found.add(placedMembers.get(i));
      }
    }
    return found;
  }

  /** What a request does that has this outcome. */
  Phrase way() {
    return chain
        .map(
            each ->
                Phrase.of("it goes to chain %s", Text.quote(each.name()))
                    .then(each.unfiltered() ? ", which is unfiltered" : ""))
        .orElse(Phrase.of("it matches no chain"));
  }
}
