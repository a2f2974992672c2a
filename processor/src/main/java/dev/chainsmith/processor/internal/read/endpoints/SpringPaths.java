package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.processor.internal.model.Mapping;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the paths of a Spring controller's class and method, as both of its path matchers do. */
final class SpringPaths {
  /** Stands for a part that only the running application knows. */
  static final String UNKNOWN = "${?}";

  private static final Pattern PLACEHOLDER = Pattern.compile("[$#]\\{|<error>");
  private static final Pattern VARIABLE = Pattern.compile("\\{(?!\\*)(?:[^{}]|\\{[^{}]*})*+}");

  private SpringPaths() {}

  static List<String> join(String prefix, List<String> ofClass, List<String> ofMethod) {
    Set<String> own = new LinkedHashSet<>();
    for (String first : ofClass.isEmpty() ? List.of("") : ofClass) {
      for (String second : ofMethod.isEmpty() ? List.of("") : ofMethod) {
        own.add(join(Mappings.withLeadingSlash(first), Mappings.withLeadingSlash(second)));
      }
    }
    if (own.equals(Set.of(""))) {
      // Only one of the matchers takes a list of several empty paths for no path.
      own.add(ofClass.size() > 1 || ofMethod.size() > 1 ? "/" + UNKNOWN : "/");
    }
    return own.stream().map(path -> join(prefix, path)).distinct().toList();
  }

  private static String join(String first, String second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first + second;
    }
    String fixed = first.indexOf('{') < 0 ? first : VARIABLE.matcher(first).replaceAll("_");
    if (fixed.indexOf('*') < 0 && fixed.indexOf('?') < 0) {
      return Mappings.withoutTrailingSlash(first) + second;
    }
    if (fixed.contains("**")
        || fixed.contains("{*")
        || fixed.contains("*.")
        || PLACEHOLDER.matcher(second).find()) {
      // The two matchers, and Spring's versions, each join these in a way of their own.
      return first.split("[*?{]", 2)[0] + UNKNOWN;
    }
    if (fixed.equals(first) && !first.equals(second) && second.matches(asRegex(first))) {
      return second;
    }
    return (first.endsWith("/*")
            ? first.substring(0, first.length() - 2)
            : Mappings.withoutTrailingSlash(first))
        + second;
  }

  private static String asRegex(String glob) {
    return Pattern.quote(glob).replace("*", "\\E[^/]*\\Q").replace("?", "\\E[^/]\\Q");
  }

  static Mapping mapping(String mount, String text) {
    Matcher placeholder = PLACEHOLDER.matcher(text);
    if (placeholder.find()) {
      return Mappings.below(
          mount,
          text,
          Mappings.wholeSegments(text, placeholder.start()),
          "has a part that is known only at run time");
    }
    Mapping mapping = Mappings.exact(mount, text, List.of(text));
    if ((mount + text).isEmpty()) {
      return new Mapping(
          mount,
          text,
          mapping.paths(),
          Optional.of("whether the container passes on the context path without its slash"));
    }
    return mapping.doubt().isEmpty() && matchersDisagree(mapping.paths().get(0))
        ? Mappings.below(
            mount,
            text,
            Mappings.wholeSegments(text, text.length() - 1),
            "depends on Spring's path matcher")
        : mapping;
  }

  /** They differ on whether some wildcards may stand for nothing at the end of a path. */
  private static boolean matchersDisagree(PathPattern pattern) {
    boolean deep = pattern.segments.stream().anyMatch(segment -> segment.kind == Segment.Kind.DEEP);
    return pattern.text.endsWith("/*/")
        || pattern.text.endsWith("/**/")
        || (deep && pattern.shapes(true, false).size() > 1);
  }
}
