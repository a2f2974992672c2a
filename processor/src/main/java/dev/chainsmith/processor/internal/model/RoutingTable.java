package dev.chainsmith.processor.internal.model;

import java.util.List;

/**
 * The chains in the order in which they are tried.
 *
 * @param unmatched the members for dispatches that match no chain
 * @param gaps for each way to get no filter at all, one request that takes it
 * @param endpoints each endpoint that the build saw
 */
public record RoutingTable(
    Declarations declarations,
    List<Route> routes,
    List<Placement> unmatched,
    List<Gap> gaps,
    List<Verdict> endpoints) {

  /**
   * A chain with its members in running order, and the reason for its place.
   *
   * @param onlyWith the members of which one must be there for it to take any request
   */
  public record Route(
      String name,
      Scope scope,
      List<Component> matchers,
      List<Member> onlyWith,
      boolean unfiltered,
      String reason,
      List<Placement> placements) {}

  /** A member in one chain, with the order that it has there. */
  public record Placement(Member member, Membership membership, int order) {}

  /** A client's request that no filter is sure to see, and why. */
  public record Gap(Witness witness, String reason) {}

  /**
   * What the build found of an endpoint.
   *
   * @param doubts empty if its needs are proved. Otherwise they are left to the checks at run time,
   *     and these clauses, which start with "whether", say why
   */
  public record Verdict(Endpoint endpoint, List<String> doubts) {}
}
