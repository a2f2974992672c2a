package dev.chainsmith.annotations.internal;

import java.util.List;
import java.util.regex.Pattern;

/** A parsed pattern, and the rules of case and trailing slashes that give it a meaning. */
public final class PathPattern {
  public static final int MAX_LENGTH = 1024;

  /** One way to match: these segments, then no slash ({@code bare}) or one ({@code slashed}). */
  public static final class Shape {
    public final List<Segment> segments;
    public final boolean bare;
    public final boolean slashed;

    private Shape(List<Segment> segments, boolean bare, boolean slashed) {
      this.segments = segments;
      this.bare = bare;
      this.slashed = slashed;
    }
  }

  public final String text;
  public final List<Segment> segments;

  /** Whether the last segment may be empty, as a final star may. */
  public final boolean openEnded;

  private final boolean trailingSlash;

  /** How many segments come before one that may be empty at the end of a path, or -1. */
  private final int beforeEmpty;

  PathPattern(String text, List<Segment> segments, boolean trailingSlash, int beforeEmpty) {
    this.text = text;
    this.segments = List.copyOf(segments);
    this.trailingSlash = trailingSlash;
    this.beforeEmpty = beforeEmpty;
    this.openEnded = beforeEmpty >= 0 && beforeEmpty == segments.size() - 1;
  }

  /**
   * The shapes of the paths that match. The root path has no segments and is slashed.
   *
   * @param exemption whether a match takes filters away; it must then not spread to the parent
   */
  public List<Shape> shapes(boolean strictTrailingSlash, boolean exemption) {
    int last = segments.size() - 1;
    boolean endsDeep = last >= 0 && segments.get(last).kind == Segment.Kind.DEEP;
    // Ant ignores a slash after a final "**". PathPattern accepts one only in "/**/", and wants it.
    boolean either = !strictTrailingSlash || (endsDeep && !(last == 0 && trailingSlash));
    Shape whole = new Shape(segments, either || !trailingSlash, either || trailingSlash);
    if (beforeEmpty < 0) {
      return List.of(whole);
    }
    boolean parent = !strictTrailingSlash && !exemption;
    return List.of(whole, new Shape(segments.subList(0, beforeEmpty), parent, true));
  }

  /** The flags under which a user's regex is read. */
  public static int regexFlags(boolean ignoreCase) {
    return Pattern.DOTALL | (ignoreCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0);
  }

  /** Lowers each char alone, so that neither the locale nor a neighbour changes the result. */
  public static String foldCase(String text) {
    for (int first = 0; first < text.length(); first++) {
      if (Character.toLowerCase(text.charAt(first)) != text.charAt(first)) {
        char[] folded = text.toCharArray();
        for (int i = first; i < folded.length; i++) {
          folded[i] = Character.toLowerCase(folded[i]);
        }
        return new String(folded);
      }
    }
    return text;
  }

  @Override
  public String toString() {
    return text;
  }
}
