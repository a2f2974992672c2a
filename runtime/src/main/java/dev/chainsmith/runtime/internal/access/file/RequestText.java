package dev.chainsmith.runtime.internal.access.file;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.table.MappingPart;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The first cell of a row, such as {@code GET, PUT /a/** within /a/b/** except /a/b/c with params
 * x}.
 */
record RequestText(List<String> methods, MappingPart part) {
  private static final Pattern TOKEN =
      Pattern.compile("\\s*(?:\"((?:[^\"\\\\]++|\\\\.)*+)\",?|(\\S+))");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))");

  @Override
  public String toString() {
    return String.join(", ", methods)
        + " "
        + token(part.mapping())
        + part.within().stream()
            .map(paths -> " within " + token(paths))
            .collect(Collectors.joining())
        + (part.except().isEmpty() ? "" : " except ")
        + part.except().stream().map(RequestText::token).collect(Collectors.joining(", "))
        + (part.conditions().isEmpty() ? "" : " with " + part.conditions());
  }

  private static String token(Paths paths) {
    String text = paths.toString();
    return text.contains(" ") || text.endsWith(",") || !Text.escape(text).equals(text)
        ? Text.quote(text)
        : text;
  }

  /** Throws {@link IllegalArgumentException} with the cause, if this is no request. */
  static RequestText parse(String text) {
    List<String> methods = new ArrayList<>();
    List<Paths> mapping = new ArrayList<>();
    List<Paths> within = new ArrayList<>();
    List<Paths> except = new ArrayList<>();
    List<Paths> next = mapping;
    String conditions = "";
    for (Matcher tokens = TOKEN.matcher(text); conditions.isEmpty() && tokens.find(); ) {
      String word =
          tokens.group(1) == null ? withoutComma(tokens.group(2)) : unescape(tokens.group(1));
      if (mapping.isEmpty() && (HttpMethods.STANDARD.contains(word) || word.equals("TRACE"))) {
        methods.add(word);
      } else if (word.equals("within") || word.equals("except")) {
        next = word.equals("within") ? within : except;
      } else if (word.equals("with")) {
        conditions = text.substring(tokens.end()).strip();
      } else {
        next.add(pattern(word));
      }
    }
    if (methods.isEmpty() || mapping.size() != 1) {
      throw new IllegalArgumentException(
          "its request, " + Text.quote(text) + ", does not start with a method and one pattern");
    }
    return new RequestText(methods, new MappingPart(mapping.get(0), within, except, conditions));
  }

  private static String withoutComma(String word) {
    return word.endsWith(",") ? word.substring(0, word.length() - 1) : word;
  }

  private static Paths pattern(String word) {
    try {
      return Paths.parse(word);
    } catch (PatternException e) {
      throw new IllegalArgumentException(
          Text.quote(word) + " in its request is neither a method nor a pattern", e);
    }
  }

  private static String unescape(String quoted) {
    return ESCAPE
        .matcher(quoted)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) == null
                        ? escape.group(2)
                        : Character.toString(Integer.parseInt(escape.group(1), 16))));
  }
}
