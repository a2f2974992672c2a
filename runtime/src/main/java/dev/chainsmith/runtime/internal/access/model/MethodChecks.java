package dev.chainsmith.runtime.internal.access.model;

import java.util.List;

/**
 * The method security of one handler.
 *
 * @param active what is asked before it runs
 * @param idle the annotations on it that nothing enforces
 */
public record MethodChecks(List<Active> active, List<Idle> idle) {
  public static final MethodChecks NONE = new MethodChecks(List.of(), List.of());

  /** A check, with the name of its annotation. */
  public record Active(String label, Verdict verdict) {}

  /** An annotation, why it does nothing, and what would mend that. */
  public record Idle(String annotation, String cause, String fix) {}
}
