package dev.chainsmith.processor.internal.check.assembly;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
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

  public void sort(ChainLayout layout) {
    checkRelationsExist();
    for (Chain chain : layout.withUnmatched()) {
      OrderConstraints relations = new OrderConstraints(chain.placedMembers);
      for (PlacedMember placed : relations.deriveOrders()) {
        if (layout.unplaced().isEmpty()) {
          reportUnanchored(chain, placed);
        }
      }
      Map<PlacedMember, Collection<PlacedMember>> successors = tieBreakers(chain, relations);
      Map<Integer, List<PlacedMember>> byOrder = new TreeMap<>();
      for (PlacedMember placed : chain.placedMembers) {
        byOrder.computeIfAbsent(placed.order, unused -> new ArrayList<>()).add(placed);
      }
      checkRepeats(chain);
      chain.placedMembers.clear();
      for (List<PlacedMember> tied : byOrder.values()) {
        chain.placedMembers.addAll(
            tied.size() == 1
                ? tied
                : untie(chain, tied, placed -> successors.getOrDefault(placed, List.of())));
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

  private void reportUnanchored(Chain chain, PlacedMember placed) {
    // The stand-in is not a chain that anyone named, so it matters only where the order does.
    if (chain.isStandIn()
        && chain.placedMembers.stream()
            .allMatch(other -> other.equals(placed) || !canMeet(chain, placed, other))) {
      return;
    }
    Membership membership = placed.membership;
    if (withUnknownRelations.add(placed.member.name())) {
      List<JavaType> named = new ArrayList<>(membership.after());
      named.addAll(membership.before());
      analysis.report(
          Key.AMBIGUOUS_ORDER
              .at(
                  membership.site().at(membership.after().isEmpty() ? "before" : "after"),
                  placed
                      + " takes its order from "
                      + Prose.list(named, JavaType::nestedName)
                      + ", but there is no such member for "
                      + chain
                      + ".")
              .fix("write its order, such as order = 10."));
    }
  }

  /** The relations between members of equal order. Those between others are only checked. */
  private Map<PlacedMember, Collection<PlacedMember>> tieBreakers(
      Chain chain, OrderConstraints relations) {
    Map<PlacedMember, Collection<PlacedMember>> successors = new HashMap<>();
    for (OrderConstraints.Edge edge : relations.edges) {
      PlacedMember first = edge.first();
      PlacedMember second = edge.second();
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
    Map<String, List<PlacedMember>> earlier = new HashMap<>();
    for (PlacedMember placed : chain.placedMembers) {
      List<PlacedMember> others =
          earlier.computeIfAbsent(placed.member.name(), unused -> new ArrayList<>(1));
      for (PlacedMember other : others) {
        Witness both = analysis.witness(chain.takes, placed.runs, other.runs);
        if (both != null && isNew("twice", List.of(placed))) {
          analysis.report(
              Key.INVALID_MEMBER
                  .at(placed.site, placed + " would run twice on one request, for " + chain + ".")
                  .showing(both)
                  .fix(
                      placed.byWildcard == other.byWildcard
                          ? "merge the two into one @ChainMember, or keep them apart with exclude or methods."
                          : "remove one of the two; \"*\" already stands for " + chain + "."));
        }
      }
      others.add(placed);
    }
  }

  private List<PlacedMember> untie(
      Chain chain,
      List<PlacedMember> tied,
      Function<PlacedMember, Collection<PlacedMember>> successors) {
    List<PlacedMember> sorted = TopologicalSort.sorted(tied, successors);
    if (sorted.size() < tied.size()) {
      List<PlacedMember> stuck = new ArrayList<>(tied);
      stuck.removeAll(new HashSet<>(sorted));
      reportCycle(TopologicalSort.cycle(stuck, successors));
      return tied;
    }
    Map<PlacedMember, BitSet> predecessors = new HashMap<>();
    Set<PlacedMember> involved = new LinkedHashSet<>();
    Witness example = null;
    for (int i = 0; i < sorted.size(); i++) {
      PlacedMember placed = sorted.get(i);
      BitSet known = predecessors.getOrDefault(placed, new BitSet());
      for (int j = known.nextClearBit(0); j < i; j = known.nextClearBit(j + 1)) {
        PlacedMember other = sorted.get(j);
        Witness both =
            involved.contains(placed) && involved.contains(other)
                ? null
                : clash(chain, other, placed);
        if (both != null) {
          involved.add(other);
          involved.add(placed);
          example = example == null || (both.isCertain() && !example.isCertain()) ? both : example;
        }
      }
      known.set(i);
      for (PlacedMember successor : successors.apply(placed)) {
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
  private @Nullable Witness clash(Chain chain, PlacedMember a, PlacedMember b) {
    return a.runs.isPlainlyApartFrom(b.runs)
            || a.hasSameMemberAs(b)
            || (a.member.isSecurityChain() && b.member.isSecurityChain())
            || isUnsure(a)
            || isUnsure(b)
        ? null
        : analysis.witness(chain.takes, a.runs, b.runs);
  }

  private boolean isUnsure(PlacedMember placed) {
    return placed.membership.order().isEmpty()
        && withUnknownRelations.contains(placed.member.name());
  }

  private boolean canMeet(Chain chain, PlacedMember a, PlacedMember b) {
    return !analysis.noneIn(chain.takes, a.runs, b.runs);
  }

  private void reportCycle(List<PlacedMember> cycle) {
    if (isNew("cycle", cycle)) {
      PlacedMember placed =
          cycle.stream().filter(OrderConstraints::hasAny).findFirst().orElseThrow();
      analysis.report(
          Key.ORDER_CONFLICT
              .at(
                  placed
                      .membership
                      .site()
                      .at(placed.membership.before().isEmpty() ? "after" : "before"),
                  "The before and after of these members form a cycle: "
                      + Prose.join(cycle, PlacedMember::toString, " -> ")
                      + " -> "
                      + cycle.get(0)
                      + ".")
              .fix("remove one of them."));
    }
  }

  private void reportTie(Chain chain, List<PlacedMember> placedMembers, Witness example) {
    PlacedMember first = placedMembers.get(0);
    PlacedMember second = placedMembers.get(1);

    analysis.report(
        Key.AMBIGUOUS_ORDER
            .at(
                second.membership.site().at("order"),
                Prose.list(placedMembers, PlacedMember::toString)
                    + " have order "
                    + first.order
                    + " for "
                    + chain
                    + ", and nothing says which runs first.")
            .showing(example)
            .fix(
                placedMembers.size() > 2
                    ? "give each an order of its own."
                    : untying(first, second)));
  }

  private String untying(PlacedMember first, PlacedMember second) {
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

  private boolean isNew(String fault, Collection<PlacedMember> placedMembers) {
    return reported.add(
        fault + placedMembers.stream().map(placed -> placed.member.name()).sorted().toList());
  }
}
