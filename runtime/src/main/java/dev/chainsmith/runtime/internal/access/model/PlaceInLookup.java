package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.Comparator;

/**
 * How an endpoint is chosen among those that match a path.
 *
 * @param order its position in its lookup, where that goes by position
 * @param namesMethods whether its mapping lists methods, and does not just take all
 * @param namesHead whether HEAD is among them, and does not just come with GET
 * @param yields whether a request that lacks its conditions goes on to the next lookup
 */
public record PlaceInLookup(
    Servlet servlet,
    Lookup lookup,
    int order,
    boolean namesMethods,
    boolean namesHead,
    boolean yields) {
  public PlaceInLookup(
      Servlet servlet, Lookup lookup, int order, boolean namesMethods, boolean yields) {
    this(servlet, lookup, order, namesMethods, false, yields);
  }

  /** One mapping of a servlet. The container prefers the higher rank. */
  public record Servlet(Paths mapping, int rank) {}

  /**
   * One handler mapping. A servlet asks them by their order.
   *
   * @param specificity puts the pattern first that it prefers
   */
  public record Lookup(int order, Style style, Comparator<String> specificity) {}

  /** How a lookup chooses. */
  public enum Style {
    /** The best of those that take the method. A path that it knows goes no further. */
    ANNOTATIONS,
    /** The same, but its mapping may pass any request over. */
    NESTED,
    /** The best pattern, whatever the method. */
    URLS,
    /** The first that takes the request. */
    FUNCTIONS
  }
}
