package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.processor.internal.model.Request;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Chooses the characters of example paths. */
final class Alphabet {
  /** The cost of the most readable character. */
  static final int UNIT = 10;

  /** The best first. The last two make an emoji. */
  private static final String PREFERRED =
      "axbcdefghijklmnopqrstuvwyz/1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.~@:,=+\u00e9\u4e00\ud83d\ude00";

  private static final int PLAIN = PREFERRED.indexOf('~');

  private final Map<Integer, Character> picks = new HashMap<>();

  /** The most readable char in a range. */
  char pick(int min, int max) {
    return min == max
        ? (char) min
        : picks.computeIfAbsent(min << 16 | max, unused -> search(min, max));
  }

  private static char search(int min, int max) {
    for (int i = 0; i < PREFERRED.length(); i++) {
      char c = PREFERRED.charAt(i);
      if (min <= c && c <= max) {
        return c;
      }
    }
    int c = min;
    while (c < max && Request.isRefusedByDefault((char) c)) {
      c++;
    }
    return (char) c;
  }

  static int cost(char c, boolean startsSegment) {
    if (Request.isRefusedByDefault(c)) {
      return 1000 * UNIT;
    }
    int rank = PREFERRED.indexOf(c);
    // "/a.js" reads as a file, and "/.js" as a trick.
    boolean odd = rank < 0 || rank >= PLAIN || (startsSegment && !Character.isLetterOrDigit(c));
    return odd ? 6 * UNIT : UNIT + (rank + 15) / 16;
  }

  /** Sorts in place, and returns a copy without repeats. */
  static int[] sortedDistinct(int[] values) {
    Arrays.sort(values);
    int count = 0;
    for (int value : values) {
      if (count == 0 || values[count - 1] != value) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }
}
