package dev.chainsmith.annotations.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One value of a {@code pattern} or {@code exclude}: a pattern that may start with a method and a
 * space, as in {@code "POST /api/users/register"}.
 *
 * @param methods empty for all; {@code GET} has brought {@code HEAD}
 */
public record PatternEntry(List<String> methods, PathPattern pattern) {
  /** Parses an entry, or throws a {@link PatternException}. */
  public static PatternEntry parse(String text) {
    int space = text.indexOf(' ');
    if (space > 0 && text.startsWith("/", space + 1)) {
      String method = text.substring(0, space);
      if (HttpMethods.isValid(method)) {
        return new PatternEntry(
            HttpMethods.expand(List.of(method)),
            PatternParser.parse(text.substring(space + 1), method + " "));
      }
    }
    if (!text.startsWith("/") && text.length() <= PathPattern.MAX_LENGTH) {
      refuseMisspeltMethods(text);
    }
    return new PatternEntry(List.of(), PatternParser.parse(text));
  }

  private static void refuseMisspeltMethods(String text) {
    List<String> methods = new ArrayList<>();
    String rest = text.strip();
    while (true) {
      String[] words = rest.split("[\\s,|:]+", 2);
      String method = words[0].toUpperCase(Locale.ROOT);
      if (words.length < 2 || !HttpMethods.STANDARD.contains(method)) {
        break;
      }
      methods.add(method);
      rest = words[1];
    }
    if (methods.isEmpty()) {
      return;
    }
    List<String> entries = new ArrayList<>();
    for (String method : methods) {
      entries.add(Text.quote(method + " " + PatternMistakes.withLeadingSlash(rest)));
    }
    throw new PatternException(
        text,
        "is not one method in capitals, one space and a path",
        "write " + (entries.size() == 1 ? entries.get(0) : "{" + String.join(", ", entries) + "}"));
  }

  /** The entry as it was written. */
  @Override
  public String toString() {
    return methods.isEmpty() ? pattern.text : methods.get(0) + " " + pattern.text;
  }
}
