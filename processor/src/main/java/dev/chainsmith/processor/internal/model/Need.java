package dev.chainsmith.processor.internal.model;

import java.util.List;

/**
 * That at least one of some members must run before a handler.
 *
 * @param isGuards whether it comes from {@code guards}, and not from a {@code @Behind}
 */
public record Need(List<Selector> anyOf, boolean isGuards) {
  public boolean isMetBy(Member member) {
    return anyOf.stream().anyMatch(selector -> selector.selects(member));
  }

  public String label() {
    return Prose.join(anyOf, Selector::label, " or ");
  }
}
