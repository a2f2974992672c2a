package dev.chainsmith.processor.internal.check.logic;

import java.util.Arrays;

/**
 * The segments that all paths in a set share, by position. Most patterns differ in one, which tells
 * them apart without any automaton.
 */
final class FixedSegments {
  static final FixedSegments NONE = new FixedSegments(new int[0]);

  /** A number for each segment's text, or 0 where it varies. */
  private final int[] codes;

  FixedSegments(int[] codes) {
    this.codes = codes;
  }

  boolean isEmpty() {
    for (int code : codes) {
      if (code != 0) {
        return false;
      }
    }
    return true;
  }

  boolean conflictsWith(FixedSegments other) {
    for (int i = Math.min(codes.length, other.codes.length) - 1; i >= 0; i--) {
      if (codes[i] != other.codes[i] && codes[i] != 0 && other.codes[i] != 0) {
        return true;
      }
    }
    return false;
  }

  /** Those of the intersection of two sets that do not conflict. */
  FixedSegments and(FixedSegments other) {
    if (other.codes.length == 0) {
      return this;
    }
    int[] merged = Arrays.copyOf(codes, Math.max(codes.length, other.codes.length));
    for (int i = 0; i < other.codes.length; i++) {
      merged[i] = Math.max(merged[i], other.codes[i]);
    }
    return new FixedSegments(merged);
  }

  /** Those of the union of two sets. */
  FixedSegments or(FixedSegments other) {
    int[] common = new int[Math.min(codes.length, other.codes.length)];
    for (int i = 0; i < common.length; i++) {
      common[i] = codes[i] == other.codes[i] ? codes[i] : 0;
    }
    return common.length == 0 ? NONE : new FixedSegments(common);
  }
}
