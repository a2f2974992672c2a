package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * At least the paths that a handler is mapped to.
 *
 * @param segments a text, or none for any one segment
 * @param end what follows them
 * @param isExact whether the handler is mapped to all of these paths
 */
record Template(List<Optional<String>> segments, End end, boolean isExact) {
  enum End {
    NOTHING,
    SLASH,
    ANYTHING
  }

  /** A regex may match a slash, and an escape stands for other text. */
  private static final Pattern UNSURE = Pattern.compile("%|\\{[^}]*:");

  /** What a pattern surely takes for itself. */
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_~-][\\p{L}\\p{N}_.~-]*");

  static List<Template> ofResource(String text) {
    List<Optional<String>> segments = new ArrayList<>();
    boolean isExact = true;
    for (String part : partsOf(text)) {
      if (UNSURE.matcher(part).find()) {
        return List.of(new Template(segments, End.ANYTHING, false));
      }
      isExact &= !part.contains("{") || part.matches("\\{[^{}]*}");
      segments.add(part.contains("{") ? Optional.empty() : Optional.of(part));
    }
    return List.of(ending(segments, false, isExact), ending(segments, true, isExact));
  }

  /** Tomcat lets a final variable be empty. */
  static List<Template> ofWebSocket(String text) {
    List<Template> templates = new ArrayList<>(ofResource(text));
    List<Optional<String>> segments = templates.get(0).segments;
    if (text.endsWith("}") && !segments.isEmpty()) {
      templates.add(ending(segments.subList(0, segments.size() - 1), true, false));
    }
    return templates;
  }

  static Template ofServlet(String prefix, String pattern) {
    if (pattern.equals("/") || pattern.startsWith("*.")) {
      return new Template(literals(prefix), End.ANYTHING, false);
    }
    return pattern.endsWith("/*")
        ? new Template(
            literals(prefix + "/" + pattern.substring(0, pattern.length() - 1)), End.ANYTHING, true)
        : ending(
            literals(prefix + "/" + pattern), pattern.isEmpty() || pattern.endsWith("/"), true);
  }

  /** The root path is a slash. */
  private static Template ending(
      List<Optional<String>> segments, boolean slashed, boolean isExact) {
    return new Template(segments, slashed || segments.isEmpty() ? End.SLASH : End.NOTHING, isExact);
  }

  private static List<Optional<String>> literals(String path) {
    return partsOf(path).stream().map(Optional::of).toList();
  }

  private static List<String> partsOf(String path) {
    return Pattern.compile("/").splitAsStream(path).filter(part -> !part.isEmpty()).toList();
  }

  /** One of its paths. */
  String example() {
    return "/"
        + String.join("/", segments.stream().map(each -> each.orElse("a")).toList())
        + (end == End.SLASH && !segments.isEmpty() ? "/" : "");
  }

  /** A pattern that matches at least its paths, unless it is strict about a trailing slash. */
  String pattern() {
    List<String> parts = new ArrayList<>();
    segments.forEach(each -> parts.add(each.filter(PLAIN.asMatchPredicate()).orElse("*")));
    if (end == End.ANYTHING) {
      parts.add("**");
    }
    return "/" + String.join("/", parts);
  }

  boolean hasExactPattern() {
    return isExact
        && segments.stream().flatMap(Optional::stream).allMatch(PLAIN.asMatchPredicate());
  }

  /** True only if the shape matches each of its paths. */
  boolean liesWithin(PathPattern.Shape shape, boolean ignoreCase) {
    return (shape.bare || end == End.SLASH)
        && (shape.slashed || end == End.NOTHING)
        && fits(shape.segments, true, ignoreCase);
  }

  /** False only if the shape matches none of its paths. */
  boolean mayMeet(PathPattern.Shape shape, boolean ignoreCase) {
    return (end == End.ANYTHING || (end == End.SLASH ? shape.slashed : shape.bare))
        && fits(shape.segments, false, ignoreCase);
  }

  /** Walks a pattern and the segments together; a place is how many segments are behind it. */
  private boolean fits(List<Segment> pattern, boolean surely, boolean ignoreCase) {
    int last = segments.size();
    boolean[] places = new boolean[last + 1];
    places[0] = true;
    for (Segment segment : pattern) {
      if (places[last] && end == End.ANYTHING && !surely) {
        return true;
      }
      boolean[] next = new boolean[last + 1];
      for (int i = 0; i <= last; i++) {
        next[i] =
            segment.kind == Segment.Kind.DEEP
                ? places[i] || (i > 0 && next[i - 1])
                : i > 0
                    && places[i - 1]
                    && matches(segment, segments.get(i - 1), surely, ignoreCase);
      }
      places = next;
    }
    boolean endsDeep =
        !pattern.isEmpty() && pattern.get(pattern.size() - 1).kind == Segment.Kind.DEEP;
    return places[last] && (endsDeep || !surely || end != End.ANYTHING);
  }

  private static boolean matches(
      Segment segment, Optional<String> text, boolean surely, boolean ignoreCase) {
    if (segment.kind == Segment.Kind.ANY) {
      return true;
    }
    if (text.isEmpty() || (surely && segment.kind == Segment.Kind.REGEX)) {
      return !surely;
    }
    String outline = ignoreCase ? PathPattern.foldCase(segment.outline) : segment.outline;
    String regex =
        segment.kind == Segment.Kind.LITERAL
            ? Pattern.quote(outline)
            : Pattern.quote(outline).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(ignoreCase ? PathPattern.foldCase(text.get()) : text.get())
        .matches();
  }
}
