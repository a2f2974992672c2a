package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.logic.PathSets;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Selector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The old or the new routes, as sets of requests. */
final class DiffSide {
  final Routes routes;
  final PathSets paths;
  final List<RoutingOutcome> outcomes = new ArrayList<>();

  private final Formulas sets;
  private final Map<String, Integer> memberNumbers;
  private final Map<String, Formula> agreements = new HashMap<>();
  private final Map<Formula, Integer> firstOutcomes = new HashMap<>();
  private final Map<Integer, Formula> taken = new HashMap<>();
  private final Map<Object, BitSet> selections = new HashMap<>();
  private final Map<Integer, Integer> groups = new HashMap<>();

  DiffSide(
      Routes routes,
      Formulas sets,
      PathSets paths,
      Map<String, Integer> memberNumbers,
      Map<String, Integer> matcherNumbers) {
    this.routes = routes;
    this.sets = sets;
    this.paths = paths;
    this.memberNumbers = memberNumbers;
    for (Routes.Matcher matcher : routes.matchers()) {
      String key =
          matcher.asked().isEmpty()
              ? "matcher " + SharedNumbering.numberIn(matcherNumbers, matcher.component().name())
              : "asking " + matcher.asked().stream().map(this::numberOf).sorted().toList();
      agreements.put(
          matcher.component().name(),
          sets.undecidable(key, "whether " + matcher.component().label() + " agrees"));
    }
    for (int i = 0; i < routes.alternatives().size(); i++) {
      for (String name : routes.alternatives().get(i)) {
        groups.put(numberOf(name), i);
      }
    }
    routes.members().forEach(this::addMember);
    routes.chains().forEach(this::addChain);
    if (routes.settings().denyUnmatched()) {
      addOutcome(Optional.empty(), true, sets.dispatch(Dispatch.REQUEST), List.of());
    }
    addOutcome(Optional.empty(), false, sets.always, routes.unmatched());
  }

  int numberOf(String member) {
    return SharedNumbering.numberIn(memberNumbers, member);
  }

  private void addChain(Routes.Chain chain) {
    List<Formula> conditions = new ArrayList<>();
    conditions.add(paths.requests(chain.scope(), chain.unfiltered()));
    chain.matchers().forEach(name -> conditions.add(Objects.requireNonNull(agreements.get(name))));
    List<Formula> there = new ArrayList<>();
    for (Routes.Filter member : routes.neededBy(chain)) {
      there.add(
          sets.undecidable(
              "there " + numberOf(member.component().name()),
              Presence.whetherThere(member.component().label())));
    }
    conditions.add(there.isEmpty() ? sets.always : sets.or(there));
    addOutcome(Optional.of(chain), false, sets.and(conditions), chain.placedMembers());
  }

  private void addOutcome(
      Optional<Routes.Chain> chain,
      boolean refuses,
      Formula matches,
      List<Routes.PlacedMember> placedMembers) {
    List<RoutingOutcome.Run> runs = new ArrayList<>(placedMembers.size());
    for (Routes.PlacedMember placed : placedMembers) {
      runs.add(
          new RoutingOutcome.Run(
              numberOf(placed.member()), paths.requests(placed.scope(), placed.dispatchers())));
    }
    firstOutcomes.putIfAbsent(matches, outcomes.size());
    outcomes.add(new RoutingOutcome(outcomes.size(), chain, refuses, matches, placedMembers, runs));
  }

  /**
   * The position of the first outcome that matches just these requests, or else of the last
   * outcome.
   */
  int lastToTake(Formula requests) {
    return firstOutcomes.getOrDefault(requests, outcomes.size() - 1);
  }

  /** The requests that are routed to an outcome. */
  Formula takes(RoutingOutcome outcome) {
    return taken.computeIfAbsent(
        outcome.position(),
        position -> {
          List<Formula> conditions = new ArrayList<>(List.of(outcome.matches()));
          for (RoutingOutcome earlier : outcomes.subList(0, position)) {
            if (!earlier.matches().isPlainlyApartFrom(outcome.matches())) {
              conditions.add(sets.not(earlier.matches()));
            }
          }
          return sets.and(conditions);
        });
  }

  /** Whether start-up lets only one of two members be there. */
  boolean areAlternatives(int member, int other) {
    return groups.containsKey(member) && Objects.equals(groups.get(member), groups.get(other));
  }

  /**
   * Whether running one of the members that some selectors name here means running one of those
   * that others name on the other side.
   */
  boolean assures(List<Selector> own, DiffSide other, List<Selector> theirs) {
    sets.charge((long) own.size() * theirs.size());
    Set<Object> named = new HashSet<>();
    BitSet accepted = new BitSet();
    for (Selector selector : theirs) {
      named.add(other.keyOf(selector));
      accepted.or(other.selection(selector));
    }
    for (Selector selector : own) {
      BitSet outside = (BitSet) selection(selector).clone();
      outside.andNot(accepted);
      if ((selection(selector).isEmpty() || !outside.isEmpty())
          && !named.contains(keyOf(selector))) {
        return false;
      }
    }
    return true;
  }

  boolean mayBeSecurityChain(Need need) {
    return routes.members().stream()
        .filter(Routes.Filter::isSecurityChain)
        .anyMatch(
            member ->
                need.anyOf().stream()
                    .anyMatch(
                        selector -> selection(selector).get(numberOf(member.component().name()))));
  }

  /** Equal on both sides for selectors that name one type, or one member. */
  Object keyOf(Selector selector) {
    return selector instanceof Selector.OfType wanted
        ? wanted.type().qualifiedName()
        : numberOf(selector.label());
  }

  private BitSet selection(Selector selector) {
    return selections.getOrDefault(keyOf(selector), new BitSet());
  }

  private void addMember(Routes.Filter member) {
    int number = numberOf(member.component().name());
    List<Object> keys = new ArrayList<>(member.supertypes());
    keys.add(member.component().type());
    keys.add(number);
    keys.forEach(key -> selections.computeIfAbsent(key, unused -> new BitSet()).set(number));
  }
}
