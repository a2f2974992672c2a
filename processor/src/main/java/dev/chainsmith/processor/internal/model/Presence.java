package dev.chainsmith.processor.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Which members are sure to be there. Optional Spring Security chains with the same place are
 * alternatives, of which start-up wants exactly one, so together they count as one that is there.
 */
public final class Presence {
  private final Map<String, List<Member>> alternativesByName = new TreeMap<>();

  public Presence(List<Member> members) {
    Map<Set<List<Object>>, List<Member>> byPlace = new HashMap<>();
    for (Member member : members) {
      if (member.optional() && member.isSecurityChain()) {
        byPlace.computeIfAbsent(placesOf(member), unused -> new ArrayList<>()).add(member);
      }
    }
    for (List<Member> group : byPlace.values()) {
      if (group.size() > 1) {
        group.forEach(member -> alternativesByName.put(member.name(), List.copyOf(group)));
      }
    }
  }

  private static Set<List<Object>> placesOf(Member member) {
    Set<List<Object>> places = new HashSet<>();
    for (Membership each : member.memberships()) {
      for (String chain : each.chains()) {
        places.add(
            List.of(
                chain,
                each.order(),
                Set.copyOf(each.scope().patternTexts()),
                Set.copyOf(each.scope().excludeTexts()),
                Set.copyOf(each.scope().methods()),
                each.dispatchers(),
                Set.copyOf(each.before()),
                Set.copyOf(each.after())));
      }
    }
    return places;
  }

  /** Each group of alternatives, in the order of their names. */
  public List<List<Member>> alternatives() {
    return alternativesByName.values().stream().distinct().toList();
  }

  /** A member's group of alternatives, itself included; empty if it has none. */
  public List<Member> alternativesOf(Member member) {
    return alternativesByName.getOrDefault(member.name(), List.of());
  }

  /**
   * Those of a chain's own members without which it takes no request: all of them if each is an
   * optional Spring Security chain with no alternative, and otherwise none.
   */
  public List<Member> neededAmong(List<Member> own) {
    return own.stream()
            .allMatch(
                member ->
                    member.optional()
                        && member.isSecurityChain()
                        && alternativesOf(member).isEmpty())
        ? own.stream().distinct().toList()
        : List.of();
  }

  /** The doubt about a chain that needs a member. */
  public static String whetherThere(String label) {
    return "whether " + label + " is there";
  }

  /** Whether a wanted member surely runs where this one stands. */
  public boolean assures(Member member, Predicate<Member> wanted) {
    List<Member> group = alternativesOf(member);
    return group.isEmpty()
        ? !member.optional() && wanted.test(member)
        : group.stream().allMatch(wanted);
  }
}
