package dev.chainsmith.processor.internal.check.endpoints;

import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.List;

/**
 * A request that reaches an endpoint.
 *
 * @param example the request as a client must spell it
 * @param notes what else it takes for the request to get there, each as a sentence
 */
public record ReachingRequest(Witness witness, String example, List<String> notes) {
  ReachingRequest(Witness witness) {
    this(witness, witness.request().toString(), List.of());
  }

  ReachingRequest noting(String note) {
    List<String> more = new ArrayList<>(notes);
    more.add(note);
    return new ReachingRequest(witness, example, List.copyOf(more));
  }
}
