package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import java.util.List;

/**
 * Who reaches an endpoint with some of its requests, and why.
 *
 * @param isNarrowedByOwnCheck whether our own check refuses someone whom all else lets in
 */
public record Reach(
    Endpoint endpoint,
    String method,
    PathCell cell,
    Condition who,
    List<String> reasons,
    boolean isNarrowedByOwnCheck) {
  public String why() {
    return String.join("; ", reasons);
  }

  /** Whether the table has a row for it. */
  public boolean isListed() {
    return !endpoint.kind().isListedOnlyWhereOpen() || who.mayAdmitStranger();
  }

  Probe probe(String method) {
    return new Probe(method, cell, endpoint, false);
  }
}
