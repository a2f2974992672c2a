package dev.chainsmith.processor.internal.model;

import java.util.List;

/**
 * The chains in the order in which they are tried.
 *
 * @param unmatched the members for dispatches that match no chain
 * @param gaps for each way to get no filter at all, one request that takes it
 */
public record RoutingTable(
    Declarations declarations, List<Route> routes, List<Placement> unmatched, List<Gap> gaps) {

  /** A chain with its members in running order, and the reason for its place. */
  public record Route(
      String name,
      Scope scope,
      List<Component> matchers,
      boolean unfiltered,
      String reason,
      List<Placement> placements) {}

  /** A member in one chain, with the order that it has there. */
  public record Placement(Member member, Membership membership, int order) {}

  /** A client's request that no filter is sure to see, and why. */
  public record Gap(Witness witness, String reason) {}
}
