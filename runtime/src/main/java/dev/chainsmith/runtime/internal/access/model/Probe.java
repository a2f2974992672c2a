package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.runtime.internal.access.paths.PathCell;
import org.jspecify.annotations.Nullable;

/**
 * The requests with one method in one cell, on their way to one endpoint.
 *
 * @param endpoint null where the rules are tried for their own sake
 * @param single whether the cell's example is the only request that is meant
 */
public record Probe(String method, PathCell cell, @Nullable Endpoint endpoint, boolean single) {
  /** The example's path, without its query. */
  public String path() {
    return cell.path();
  }

  @Override
  public String toString() {
    return method + " " + cell.example();
  }
}
