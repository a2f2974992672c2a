package dev.chainsmith.runtime.internal.firewall;

/**
 * Tells the common URI, which has nothing to decode or refuse. It may say no to a harmless one,
 * which then takes the long way.
 */
final class PlainUri {
  // An automaton whose states are bit positions, so that a step is one shift and has no branch.
  private static final int IN_SEGMENT = 0;
  private static final int AFTER_SLASH = 8;
  private static final int NOT_PLAIN = 16;

  /** For each character, its next state at the position of each state. */
  private static final int[] STEPS = new int[256];

  static {
    for (char c = 0; c < STEPS.length; c++) {
      boolean special = c <= '%' || c > '~' || c == ';' || c == '?' || c == '\\';
      int inSegment = special ? NOT_PLAIN : c == '/' ? AFTER_SLASH : IN_SEGMENT;
      int afterSlash = special || c == '/' || c == '.' ? NOT_PLAIN : IN_SEGMENT;
      STEPS[c] = inSegment << IN_SEGMENT | afterSlash << AFTER_SLASH | NOT_PLAIN << NOT_PLAIN;
    }
  }

  private PlainUri() {}

  static boolean is(String uri) {
    int state = IN_SEGMENT;
    for (int i = 0; i < uri.length(); i++) {
      char c = uri.charAt(i);
      if (c > 0xff) {
        return false;
      }
      // A shift reads only the low five bits of its distance.
      state = STEPS[c] >>> state;
    }
    return (state & 31) != NOT_PLAIN;
  }
}
