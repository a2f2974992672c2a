package dev.chainsmith.runtime.internal.routing.index;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in the trie of pattern segments. It changes only while the index is built. */
final class PathNode {
  static final int[] NO_IDS = {};
  private static final Wildcard[] NO_WILDCARDS = {};

  @Nullable SegmentTable literals;

  /** Edges such as {@code *.js}, by the text from the last dot. */
  @Nullable SegmentTable extensions;

  Wildcard[] wildcards = NO_WILDCARDS;
  @Nullable PathNode any;
  @Nullable PathNode deep;

  /** Whether it has an edge for a segment that is not a literal. */
  boolean wild;

  /**
   * Where there is only one way on, such as "/api/v1", its text and its end. One comparison then
   * takes the place of a look-up for each segment.
   */
  @Nullable String run;

  @Nullable PathNode runEnd;

  /** The patterns that end here, for a path without and with a trailing slash. */
  int[] bare = NO_IDS;

  int[] slashed = NO_IDS;

  /** The most segments that a pattern matches from here on; unbounded if it has a "**". */
  int height;

  /** For a "**" below another: where a walk notes that it has been here. */
  int visitMark = -1;

  PathNode child(Segment segment, boolean ignoreCase) {
    String outline = ignoreCase ? PathPattern.foldCase(segment.outline) : segment.outline;
    if (segment.kind == Segment.Kind.DEEP) {
      deep = deep == null ? new PathNode() : deep;
      return deep;
    }
    wild |= segment.kind != Segment.Kind.LITERAL;
    if (segment.kind == Segment.Kind.ANY) {
      any = any == null ? new PathNode() : any;
      return any;
    }
    if (segment.kind == Segment.Kind.LITERAL) {
      literals = literals == null ? new SegmentTable() : literals;
      return literals.getOrAdd(outline);
    }
    if (segment.kind == Segment.Kind.GLOB
        && outline.lastIndexOf('*') == 0
        && outline.lastIndexOf('.') == 1
        && outline.indexOf('?') < 0) {
      extensions = extensions == null ? new SegmentTable() : extensions;
      return extensions.getOrAdd(outline.substring(1));
    }
    return wildcard(outline, segment.regex, ignoreCase).target;
  }

  /** Call it after any change to this node or below it, the lowest node first. */
  void updateRun() {
    String only = wild || literals == null ? null : literals.onlyText();
    run = null;
    if (only != null && literals != null) {
      PathNode next = literals.getOrAdd(only);
      boolean goesOn =
          next.run != null && next.deep == null && next.bare.length + next.slashed.length == 0;
      run = "/" + only + (goesOn ? next.run : "");
      runEnd = goesOn ? next.runEnd : next;
    }
  }

  private Wildcard wildcard(String glob, String regex, boolean ignoreCase) {
    String key = glob + "/" + regex;
    for (Wildcard wildcard : wildcards) {
      if (wildcard.key.equals(key)) {
        return wildcard;
      }
    }
    Wildcard added =
        new Wildcard(
            key,
            glob,
            regex.isEmpty() ? null : Pattern.compile(regex, PathPattern.regexFlags(ignoreCase)));
    wildcards = Arrays.copyOf(wildcards, wildcards.length + 1);
    wildcards[wildcards.length - 1] = added;
    return added;
  }
}
