package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import java.util.List;
import java.util.function.Supplier;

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
    Supplier<List<String>> explanation,
    boolean isNarrowedByOwnCheck) {
  public List<String> reasons() {
    return explanation.get();
  }

  public String why() {
    return String.join("; ", reasons());
  }

  /** Whether the table has a row for it. */
  public boolean isListed() {
    return !endpoint.kind().isListedOnlyWhereOpen() || who.mayAdmitStranger();
  }

  public Probe probe(String method) {
    return new Probe(method, cell, endpoint, false);
  }
}
