package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.model.Mapping;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Turns Jakarta REST's path templates into mappings. */
final class RestTemplates {
  private static final Pattern VARIABLE =
      Pattern.compile("\\{\\s*[\\w.-]+\\s*(?::\\s*((?:[^{}]|\\{[^{}]*})*?)\\s*)?}");

  /**
   * A template's regex sees the undecoded path, slashes included. One that is made of these parts
   * matches no slash and no escape, and so means the same on a decoded segment.
   */
  private static final Pattern PLAIN_REGEX =
      Pattern.compile(
          "(?:[\\w|()+*?-]|\\(\\?:|\\{\\d+,?\\d*}|\\\\[dw.-]|\\[-?(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\\d-\\d|[\\w.]|\\\\[dw.-])+-?])+");

  private static final Set<String> ONE_SEGMENT = Set.of("", "[^/]+", "[^/]+?");

  private RestTemplates() {}

  static String join(String first, String second) {
    return Mappings.withoutTrailingSlash(first + Mappings.withLeadingSlash(second));
  }

  static Mapping mapping(String mount, String template) {
    StringBuilder pattern = new StringBuilder();
    Matcher variable = VARIABLE.matcher(template);
    int at = 0;
    while (true) {
      boolean found = variable.find();
      String literal = template.substring(at, found ? variable.start() : template.length());
      if (literal.chars().anyMatch(c -> "*?%{}<".indexOf(c) >= 0)) {
        return unsure(mount, template, pattern + literal.split("[*?%{}<]", 2)[0]);
      }
      pattern.append(literal);
      if (!found) {
        return Mappings.exact(mount, template, List.of(pattern.toString(), pattern + "/"));
      }
      at = variable.end();
      String regex = Objects.requireNonNullElse(variable.group(1), "");
      boolean wholeSegment =
          pattern.charAt(pattern.length() - 1) == '/'
              && (at == template.length() || template.charAt(at) == '/');
      String name = "{v" + at;
      if (ONE_SEGMENT.contains(regex)) {
        pattern.append(wholeSegment ? name + "}" : name + ":.+}");
      } else if (wholeSegment
          && at == template.length()
          && (regex.equals(".+") || regex.equals(".*"))) {
        String rest = pattern + name + "}/**";
        return Mappings.exact(
            mount,
            template,
            regex.equals(".+") ? List.of(rest) : List.of(rest, pattern.toString()));
      } else if (isPlain(regex)) {
        pattern.append(name).append(':').append(regex).append('}');
      } else {
        return unsure(mount, template, pattern.toString());
      }
    }
  }

  private static boolean isPlain(String regex) {
    try {
      return PLAIN_REGEX.matcher(regex).matches() && !"".matches(regex);
    } catch (PatternSyntaxException refusedByTheFramework) {
      return false;
    }
  }

  private static Mapping unsure(String mount, String template, String start) {
    return Mappings.below(
        mount,
        template,
        Mappings.wholeSegments(start, start.length()),
        "has a part that cannot be analysed");
  }
}
