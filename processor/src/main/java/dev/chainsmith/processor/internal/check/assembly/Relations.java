package dev.chainsmith.processor.internal.check.assembly;

import dev.chainsmith.processor.internal.check.analysis.Seat;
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
public final class Relations {
  /** That one member must run before another, and the value that says so. */
  record Edge(Seat first, Seat second, Site site) {}

  final List<Edge> edges = new ArrayList<>();
  private final List<Seat> seats;
  private final Map<String, List<Seat>> byType = new HashMap<>();
  private final Map<String, Integer> seatCounts = new HashMap<>();
  private final Map<Seat, List<Seat>> follows = new HashMap<>();
  private final Map<Seat, List<Seat>> precedes = new HashMap<>();

  Relations(List<Seat> seats) {
    this.seats = seats;
    if (seats.stream().noneMatch(Relations::hasAny)) {
      return;
    }
    for (Seat seat : seats) {
      seatCounts.merge(seat.member.name(), 1, Integer::sum);
      for (String type : seat.member.types()) {
        byType.computeIfAbsent(type, unused -> new ArrayList<>()).add(seat);
      }
    }
    for (Seat seat : seats) {
      follows.put(seat, link(seat, seat.membership.after(), true));
      precedes.put(seat, link(seat, seat.membership.before(), false));
    }
  }

  public static boolean hasAny(Seat seat) {
    return !seat.membership.before().isEmpty() || !seat.membership.after().isEmpty();
  }

  /** Whether its member has another seat in this chain. */
  boolean isRepeated(Seat seat) {
    return seatCounts.getOrDefault(seat.member.name(), 0) > 1;
  }

  private List<Seat> link(Seat seat, List<JavaType> types, boolean after) {
    List<Seat> linked = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      Site site = seat.membership.site().at(after ? "after" : "before", i);
      for (Seat other : byType.getOrDefault(types.get(i).qualifiedName(), List.of())) {
        if (!other.hasSameMemberAs(seat)) {
          linked.add(other);
          edges.add(after ? new Edge(other, seat, site) : new Edge(seat, other, site));
        }
      }
    }
    return linked;
  }

  /**
   * Sets each seat's order, and returns those that should take it from a member that is not here.
   */
  List<Seat> deriveOrders() {
    List<Seat> unanchored = new ArrayList<>();
    Set<Seat> open = new LinkedHashSet<>();
    for (Seat seat : seats) {
      seat.order = seat.membership.order().orElse(0);
      if (seat.membership.order().isEmpty() && hasAny(seat)) {
        (sources(seat).isEmpty() ? unanchored : open).add(seat);
      }
    }
    while (!open.isEmpty()) {
      // Members that wait for each other make do with the orders that are known, or else keep 0.
      if (!settle(open, seat -> sources(seat).stream().noneMatch(open::contains))
          && !settle(open, seat -> true)) {
        break;
      }
    }
    return unanchored;
  }

  /** Settles the chosen seats all at once, so that their names play no part. */
  private boolean settle(Set<Seat> open, Predicate<Seat> chosen) {
    List<Seat> settled = new ArrayList<>();
    for (Seat seat : open) {
      if (chosen.test(seat)) {
        OptionalInt highest = knownOrders(follows, seat, open).max();
        OptionalInt order = highest.isPresent() ? highest : knownOrders(precedes, seat, open).min();
        if (order.isPresent()) {
          seat.order = order.getAsInt();
          settled.add(seat);
        }
      }
    }
    settled.forEach(open::remove);
    return !settled.isEmpty();
  }

  private static IntStream knownOrders(Map<Seat, List<Seat>> relation, Seat seat, Set<Seat> open) {
    return relation.getOrDefault(seat, List.of()).stream()
        .filter(other -> !open.contains(other))
        .mapToInt(other -> other.order);
  }

  private List<Seat> sources(Seat seat) {
    List<Seat> earlier = follows.getOrDefault(seat, List.of());
    return earlier.isEmpty() ? precedes.getOrDefault(seat, List.of()) : earlier;
  }
}
