package dev.chainsmith.processor.internal.check.assembly;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.Layout;
import dev.chainsmith.processor.internal.check.analysis.Seat;
import dev.chainsmith.processor.internal.check.proofs.SecurityChains;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sorts each chain's members, and reports where the declarations do not settle that. */
public final class MemberOrder {
  private final Analysis analysis;

  /** The same members meet in many chains, and that is still one fault. */
  private final Set<String> reported = new HashSet<>();

  private final Set<String> withUnknownRelations = new HashSet<>();

  public MemberOrder(Analysis analysis) {
    this.analysis = analysis;
  }

  public void sort(Layout layout) {
    checkRelationsExist();
    for (Chain chain : layout.withUnmatched()) {
      Relations relations = new Relations(chain.seats);
      for (Seat seat : relations.deriveOrders()) {
        if (layout.unplaced().isEmpty()) {
          reportUnanchored(chain, seat);
        }
      }
      Map<Seat, Collection<Seat>> successors = tieBreakers(chain, relations);
      Map<Integer, List<Seat>> byOrder = new TreeMap<>();
      for (Seat seat : chain.seats) {
        byOrder.computeIfAbsent(seat.order, unused -> new ArrayList<>()).add(seat);
      }
      checkRepeats(chain);
      chain.seats.clear();
      for (List<Seat> tied : byOrder.values()) {
        chain.seats.addAll(
            tied.size() == 1
                ? tied
                : untie(chain, tied, seat -> successors.getOrDefault(seat, List.of())));
      }
    }
  }

  private void checkRelationsExist() {
    Map<String, Integer> membersOfType = new HashMap<>();
    for (Member member : analysis.declarations.members()) {
      member.types().forEach(type -> membersOfType.merge(type, 1, Integer::sum));
    }
    for (Member member : analysis.declarations.members()) {
      for (Membership membership : member.memberships()) {
        checkExist(member, membership.before(), membership.site().at("before"), membersOfType);
        checkExist(member, membership.after(), membership.site().at("after"), membersOfType);
      }
    }
  }

  private void checkExist(
      Member member, List<JavaType> types, Site site, Map<String, Integer> membersOfType) {
    for (int i = 0; i < types.size(); i++) {
      JavaType type = types.get(i);
      if (membersOfType.getOrDefault(type.qualifiedName(), 0) == (member.isA(type) ? 1 : 0)) {
        withUnknownRelations.add(member.name());
        analysis.report(
            Key.ORDER_CONFLICT
                .at(
                    site.at(site.attribute(), i),
                    member.label()
                        + " is to run "
                        + site.attribute()
                        + " "
                        + type.nestedName()
                        + ", but no other member of any chain has that type."
                        + analysis.noteOnReturnTypes())
                .fix(
                    "put @ChainMember on that filter, include its library with @ChainConfig, or remove it from "
                        + site.attribute()
                        + "."));
      }
    }
  }

  private void reportUnanchored(Chain chain, Seat seat) {
    // The stand-in is not a chain that anyone named, so it matters only where the order does.
    if (chain.isStandIn()
        && chain.seats.stream()
            .allMatch(other -> other.equals(seat) || !canMeet(chain, seat, other))) {
      return;
    }
    Membership membership = seat.membership;
    if (withUnknownRelations.add(seat.member.name())) {
      List<JavaType> named = new ArrayList<>(membership.after());
      named.addAll(membership.before());
      analysis.report(
          Key.AMBIGUOUS_ORDER
              .at(
                  membership.site().at(membership.after().isEmpty() ? "before" : "after"),
                  seat
                      + " takes its order from "
                      + Prose.list(named, JavaType::nestedName)
                      + ", but there is no such member for "
                      + chain
                      + ".")
              .fix("write its order, such as order = 10."));
    }
  }

  /** The relations between members of equal order. Those between others are only checked. */
  private Map<Seat, Collection<Seat>> tieBreakers(Chain chain, Relations relations) {
    Map<Seat, Collection<Seat>> successors = new HashMap<>();
    for (Relations.Edge edge : relations.edges) {
      Seat first = edge.first();
      Seat second = edge.second();
      if ((relations.isRepeated(first) || relations.isRepeated(second))
          && !canMeet(chain, first, second)) {
        continue;
      }
      if (first.order == second.order) {
        successors.computeIfAbsent(first, unused -> new LinkedHashSet<>()).add(second);
      } else if (first.order > second.order && isNew("conflict", List.of(first, second))) {
        analysis.report(
            Key.ORDER_CONFLICT
                .at(
                    edge.site(),
                    first
                        + " is to run before "
                        + second
                        + ", but for "
                        + chain
                        + " its order is "
                        + first.order
                        + " and the other's is "
                        + second.order
                        + ".")
                .fix(
                    "give "
                        + first
                        + " an order below "
                        + second.order
                        + ", or remove the "
                        + edge.site().attribute()
                        + "."));
      }
    }
    return successors;
  }

  private void checkRepeats(Chain chain) {
    Map<String, List<Seat>> earlier = new HashMap<>();
    for (Seat seat : chain.seats) {
      List<Seat> others = earlier.computeIfAbsent(seat.member.name(), unused -> new ArrayList<>(1));
      for (Seat other : others) {
        Witness both = analysis.witness(chain.takes, seat.runs, other.runs);
        if (both != null && isNew("twice", List.of(seat))) {
          analysis.report(
              Key.INVALID_MEMBER
                  .at(seat.site, seat + " would run twice on one request, for " + chain + ".")
                  .showing(both)
                  .fix(
                      seat.byWildcard == other.byWildcard
                          ? "merge the two into one @ChainMember, or keep them apart with exclude or methods."
                          : "remove one of the two; \"*\" already stands for " + chain + "."));
        }
      }
      others.add(seat);
    }
  }

  private List<Seat> untie(
      Chain chain, List<Seat> tied, Function<Seat, Collection<Seat>> successors) {
    List<Seat> sorted = Graphs.sorted(tied, successors);
    if (sorted.size() < tied.size()) {
      List<Seat> stuck = new ArrayList<>(tied);
      stuck.removeAll(new HashSet<>(sorted));
      reportCycle(Graphs.cycle(stuck, successors));
      return tied;
    }
    Map<Seat, BitSet> predecessors = new HashMap<>();
    Set<Seat> involved = new LinkedHashSet<>();
    Witness example = null;
    for (int i = 0; i < sorted.size(); i++) {
      Seat seat = sorted.get(i);
      BitSet known = predecessors.getOrDefault(seat, new BitSet());
      for (int j = known.nextClearBit(0); j < i; j = known.nextClearBit(j + 1)) {
        Seat other = sorted.get(j);
        Witness both =
            involved.contains(seat) && involved.contains(other) ? null : clash(chain, other, seat);
        if (both != null) {
          involved.add(other);
          involved.add(seat);
          example = example == null || (both.isCertain() && !example.isCertain()) ? both : example;
        }
      }
      known.set(i);
      for (Seat successor : successors.apply(seat)) {
        predecessors.computeIfAbsent(successor, unused -> new BitSet()).or(known);
      }
    }
    if (example != null && isNew("tie", involved)) {
      reportTie(chain, List.copyOf(involved), example);
    }
    return sorted;
  }

  /**
   * Two Spring Security chains that meet are alternatives, or {@link SecurityChains} refuses them.
   */
  private @Nullable Witness clash(Chain chain, Seat a, Seat b) {
    return a.runs.isPlainlyApartFrom(b.runs)
            || a.hasSameMemberAs(b)
            || (a.member.isSecurityChain() && b.member.isSecurityChain())
            || isUnsure(a)
            || isUnsure(b)
        ? null
        : analysis.witness(chain.takes, a.runs, b.runs);
  }

  private boolean isUnsure(Seat seat) {
    return seat.membership.order().isEmpty() && withUnknownRelations.contains(seat.member.name());
  }

  private boolean canMeet(Chain chain, Seat a, Seat b) {
    return !analysis.noneIn(chain.takes, a.runs, b.runs);
  }

  private void reportCycle(List<Seat> cycle) {
    if (isNew("cycle", cycle)) {
      Seat seat = cycle.stream().filter(Relations::hasAny).findFirst().orElseThrow();
      analysis.report(
          Key.ORDER_CONFLICT
              .at(
                  seat.membership
                      .site()
                      .at(seat.membership.before().isEmpty() ? "after" : "before"),
                  "The before and after of these members form a cycle: "
                      + Prose.join(cycle, Seat::toString, " -> ")
                      + " -> "
                      + cycle.get(0)
                      + ".")
              .fix("remove one of them."));
    }
  }

  private void reportTie(Chain chain, List<Seat> seats, Witness example) {
    Seat first = seats.get(0);
    Seat second = seats.get(1);

    analysis.report(
        Key.AMBIGUOUS_ORDER
            .at(
                second.membership.site().at("order"),
                Prose.list(seats, Seat::toString)
                    + " have order "
                    + first.order
                    + " for "
                    + chain
                    + ", and nothing says which runs first.")
            .showing(example)
            .fix(seats.size() > 2 ? "give each an order of its own." : untying(first, second)));
  }

  private String untying(Seat first, Seat second) {
    List<Member> members = analysis.declarations.members();
    Set<Integer> taken = new HashSet<>();
    members.forEach(
        member -> member.memberships().forEach(each -> taken.add(each.order().orElse(0))));
    int step = second.order > Integer.MAX_VALUE / 2 ? -10 : 10;
    int free = second.order + step;
    while (taken.contains(free)) {
      free += step;
    }
    // A type that further members have, such as Filter, would put it after those too.
    JavaType type = first.member.component().origin().type();
    boolean typeTellsIt =
        first.member.isA(type)
            && members.stream()
                .filter(member -> member.isA(type))
                .allMatch(member -> member.equals(first.member) || member.equals(second.member));
    return "give "
        + second
        + " an order of its own, such as order = "
        + free
        + (typeTellsIt ? ", or add after = " + type.nestedName() + ".class." : ".");
  }

  private boolean isNew(String fault, Collection<Seat> seats) {
    return reported.add(fault + seats.stream().map(seat -> seat.member.name()).sorted().toList());
  }
}
