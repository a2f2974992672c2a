package dev.chainsmith.processor.internal.diff.routes;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Turns a routes file's bytes into its text. PowerShell's redirection saves as UTF-16. */
final class Encoding {
  static final int MAX_BYTES = 32 << 20;

  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private Encoding() {}

  /** A reader gives one byte more than the limit, if the file has more. */
  static String textOf(String file, byte[] bytes) throws BadRoutes {
    Charset charset = isMarkedAsWide(bytes) ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, MAX_BYTES));
    CharBuffer out = CharBuffer.allocate(in.remaining());
    CoderResult result = charset.newDecoder().decode(in, out, false);
    String text = out.flip().toString();
    if (result.isError()) {
      throw BadRoutes.atLine(
          file,
          lineAfter(text),
          "it is not " + charset + " text",
          "save it as UTF-8, or " + BadRoutes.REPLACE);
    }
    if (bytes.length > MAX_BYTES) {
      throw BadRoutes.atLine(
          file,
          lineAfter(text),
          "it passes the limit of " + (MAX_BYTES >> 20) + " MiB",
          "split the application, or " + BadRoutes.REPLACE);
    }
    if (in.hasRemaining()) {
      throw BadRoutes.atLine(
          file, lineAfter(text), "the file is cut short inside a character", BadRoutes.REPLACE);
    }
    return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }

  private static boolean isMarkedAsWide(byte[] bytes) {
    char first = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    return first == BYTE_ORDER_MARK || first == Character.reverseBytes(BYTE_ORDER_MARK);
  }

  private static int lineAfter(String text) {
    return (int) (text + ".").lines().count();
  }
}
