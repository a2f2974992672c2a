package dev.chainsmith.annotations.internal;

import java.util.HexFormat;

/** Keeps other people's text on one line, and visible, in logs and messages. */
public final class Text {
  private Text() {}

  /** The text as a Java string literal. */
  public static String quote(String text) {
    return '"' + escape(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** The text with each invisible character written as a Java escape. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      for (int end = i + Character.charCount(c); i < end; i++) {
        if (isInvisible(c)) {
          out.append("\\u").append(HexFormat.of().toHexDigits(text.charAt(i)));
        } else {
          out.append(text.charAt(i));
        }
      }
    }
    return out.toString();
  }

  /** Whether a reader would miss this code point or take it for a plain space. */
  public static boolean isInvisible(int c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.SURROGATE
        || (c != ' ' && Character.isSpaceChar(c));
  }
}
