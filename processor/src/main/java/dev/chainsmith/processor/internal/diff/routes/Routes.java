package dev.chainsmith.processor.internal.diff.routes;

import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Selector;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that a routes file says. What was read from a file has no sites.
 *
 * @param version that of the format. The first lacks some facts about endpoints
 * @param alternatives the groups of members of which start-up wants exactly one
 * @param chains in the order in which they are tried
 * @param unmatched the members for dispatches that match no chain
 */
public record Routes(
    int version,
    Settings settings,
    List<Filter> members,
    List<List<String>> alternatives,
    List<Matcher> matchers,
    List<Chain> chains,
    List<PlacedMember> unmatched,
    List<Requirement> requirements,
    List<Selector> guards,
    List<PatternUse> unguarded,
    List<RoutingTable.Verdict> endpoints) {

  /** Where a build leaves the file in its class output. */
  public static final String RESOURCE = "META-INF/chainsmith/routes";

  /**
   * The members of which one must be there for a chain to take any request, by the rule of {@link
   * Presence#neededAmong}. Its own members are those that the unmatched requests do not get too.
   */
  public List<Filter> neededBy(Chain chain) {
    List<Filter> optional =
        members.stream()
            .filter(member -> member.optional && member.isSecurityChain())
            .filter(
                member ->
                    alternatives.stream().noneMatch(group -> group.contains(member.component.name)))
            .toList();
    if (optional.isEmpty()) {
      return List.of();
    }
    List<String> own =
        new ArrayList<>(chain.placedMembers.stream().map(PlacedMember::member).toList());
    unmatched.forEach(placed -> own.remove(placed.member));
    List<Filter> needed =
        optional.stream().filter(member -> own.contains(member.component.name)).toList();
    return needed.size() == Set.copyOf(own).size() ? needed : List.of();
  }

  /**
   * A filter or matcher.
   *
   * @param origin its class, or the method that returns it with its parameter types
   * @param type the class that it is declared as
   */
  public record Component(String name, String label, String origin, String type) {}

  /**
   * A member.
   *
   * @param supertypes only those that some claim names, and Spring Security's chain
   */
  public record Filter(
      Component component,
      List<String> supertypes,
      boolean optional,
      Map<String, String> initParams) {

    public boolean isSecurityChain() {
      return supertypes.contains(Member.SECURITY_CHAIN);
    }
  }

  /** A matcher, which may stand for the {@code securityMatcher} of the members that it asks. */
  public record Matcher(Component component, List<String> asked) {}

  /** A chain, with its members in running order. */
  public record Chain(
      String name,
      Scope scope,
      List<String> matchers,
      boolean unfiltered,
      List<PlacedMember> placedMembers) {}

  /** A member's place in one chain. */
  public record PlacedMember(String member, Scope scope, List<Dispatch> dispatchers, Site site) {}
}
