package dev.chainsmith.runtime.internal.access.model;

import java.util.List;

/** What our own check asks of the requests to one endpoint. */
public interface Claims {
  Claims NONE = (probe, chain) -> List.of();

  /**
   * Any one of some members must have run.
   *
   * @param chains those that are Spring Security's chains
   * @param asksForUser whether such a chain counts only with a signed-in caller
   */
  record Need(String label, List<String> filters, List<String> chains, boolean asksForUser) {}

  /** Without what is excused for these requests, where this one of our chains takes them. */
  List<Need> needs(Probe probe, String chain);

  /** Whether an {@code @Unguarded} counts for this method. */
  default boolean isUnguarded(String method) {
    return false;
  }

  /** That annotation, with its reason. */
  default String unguardedReason() {
    return "@Unguarded";
  }
}
