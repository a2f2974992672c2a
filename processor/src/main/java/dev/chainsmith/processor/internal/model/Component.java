package dev.chainsmith.processor.internal.model;

/**
 * One filter or matcher instance.
 *
 * @param name unique, and a Java identifier: its parameter, builder method and filter name
 * @param label how messages refer to it
 */
public record Component(String name, String label, Origin origin) {
  public boolean isConstructible() {
    return origin.creation() != Origin.Creation.IMPOSSIBLE;
  }
}
