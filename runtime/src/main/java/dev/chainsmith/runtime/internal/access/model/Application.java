package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;

/**
 * All that decides who reaches what.
 *
 * @param servlets all servlet mappings, also those that lead to no endpoint
 * @param chains those that Spring Security's own filter chooses from, where that filter runs
 * @param stranger what is known of a caller before any chain or member
 * @param notes what was not read or cannot be listed
 */
public record Application(
    List<String> profiles,
    List<PlaceInLookup.Servlet> servlets,
    List<Endpoint> endpoints,
    List<SecurityChain> chains,
    Routing routing,
    Stranger stranger,
    SortedSet<CoverageNote> notes) {

  /** Those of Spring Security's filter, and those that are members. */
  public List<SecurityChain> allChains() {
    Set<SecurityChain> all = new LinkedHashSet<>(chains);
    for (Routing.Route route : routing.routes()) {
      route.members().stream()
          .map(Routing.Member::chain)
          .filter(Objects::nonNull)
          .forEach(all::add);
    }
    return List.copyOf(all);
  }

  /** The patterns that anything on the way to an endpoint looks at. */
  public Set<Paths> patternsOnTheWay() {
    Set<Paths> patterns = new LinkedHashSet<>();
    for (SecurityChain chain : allChains()) {
      chain.rules().forEach(rule -> patterns.addAll(rule.requests.patterns()));
      patterns.addAll(chain.takes().patterns());
    }
    for (Routing.Route route : routing.routes()) {
      patterns.addAll(route.takes().patterns());
      route.members().forEach(member -> patterns.addAll(member.runsOn().patterns()));
    }
    patterns.addAll(routing.excuses());
    return patterns;
  }
}
