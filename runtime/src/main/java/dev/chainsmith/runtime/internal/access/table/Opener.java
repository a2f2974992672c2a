package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.model.Requests;

/**
 * What lets strangers in on purpose: a rule other than a catch-all, or a chain for some paths only.
 *
 * @param label how a message names it
 */
public record Opener(String label, Requests requests) {
  @Override
  public String toString() {
    return label;
  }
}
