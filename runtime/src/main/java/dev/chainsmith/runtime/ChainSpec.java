package dev.chainsmith.runtime;

import java.util.List;
import java.util.Objects;

/**
 * Which requests a chain takes, with the meanings that {@link dev.chainsmith.annotations.Chain}
 * gives. It is immutable: each method returns a copy with more.
 *
 * <pre>{@code
 * ChainSpec.named("api").pattern("/api/**").exclude("/api/docs/**")
 * }</pre>
 */
public final class ChainSpec {
  final String name;
  final Scope scope;
  final List<String> matchers;
  final boolean unfiltered;

  private ChainSpec(String name, Scope scope, List<String> matchers, boolean unfiltered) {
    this.name = name;
    this.scope = scope;
    this.matchers = matchers;
    this.unfiltered = unfiltered;
  }

  /** A chain that takes every request until it is narrowed. */
  public static ChainSpec named(String name) {
    return new ChainSpec(Objects.requireNonNull(name), Scope.EVERYTHING, List.of(), false);
  }

  /** Takes only paths that match one of the patterns given. */
  public ChainSpec pattern(String... patterns) {
    return new ChainSpec(name, scope.pattern(patterns), matchers, unfiltered);
  }

  /** Sends these paths on to later chains. */
  public ChainSpec exclude(String... patterns) {
    return new ChainSpec(name, scope.exclude(patterns), matchers, unfiltered);
  }

  /** Takes only the methods given. {@code GET} brings {@code HEAD}. */
  public ChainSpec methods(String... methods) {
    return new ChainSpec(name, scope.methods(methods), matchers, unfiltered);
  }

  /** Takes a request only if all agree that were given these names by the builder. */
  public ChainSpec matcher(String... names) {
    return new ChainSpec(
        name, scope, Scope.concat(matchers, Scope.atLeastOne("matcher", names)), unfiltered);
  }

  /** Says that the chain has no members on purpose. */
  public ChainSpec unfiltered() {
    return new ChainSpec(name, scope, matchers, true);
  }

  @Override
  public String toString() {
    return name
        + scope
        + (matchers.isEmpty() ? "" : " if " + matchers)
        + (unfiltered ? " unfiltered" : "");
  }
}
