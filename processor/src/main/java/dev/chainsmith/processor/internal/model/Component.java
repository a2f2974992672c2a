package dev.chainsmith.processor.internal.model;

import java.util.List;

/**
 * One filter or matcher instance.
 *
 * @param name unique, and a Java identifier: its parameter, builder method and filter name
 * @param label how messages refer to it
 * @param asked for a matcher that stands for the {@code securityMatcher} of some members, their
 *     names
 */
public record Component(String name, String label, Origin origin, List<String> asked) {
  public Component(String name, String label, Origin origin) {
    this(name, label, origin, List.of());
  }

  public boolean isConstructible() {
    return origin.creation() != Origin.Creation.IMPOSSIBLE;
  }
}
