package dev.chainsmith.annotations.internal;

import dev.chainsmith.annotations.internal.Segment.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Reads the syntax of Spring's {@code PathPattern}, with a double star allowed anywhere. */
public final class PatternParser {
  private final String text;
  private final String plain;
  private final Set<String> variables = new HashSet<>();

  private PatternParser(String text) {
    this.text = text;
    this.plain = blankOutVariables();
  }

  /** Parses a pattern, or throws a {@link PatternException}. */
  public static PathPattern parse(String text) {
    return parse(text, "");
  }

  /** The lead is the method and space before it in an entry, which a fix must keep. */
  static PathPattern parse(String text, String lead) {
    if (text.length() > PathPattern.MAX_LENGTH) {
      throw new PatternException(
          text.substring(0, 40) + "...",
          "is longer than " + PathPattern.MAX_LENGTH + " characters",
          "split it");
    }
    return new PatternParser(text).pattern(lead);
  }

  private PathPattern pattern(String lead) {
    PatternMistakes.refuse(text, plain, lead);
    List<Segment> segments = new ArrayList<>();
    boolean anyDeep = false;
    boolean innerDeep = false;
    int beforeEmpty = -1;
    Kind previous = null;
    for (int start = 1; start < text.length(); ) {
      int slash = plain.indexOf('/', start);
      int end = slash < 0 ? text.length() : slash;
      Segment segment = segment(start, end);
      // PathPattern lets these match nothing. Ant, which defines an inner "**", does not.
      if ((!innerDeep && isFinalStar(segment, start, end))
          || (!anyDeep && isEmptiableBeforeFinalDeep(segment, start, end))) {
        beforeEmpty = segments.size();
      }
      if (segment.kind == Kind.DEEP) {
        anyDeep = true;
        innerDeep |= start > 1;
      }
      if (segment.kind != Kind.DEEP || previous != Kind.DEEP) {
        segments.add(segment);
      }
      previous = segment.kind;
      start = end + 1;
    }
    return new PathPattern(text, segments, text.endsWith("/"), beforeEmpty);
  }

  private boolean isFinalStar(Segment segment, int start, int end) {
    return end == text.length() && segment.kind == Kind.ANY && plain.lastIndexOf('{', end) < start;
  }

  /** Whether this is a segment such as <code>{a}{b}</code>, with only a double star after it. */
  private boolean isEmptiableBeforeFinalDeep(Segment segment, int start, int end) {
    boolean onePart =
        end - start == 1 || (plain.charAt(start) == '{' && plain.indexOf('}', start) == end - 1);
    if (onePart || !segment.outline.equals("*")) {
      return false;
    }
    boolean finalDeep =
        text.substring(end).equals("/**")
            || (text.startsWith("/{*", end) && plain.indexOf('}', end) == text.length() - 1);
    return finalDeep && (segment.kind == Kind.ANY || "".matches(segment.regex));
  }

  /** Hides what is inside braces, where a regex may use any character for its own ends. */
  private String blankOutVariables() {
    char[] blanked = text.toCharArray();
    int depth = 0;
    boolean escaped = false;
    for (int i = 0; i < blanked.length; i++) {
      char c = blanked[i];
      if (!escaped && c == '}' && --depth < 0) {
        throw error("has a } with no { before it", "remove it, or write a variable as {name}");
      }
      if (depth > 0) {
        blanked[i] = '_';
      }
      if (!escaped && c == '{') {
        depth++;
      }
      escaped = !escaped && depth > 0 && c == '\\';
    }
    if (depth > 0) {
      throw error("has a { that is never closed", "add the missing }");
    }
    return new String(blanked);
  }

  private Segment segment(int start, int end) {
    String source = text.substring(start, end);
    if (source.isEmpty() || source.equals(".") || source.equals("..")) {
      throw error(
          "has an empty or dot segment, which no routed path has",
          "remove the doubled slash or the dots");
    }
    boolean captureAll = source.startsWith("{*") && plain.indexOf('}', start) == end - 1;
    if (captureAll) {
      declare(source.substring(2, source.length() - 1));
    }
    if (captureAll || source.equals("**")) {
      return new Segment(Kind.DEEP, "**", "");
    }
    StringBuilder outline = new StringBuilder();
    StringBuilder regex = new StringBuilder();
    boolean constrained = false;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c == '{') {
        int close = plain.indexOf('}', i);
        String constraint = variable(text.substring(i + 1, close));
        constrained |= !constraint.isEmpty();
        regex.append(constraint.isEmpty() ? anything(regex) : "(?:" + constraint + ")");
        c = '*';
        i = close;
      } else if (c == '*' || c == '?') {
        regex.append(c == '*' ? anything(regex) : ".");
      } else {
        regex.append(c < 0x80 && !Character.isLetterOrDigit(c) ? "\\" : "").append(c);
      }
      if (c != '*' || outline.length() == 0 || outline.charAt(outline.length() - 1) != '*') {
        outline.append(c);
      }
    }
    String glob = outline.toString();
    if (constrained) {
      return new Segment(Kind.REGEX, glob, compilable(regex.toString()));
    }
    boolean wild = glob.indexOf('*') >= 0 || glob.indexOf('?') >= 0;
    return new Segment(glob.equals("*") ? Kind.ANY : wild ? Kind.GLOB : Kind.LITERAL, glob, "");
  }

  /** Each repeated star would multiply the time that a regex takes to fail. */
  private static String anything(StringBuilder regex) {
    return regex.toString().endsWith(".*") ? "" : ".*";
  }

  /** Checks what stands between two braces, and returns its regex if it has one. */
  private String variable(String body) {
    if (body.startsWith("*")) {
      throw error("has a {*name} that is not a whole segment", "put it between slashes");
    }
    int colon = body.indexOf(':');
    declare(colon < 0 ? body : body.substring(0, colon));
    if (colon < 0) {
      return "";
    }
    String constraint = body.substring(colon + 1);
    if (constraint.isEmpty()) {
      throw error("has an empty regex", "write one after the colon, or remove the colon");
    }
    // Under ignoreCase a regex sees the path in lower case, so "(?-i)A" would silently miss.
    if (constraint.matches("(?s).*(?<!\\\\)\\(\\?[a-zA-Z]*-[a-zA-Z]*i.*")) {
      throw error(
          "has a regex that turns off (?i), but case is set for all patterns at once",
          "remove the flag");
    }
    for (int slash = constraint.indexOf('/');
        slash >= 0;
        slash = constraint.indexOf('/', slash + 1)) {
      boolean inClass = constraint.lastIndexOf('[', slash) > constraint.lastIndexOf(']', slash);
      if (!inClass) {
        throw error(
            "has a slash in a regex, which sees one segment only", "use ** to span segments");
      }
    }
    return compilable(constraint);
  }

  private void declare(String name) {
    boolean valid = !name.isEmpty() && Character.isJavaIdentifierStart(name.charAt(0));
    for (int i = 1; i < name.length(); i++) {
      valid &= name.charAt(i) == '-' || Character.isJavaIdentifierPart(name.charAt(i));
    }
    if (!valid) {
      String choice =
          name.indexOf(',') < 0
              ? "{name}"
              : "{name:" + name.replace(" ", "").replace(',', '|') + "}";
      throw error("has a bad variable name, " + Text.quote(name), "write " + Text.escape(choice));
    }
    if (!variables.add(name)) {
      throw error("has the variable " + Text.quote(name) + " twice", "rename one");
    }
  }

  private String compilable(String regex) {
    try {
      return Pattern.compile(regex).pattern();
    } catch (PatternSyntaxException e) {
      throw error(
          "has a bad regex (" + Text.escape(e.getDescription()) + ")",
          "correct " + Text.quote(regex));
    }
  }

  private PatternException error(String cause, String fix) {
    return new PatternException(text, cause, fix);
  }
}
