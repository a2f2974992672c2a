package dev.chainsmith.runtime.internal.access.paths;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Segment;
import org.jspecify.annotations.Nullable;

/**
 * The URLs that one pattern matches. A trailing slash matters. Two that differ only in the names of
 * their variables are equal.
 */
public final class Paths implements Comparable<Paths> {
  private static final String ANY_CASE = "anycase:";
  private static final String EXACTLY = "exactly:";

  public static final Paths ALL = of("/**", false);

  public final PathPattern pattern;
  final boolean ignoreCase;

  /** The one query that matches, with its question mark; empty for none, and null for any. */
  final @Nullable String query;

  private final String meaning;

  private Paths(PathPattern pattern, boolean ignoreCase, @Nullable String query) {
    this.pattern = pattern;
    this.ignoreCase = ignoreCase;
    this.query = query;
    StringBuilder key = new StringBuilder().append(ignoreCase).append(query);
    for (PathPattern.Shape shape : pattern.shapes(true, false)) {
      shape.segments.forEach(
          each -> key.append('/').append(each.outline).append('\0').append(each.regex));
      key.append(shape.bare).append(shape.slashed);
    }
    meaning = key.toString();
  }

  /** Throws a {@link PatternException} for what our parser does not take. */
  public static Paths of(String pattern, boolean ignoreCase) {
    return new Paths(PatternParser.parse(pattern), ignoreCase, null);
  }

  public static Paths of(PathPattern pattern, boolean ignoreCase) {
    return new Paths(pattern, ignoreCase, null);
  }

  /** One path with one query, or with none. */
  public static Paths exactly(String url) {
    int query = url.contains("?") ? url.indexOf('?') : url.length();
    return new Paths(PatternParser.parse(url.substring(0, query)), false, url.substring(query));
  }

  /** Reads what {@link #toString} wrote. */
  public static Paths parse(String text) {
    return text.startsWith(EXACTLY)
        ? exactly(text.substring(EXACTLY.length()))
        : text.startsWith(ANY_CASE) ? of(text.substring(ANY_CASE.length()), true) : of(text, false);
  }

  /** Only the {@code permitAll()} of a login or logout page matches in this way. */
  public boolean isOneUrl() {
    return query != null;
  }

  public boolean isOnePath() {
    for (Segment segment : pattern.segments) {
      if (segment.kind != Segment.Kind.LITERAL) {
        return false;
      }
    }
    return !ignoreCase;
  }

  /** What all its paths start with. */
  public String start() {
    if (isOnePath()) {
      return pattern.text;
    }
    StringBuilder start = new StringBuilder();
    for (Segment segment : pattern.segments) {
      if (ignoreCase || segment.kind != Segment.Kind.LITERAL) {
        break;
      }
      start.append('/').append(segment.outline);
    }
    boolean goesOn =
        pattern.segments.stream()
            .anyMatch(each -> each.kind != Segment.Kind.LITERAL && each.kind != Segment.Kind.DEEP);
    return start + (goesOn ? "/" : "");
  }

  @Override
  public int compareTo(Paths other) {
    return meaning.compareTo(other.meaning);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Paths paths && meaning.equals(paths.meaning);
  }

  @Override
  public int hashCode() {
    return meaning.hashCode();
  }

  @Override
  public String toString() {
    return query != null
        ? EXACTLY + pattern.text + query
        : ignoreCase ? ANY_CASE + pattern.text : pattern.text;
  }
}
