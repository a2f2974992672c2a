package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.paths.PathCell;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Some of the URLs of a mapping.
 *
 * @param conditions what else a request must have; empty for nothing
 */
public record MappingPart(
    Paths mapping, List<Paths> within, List<Paths> except, String conditions) {
  /** For a cell of its mapping that was split by its patterns. */
  public boolean holds(PathCell cell) {
    return cell.hits().containsAll(within) && Collections.disjoint(cell.hits(), except);
  }

  public List<Paths> limits() {
    return Stream.concat(within.stream(), except.stream()).toList();
  }
}
