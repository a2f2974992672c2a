package dev.chainsmith.processor.internal.check.assembly;

import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What {@code before} and {@code after} say within one chain, and the orders that follow. */
public final class OrderConstraints {
  /** That one member must run before another, and the value that says so. */
  record Edge(PlacedMember first, PlacedMember second, Site site) {}

  final List<Edge> edges = new ArrayList<>();
  private final List<PlacedMember> placedMembers;
  private final Map<String, List<PlacedMember>> byType = new HashMap<>();
  private final Map<String, Integer> placeCounts = new HashMap<>();
  private final Map<PlacedMember, List<PlacedMember>> follows = new HashMap<>();
  private final Map<PlacedMember, List<PlacedMember>> precedes = new HashMap<>();

  OrderConstraints(List<PlacedMember> placedMembers) {
    this.placedMembers = placedMembers;
    if (placedMembers.stream().noneMatch(OrderConstraints::hasAny)) {
      return;
    }
    for (PlacedMember placed : placedMembers) {
      placeCounts.merge(placed.member.name(), 1, Integer::sum);
      for (String type : placed.member.types()) {
        byType.computeIfAbsent(type, unused -> new ArrayList<>()).add(placed);
      }
    }
    for (PlacedMember placed : placedMembers) {
      follows.put(placed, link(placed, placed.membership.after(), true));
      precedes.put(placed, link(placed, placed.membership.before(), false));
    }
  }

  public static boolean hasAny(PlacedMember placed) {
    return !placed.membership.before().isEmpty() || !placed.membership.after().isEmpty();
  }

  /** Whether its member has another place in this chain. */
  boolean isRepeated(PlacedMember placed) {
    return placeCounts.getOrDefault(placed.member.name(), 0) > 1;
  }

  private List<PlacedMember> link(PlacedMember placed, List<JavaType> types, boolean after) {
    List<PlacedMember> linked = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      Site site = placed.membership.site().at(after ? "after" : "before", i);
      for (PlacedMember other : byType.getOrDefault(types.get(i).qualifiedName(), List.of())) {
        if (!other.hasSameMemberAs(placed)) {
          linked.add(other);
          edges.add(after ? new Edge(other, placed, site) : new Edge(placed, other, site));
        }
      }
    }
    return linked;
  }

  /**
   * Sets each placed member's order, and returns those that should take it from a member that is
   * not here.
   */
  List<PlacedMember> deriveOrders() {
    List<PlacedMember> unanchored = new ArrayList<>();
    Set<PlacedMember> open = new LinkedHashSet<>();
    for (PlacedMember placed : placedMembers) {
      placed.order = placed.membership.order().orElse(0);
      if (placed.membership.order().isEmpty() && hasAny(placed)) {
        (sources(placed).isEmpty() ? unanchored : open).add(placed);
      }
    }
    while (!open.isEmpty()) {
      // Members that wait for each other make do with the orders that are known, or else keep 0.
      if (!settle(open, placed -> sources(placed).stream().noneMatch(open::contains))
          && !settle(open, placed -> true)) {
        break;
      }
    }
    return unanchored;
  }

  /** Settles the chosen members all at once, so that their names play no part. */
  private boolean settle(Set<PlacedMember> open, Predicate<PlacedMember> chosen) {
    List<PlacedMember> settled = new ArrayList<>();
    for (PlacedMember placed : open) {
      if (chosen.test(placed)) {
        OptionalInt highest = knownOrders(follows, placed, open).max();
        OptionalInt order =
            highest.isPresent() ? highest : knownOrders(precedes, placed, open).min();
        if (order.isPresent()) {
          placed.order = order.getAsInt();
          settled.add(placed);
        }
      }
    }
    settled.forEach(open::remove);
    return !settled.isEmpty();
  }

  private static IntStream knownOrders(
      Map<PlacedMember, List<PlacedMember>> relation, PlacedMember placed, Set<PlacedMember> open) {
    return relation.getOrDefault(placed, List.of()).stream()
        .filter(other -> !open.contains(other))
        .mapToInt(other -> other.order);
  }

  private List<PlacedMember> sources(PlacedMember placed) {
    List<PlacedMember> earlier = follows.getOrDefault(placed, List.of());
    return earlier.isEmpty() ? precedes.getOrDefault(placed, List.of()) : earlier;
  }
}
