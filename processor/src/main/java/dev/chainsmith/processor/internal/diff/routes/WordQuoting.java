package dev.chainsmith.processor.internal.diff.routes;

import dev.chainsmith.annotations.internal.Text;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** How a line holds its words: bare where that is safe, and else in quotes. */
final class WordQuoting {
  private WordQuoting() {}

  static String spelt(String word) {
    return word.isEmpty() || !word.codePoints().allMatch(WordQuoting::mayBeBare)
        ? Text.quote(word)
        : word;
  }

  private static boolean mayBeBare(int c) {
    return c != ' ' && c != '"' && !Text.isInvisible(c);
  }

  /**
   * The words of a line.
   *
   * @throws IllegalArgumentException with the cause, as a clause
   */
  static List<String> of(String line) {
    List<String> words = new ArrayList<>(2);
    for (int at = 0; at < line.length(); at++) {
      if (!isSpace(line.charAt(at))) {
        StringBuilder word = new StringBuilder();
        at = line.charAt(at) == '"' ? readQuoted(line, at + 1, word) : readBare(line, at, word);
        if (at < line.length() && !isSpace(line.charAt(at))) {
          throw new IllegalArgumentException("a quote stands in the middle of a word");
        }
        words.add(word.toString());
      }
    }
    return words;
  }

  /** The writer escapes all of these but the plain space, so none is ever part of a bare word. */
  static boolean isSpace(char c) {
    return c == '\t' || Character.isSpaceChar(c);
  }

  private static int readBare(String line, int start, StringBuilder word) {
    int at = start;
    for (; at < line.length() && !isSpace(line.charAt(at)) && line.charAt(at) != '"'; at++) {
      word.append(raw(line.charAt(at)));
    }
    return at;
  }

  private static int readQuoted(String line, int start, StringBuilder word) {
    int at = start;
    while (at < line.length()) {
      char c = line.charAt(at++);
      if (c == '"') {
        return at;
      } else if (c != '\\') {
        word.append(raw(c));
      } else if (line.startsWith("\\", at) || line.startsWith("\"", at)) {
        word.append(line.charAt(at++));
      } else if (line.startsWith("u", at)
          && at + 5 <= line.length()
          && line.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
        word.append((char) HexFormat.fromHexDigits(line, at + 1, at + 5));
        at += 5;
      } else {
        throw new IllegalArgumentException("a backslash in quotes starts no escape");
      }
    }
    throw new IllegalArgumentException("a quote is never closed");
  }

  private static char raw(char c) {
    if (c != ' ' && !Character.isSurrogate(c) && Text.isInvisible(c)) {
      throw new IllegalArgumentException(
          "it holds the invisible character " + Text.escape(String.valueOf(c)));
    }
    return c;
  }
}
