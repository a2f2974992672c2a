package dev.chainsmith.processor.internal.model;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Segment;
import java.util.List;

/**
 * A pattern at its place in an annotation.
 *
 * @param methods those that its entry starts with; empty for all
 * @param isGuess whether it stands in for one that was refused, so that other faults are still
 *     found
 */
public record PatternUse(PathPattern pattern, List<String> methods, Site site, boolean isGuess) {
  /** A pattern for every method. */
  public PatternUse(PathPattern pattern, Site site, boolean isGuess) {
    this(pattern, List.of(), site, isGuess);
  }

  /** The entry as it was written. */
  public String text() {
    return new PatternEntry(methods, pattern).toString();
  }

  public boolean coversEveryPath() {
    return pattern.segments.size() == 1
        && pattern.segments.get(0).kind == Segment.Kind.DEEP
        && !text().endsWith("/");
  }
}
