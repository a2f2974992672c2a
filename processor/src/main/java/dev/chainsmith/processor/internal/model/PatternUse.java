package dev.chainsmith.processor.internal.model;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;

/**
 * A pattern at its place in an annotation.
 *
 * @param isGuess whether it stands in for one that was refused, so that other faults are still
 *     found
 */
public record PatternUse(PathPattern pattern, Site site, boolean isGuess) {
  public String text() {
    return pattern.text;
  }

  public boolean coversEveryPath() {
    return pattern.segments.size() == 1
        && pattern.segments.get(0).kind == Segment.Kind.DEEP
        && !text().endsWith("/");
  }
}
