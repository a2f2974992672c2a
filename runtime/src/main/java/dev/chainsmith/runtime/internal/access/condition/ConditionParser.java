package dev.chainsmith.runtime.internal.access.condition;

import dev.chainsmith.annotations.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;

/** Reads a condition as it is printed. */
public final class ConditionParser {
  private static final int MAX_DEPTH = 500;
  private static final List<Condition> FIXED =
      List.of(
          Condition.ANYONE,
          Condition.NOBODY,
          Condition.SIGNED_IN,
          Condition.FULLY_SIGNED_IN,
          Condition.REMEMBERED,
          Condition.ANONYMOUS);

  private final String text;
  private int at;

  private ConditionParser(String text) {
    this.text = text;
  }

  /** Throws {@link IllegalArgumentException}, with what it expected, if this is no condition. */
  public static Condition parse(String text) {
    ConditionParser parser = new ConditionParser(text.strip());
    Condition condition = parser.either(0);
    if (parser.at < parser.text.length()) {
      throw parser.expected("\"and\" or \"or\"");
    }
    return condition;
  }

  private Condition either(int depth) {
    List<Condition> parts = new ArrayList<>();
    do {
      parts.add(both(depth));
    } while (take("or"));
    return Condition.anyOf(parts);
  }

  private Condition both(int depth) {
    List<Condition> parts = new ArrayList<>();
    do {
      parts.add(single(depth));
    } while (take("and"));
    return Condition.allOf(parts);
  }

  private Condition single(int depth) {
    if (depth > MAX_DEPTH) {
      throw expected("less nesting");
    }
    if (take("not")) {
      return single(depth + 1).not();
    }
    if (take("(")) {
      Condition inner = either(depth + 1);
      if (!take(")")) {
        throw expected("\")\"");
      }
      return inner;
    }
    for (Condition fixed : FIXED) {
      if (take(fixed.toString())) {
        return fixed;
      }
    }
    int start = at;
    Condition.Kind kind = skipWord();
    return Condition.word(kind, text.substring(start, at));
  }

  private Condition.Kind skipWord() {
    boolean filter = take("filter(");
    if (filter || take("custom(")) {
      skipQuoted();
      for (int depth = 1; depth > 0; at++) {
        if (at == text.length()) {
          throw expected("\")\"");
        }
        depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      }
      return filter ? Condition.Kind.FILTER : Condition.Kind.CUSTOM;
    }
    if (!skipQuoted()) {
      Matcher name = Condition.PLAIN_NAME.matcher(text).region(at, text.length());
      if (!name.lookingAt() || Condition.RESERVED.contains(name.group())) {
        throw expected("a word such as \"anyone\" or \"ROLE_ADMIN\"");
      }
      at = name.end();
    }
    return Condition.Kind.AUTHORITY;
  }

  private boolean skipQuoted() {
    if (!text.startsWith("\"", at)) {
      return false;
    }
    for (at++; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
      if (text.charAt(at) == '"') {
        at++;
        return true;
      }
    }
    throw expected("a closing quote");
  }

  private boolean take(String token) {
    while (text.startsWith(" ", at)) {
      at++;
    }
    int end = at + token.length();
    boolean found =
        text.startsWith(token, at)
            && (end == text.length()
                || !Character.isLetter(text.charAt(end - 1))
                || " ()".indexOf(text.charAt(end)) >= 0);
    at = found ? end : at;
    return found;
  }

  private IllegalArgumentException expected(String what) {
    return new IllegalArgumentException(
        "its condition needs "
            + what
            + (at >= text.length() ? " at the end" : " before " + Text.quote(text.substring(at))));
  }
}
