package dev.chainsmith.runtime.internal.routing;

import java.util.List;

/**
 * Which requests a chain takes, as it was written.
 *
 * @param onlyWith the optional filters of which one must be there for it to take any
 */
public record ChainRule(
    String name, Scope scope, List<String> matchers, boolean unfiltered, List<String> onlyWith) {
  public static ChainRule named(String name) {
    return new ChainRule(name, Scope.EVERYTHING, List.of(), false, List.of());
  }

  public ChainRule within(Scope scope) {
    return new ChainRule(name, scope, matchers, unfiltered, onlyWith);
  }

  public ChainRule matcher(List<String> more) {
    return new ChainRule(name, scope, Scope.concat(matchers, more), unfiltered, onlyWith);
  }

  public ChainRule withoutFilters() {
    return new ChainRule(name, scope, matchers, true, onlyWith);
  }

  public ChainRule onlyWith(List<String> more) {
    return new ChainRule(name, scope, matchers, unfiltered, Scope.concat(onlyWith, more));
  }

  @Override
  public String toString() {
    return name
        + scope
        + (matchers.isEmpty() ? "" : " if " + matchers)
        + (onlyWith.isEmpty() ? "" : " only with " + onlyWith)
        + (unfiltered ? " unfiltered" : "");
  }
}
