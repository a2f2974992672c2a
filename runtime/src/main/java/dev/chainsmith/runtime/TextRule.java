package dev.chainsmith.runtime;

import java.util.function.Predicate;

/** The firewall's default tests on headers and parameters. */
enum TextRule implements Predicate<String> {
  NAME,
  HEADER_VALUE,
  ANYTHING;

  @Override
  public boolean test(String text) {
    for (int i = 0; this != ANYTHING && i < text.length(); ) {
      int c = text.codePointAt(i);
      if ((c < ' ' || c > '~') && !allowsUnusual(c)) {
        return false;
      }
      i += Character.charCount(c);
    }
    return true;
  }

  private boolean allowsUnusual(int c) {
    // Containers read headers as Latin-1, so UTF-8 arrives as U+0080 to U+00FF, controls included.
    if (this == HEADER_VALUE && (c == '\t' || (c >= 0x80 && c <= 0xFF))) {
      return true;
    }
    boolean emojiNewerThanTheJdk = c >= 0x1F000 && c <= 0x1FAFF;
    return !Character.isISOControl(c) && (Character.isDefined(c) || emojiNewerThanTheJdk);
  }
}
