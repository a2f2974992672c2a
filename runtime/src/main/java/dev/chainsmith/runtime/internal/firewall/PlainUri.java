package dev.chainsmith.runtime.internal.firewall;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Tells the common URI, which has nothing to decode or refuse, by looking at eight characters at a
 * time. It may say no to a harmless one, which then takes the long way.
 */
final class PlainUri {
  private static final long ONES = 0x0101010101010101L;
  private static final long TOPS = ONES << 7;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private PlainUri() {}

  static boolean is(String uri) {
    // What is not Latin-1 becomes a question mark, and so is not plain.
    byte[] bytes = uri.getBytes(ISO_8859_1);
    int last = bytes.length - Long.BYTES;
    if (last < 0) {
      long word = 'a' * ONES;
      for (int i = bytes.length - 1; i >= 0; i--) {
        word = word << Byte.SIZE | (bytes[i] & 0xff);
      }
      return faults(word) == 0;
    }
    long faults = faults((long) WORDS.get(bytes, last));
    // The words overlap by one character, so that each pair lies within one of them.
    for (int at = 0; at < last; at += Long.BYTES - 1) {
      faults |= faults((long) WORDS.get(bytes, at));
    }
    return faults == 0;
  }

  /** Sets a top bit for each fault. Only a character beyond ASCII, itself a fault, can carry. */
  private static long faults(long word) {
    long controlsToPercent = ~(word + (0x80 - '&') * ONES);
    long deleteAndBeyond = word | (word + ONES);
    long semicolonOrQuestion = equal(word | 0x04 * ONES, '?');
    long slashOrDot = equal(word | ONES, '/');
    long afterSlash = (slashOrDot & (word << 7)) << Byte.SIZE;
    return TOPS
        & (controlsToPercent
            | deleteAndBeyond
            | semicolonOrQuestion
            | equal(word, '\\')
            | (afterSlash & slashOrDot));
  }

  /** Has the top bit of each byte that is this character. */
  private static long equal(long word, char c) {
    return ~((word ^ c * ONES) + 0x7f * ONES);
  }
}
