package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.List;
import java.util.function.Supplier;

/**
 * One pattern of something that answers requests.
 *
 * @param methods those that it answers
 * @param conditions what else a request must have, such as parameters; empty for nothing
 * @param files the paths of the files that it has now, if it serves files
 */
public record Endpoint(
    Paths mapping,
    List<String> methods,
    String conditions,
    String handler,
    Kind kind,
    PlaceInLookup place,
    MethodChecks checks,
    Claims claims,
    Supplier<List<String>> files) {

  /** What answers. */
  public enum Kind {
    HANDLER,
    SERVLET,
    FILES,
    /** A handler mapping whose paths are not known, so that it may have any. */
    UNLISTED;

    /** Whether a mapping does not say what exists, so that only its open parts get rows. */
    public boolean isListedOnlyWhereOpen() {
      return this == FILES || this == UNLISTED;
    }
  }
}
