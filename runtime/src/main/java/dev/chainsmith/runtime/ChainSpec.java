package dev.chainsmith.runtime;

import dev.chainsmith.runtime.internal.routing.ChainRule;
import dev.chainsmith.runtime.internal.routing.Scope;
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
  final ChainRule rule;

  private ChainSpec(ChainRule rule) {
    this.rule = rule;
  }

  /** A chain that takes every request until it is narrowed. */
  public static ChainSpec named(String name) {
    return new ChainSpec(ChainRule.named(Objects.requireNonNull(name)));
  }

  /** Takes only what one of the patterns matches. Each may start with a method: "POST /a". */
  public ChainSpec pattern(String... patterns) {
    return new ChainSpec(rule.within(rule.scope().pattern(patterns)));
  }

  /** Sends these paths on to later chains. */
  public ChainSpec exclude(String... patterns) {
    return new ChainSpec(rule.within(rule.scope().exclude(patterns)));
  }

  /** Takes only the methods given. {@code GET} brings {@code HEAD}. */
  public ChainSpec methods(String... methods) {
    return new ChainSpec(rule.within(rule.scope().methods(methods)));
  }

  /** Takes a request only if all agree that were given these names by the builder. */
  public ChainSpec matcher(String... names) {
    return new ChainSpec(rule.matcher(Scope.atLeastOne("matcher", names)));
  }

  /** Says that the chain has no members on purpose. */
  public ChainSpec unfiltered() {
    return new ChainSpec(rule.withoutFilters());
  }

  /**
   * Takes no request unless at least one of these {@linkplain FilterChainProxy.Builder#optional
   * optional} members is there. Its requests then go on to the later chains.
   */
  public ChainSpec onlyWith(String... filterNames) {
    return new ChainSpec(rule.onlyWith(Scope.atLeastOne("filter", filterNames)));
  }

  @Override
  public String toString() {
    return rule.toString();
  }
}
