package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Served;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.paths.Splitter;
import java.util.List;

/** Which endpoints may get a request. Several threads may ask at once. */
public final class EndpointChoice {
  private final PossibleEndpoints takers;
  private final Splitter splitter;

  public EndpointChoice(Served served) {
    takers = new PossibleEndpoints(served.servlets(), served.endpoints());
    splitter = new Splitter(takers.patterns());
  }

  /** All that the answer depends on. */
  public List<Paths> patterns() {
    return takers.patterns();
  }

  /**
   * The path is decoded, and {@code escaped} says whether the client wrote any of it as an escape.
   */
  public List<Endpoint> of(String method, String path, boolean escaped) {
    return takers.of(method, splitter.cellOf(path, ""), escaped);
  }
}
