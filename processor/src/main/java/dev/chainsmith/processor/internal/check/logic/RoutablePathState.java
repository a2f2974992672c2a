package dev.chainsmith.processor.internal.check.logic;

import org.jspecify.annotations.Nullable;

/** How far a path has got in being one that can be routed: no empty or dot segment, whole pairs. */
enum RoutablePathState {
  START,
  SLASH,
  DOT,
  TWO_DOTS,
  SEGMENT,
  HALF_PAIR;

  /** The first char of each range that {@link #after} treats alike, and the end of the last. */
  static int[] cuts() {
    return new int[] {0, '.', '/', '0', 0xD800, 0xDC00, 0xE000, 0x10000};
  }

  static boolean isRoutable(CharSequence path) {
    RoutablePathState state = START;
    for (int i = 0; i < path.length() && state != null; i++) {
      state = state.after(path.charAt(i));
    }
    return state != null && state.mayEnd();
  }

  boolean mayEnd() {
    return this == SLASH || this == SEGMENT;
  }

  @Nullable RoutablePathState after(char c) {
    if (Character.isLowSurrogate(c) || this == HALF_PAIR) {
      return Character.isLowSurrogate(c) && this == HALF_PAIR ? SEGMENT : null;
    }
    if (c == '/' || this == START) {
      return c == '/' && (this == START || this == SEGMENT) ? SLASH : null;
    }
    if (c == '.' && (this == SLASH || this == DOT)) {
      return this == SLASH ? DOT : TWO_DOTS;
    }
    return Character.isHighSurrogate(c) ? HALF_PAIR : SEGMENT;
  }
}
