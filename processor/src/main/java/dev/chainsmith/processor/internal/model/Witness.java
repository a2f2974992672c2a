package dev.chainsmith.processor.internal.model;

import java.util.List;

/**
 * A request that meets a condition.
 *
 * @param doubts what that depends on, each as a clause that starts with "whether"
 */
public record Witness(Request request, List<String> doubts) {
  public boolean isCertain() {
    return doubts.isEmpty();
  }
}
