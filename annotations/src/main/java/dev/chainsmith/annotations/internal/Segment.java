package dev.chainsmith.annotations.internal;

/** The part of a pattern between two slashes. */
public final class Segment {
  /** What a segment matches. */
  public enum Kind {
    /** Exactly its outline. */
    LITERAL,
    /** Any one segment. */
    ANY,
    /** Its outline, in which a star and a question mark are wildcards. */
    GLOB,
    /** Its regex. The outline is a glob that matches at least as much. */
    REGEX,
    /** Any number of segments. */
    DEEP
  }

  public final Kind kind;
  public final String outline;

  /** A Java regex for the whole segment; empty for the other kinds. */
  public final String regex;

  Segment(Kind kind, String outline, String regex) {
    this.kind = kind;
    this.outline = outline;
    this.regex = regex;
  }
}
