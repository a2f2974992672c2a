package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Our own chains, of which the first that matches takes a request.
 *
 * @param routes a request that matches none of them is denied
 * @param hasGuards whether every endpoint needs a guard or an excuse
 * @param excuses the patterns on which it depends what an endpoint needs
 */
public record Routing(List<Route> routes, boolean hasGuards, Set<Paths> excuses) {
  /** For an application that has no proxy of ours. */
  public static final Routing NONE =
      new Routing(List.of(new Route("", Requests.ALL, List.of())), false, Set.of());

  /** A chain. Its name is empty for the requests that match none and are let through. */
  public record Route(String name, Requests takes, List<Member> members) {}

  /**
   * A filter at its place in a chain.
   *
   * @param asks its word in a condition, or "anyone" if it is neither a guard nor in a
   *     {@code @Behind}
   * @param chain what Spring Security does in it, if anything
   */
  public record Member(
      String name, Requests runsOn, Condition asks, @Nullable SecurityChain chain) {}
}
