package dev.chainsmith.runtime.internal.routing;

import java.util.List;

/** Which requests a chain takes, as it was written. */
public record ChainRule(String name, Scope scope, List<String> matchers, boolean unfiltered) {
  public static ChainRule named(String name) {
    return new ChainRule(name, Scope.EVERYTHING, List.of(), false);
  }

  public ChainRule within(Scope scope) {
    return new ChainRule(name, scope, matchers, unfiltered);
  }

  public ChainRule matcher(List<String> more) {
    return new ChainRule(name, scope, Scope.concat(matchers, more), unfiltered);
  }

  @Override
  public String toString() {
    return name
        + scope
        + (matchers.isEmpty() ? "" : " if " + matchers)
        + (unfiltered ? " unfiltered" : "");
  }
}
