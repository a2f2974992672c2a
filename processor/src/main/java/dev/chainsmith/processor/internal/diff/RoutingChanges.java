package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.diff.Difference.Kind;
import dev.chainsmith.processor.internal.diff.Examples.Example;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Finds the requests that run other members, or in another order, or are refused on one side. */
final class RoutingChanges {
  private static final int MOST_EXAMPLES = 10;

  /** In units of the budget, for the objects that note it. */
  private static final int COST_OF_A_SWAP = 100;

  private final BothSides sides;
  private final Formulas sets;
  private final List<Difference> found;
  private final Examples examples;
  private final List<OutcomePair> outcomePairs;

  RoutingChanges(BothSides sides, List<Difference> found) {
    this.sides = sides;
    this.sets = sides.sets;
    this.found = found;
    examples = new Examples(sides);
    outcomePairs = OutcomePair.allOf(sides);
  }

  /** Returns where each member may be lost. */
  Map<Integer, List<OutcomePair>> findLosses() {
    Map<Integer, List<OutcomePair>> lost = onlyIn(OutcomePair::from, OutcomePair::to);
    lost.forEach((member, where) -> report(where, member, example -> loss(member, example)));
    return lost;
  }

  private Difference loss(int member, Example example) {
    Witness witness = example.witness();
    LossCause cause = LossCause.of(sides, example.outcomePair(), member, witness.request());
    String label = sides.members.label(member);
    return Difference.of(
            Kind.LOST,
            witness,
            saying(witness, " loses ", " may lose ").then("%s: ", label).then(cause.says()))
        .about(List.of(label), cause.site());
  }

  void findGains() {
    onlyIn(OutcomePair::to, OutcomePair::from)
        .forEach((member, where) -> report(where, member, example -> gain(member, example)));
  }

  private Difference gain(int member, Example example) {
    String label = sides.members.label(member);
    return Difference.of(
            Kind.GAINED,
            example.witness(),
            saying(example.witness(), " gains ", " may gain ").then("%s", label))
        .about(List.of(label), Site.NOWHERE);
  }

  /** For each member, the requests on which it runs in one outcome of a pair and not the other. */
  private Map<Integer, List<OutcomePair>> onlyIn(
      Function<OutcomePair, RoutingOutcome> having, Function<OutcomePair, RoutingOutcome> lacking) {
    Map<Integer, List<OutcomePair>> byMember = new LinkedHashMap<>();
    for (OutcomePair outcomePair : outcomePairs) {
      if (outcomePair.passes()) {
        Map<Integer, Formula> others = runsByMember(lacking.apply(outcomePair));
        runsByMember(having.apply(outcomePair))
            .forEach(
                (member, runs) -> {
                  Formula other = others.getOrDefault(member, sets.never);
                  if (!runs.equals(other)) {
                    byMember
                        .computeIfAbsent(member, unused -> new ArrayList<>())
                        .add(
                            outcomePair.narrowedTo(
                                sets.and(outcomePair.requests(), runs, sets.not(other))));
                  }
                });
      }
    }
    return byMember;
  }

  private Map<Integer, Formula> runsByMember(RoutingOutcome outcome) {
    sets.charge(outcome.runs().size());
    Map<Integer, Formula> byMember = new LinkedHashMap<>();
    for (RoutingOutcome.Run run : outcome.runs()) {
      byMember.merge(run.member(), run.requests(), (a, b) -> sets.or(List.of(a, b)));
    }
    return byMember;
  }

  void findRefusals() {
    report(
        outcomePairs.stream().filter(each -> each.from().refuses()).toList(),
        Examples.NOBODY,
        example ->
            Difference.of(
                Kind.OPENED,
                example.witness(),
                saying(example.witness(), " is no longer refused: ", " may no longer be refused: ")
                    .then(example.outcomePair().to().way())));
    report(
        outcomePairs.stream().filter(each -> each.to().refuses()).toList(),
        Examples.NOBODY,
        example ->
            Difference.of(
                Kind.REFUSED,
                example.witness(),
                saying(example.witness(), " is now refused: ", " may now be refused: ")
                    .then(example.outcomePair().to().way())));
  }

  void findSwaps() {
    Map<List<Integer>, List<OutcomePair>> byPair = new LinkedHashMap<>();
    outcomePairs.forEach(outcomePair -> addSwaps(outcomePair, byPair));
    byPair.forEach(
        (pair, where) -> {
          List<String> labels = pair.stream().map(sides.members::label).toList();
          for (Example example : examples.of(where, Examples.NOBODY, 1)) {
            found.add(
                Difference.of(
                        Kind.REORDERED,
                        example.witness(),
                        saying(example.witness(), " now runs ", " may now run ")
                            .then("%s before %s", labels.get(1), labels.get(0)))
                    .about(labels, Site.NOWHERE));
          }
        });
  }

  /** Walks the old order, and looks only at the earlier places whose members now come later. */
  private void addSwaps(OutcomePair outcomePair, Map<List<Integer>, List<OutcomePair>> byPair) {
    List<RoutingOutcome.Run> now = outcomePair.to().runs();
    Map<Integer, List<Integer>> newPositions = new HashMap<>();
    for (int i = 0; i < now.size(); i++) {
      newPositions.computeIfAbsent(now.get(i).member(), unused -> new ArrayList<>(1)).add(i);
    }
    NavigableMap<Integer, Formula> ranEarlier = new TreeMap<>();
    for (RoutingOutcome.Run old : outcomePair.from().runs()) {
      for (int position : newPositions.getOrDefault(old.member(), List.of())) {
        sets.charge(1);
        Formula kept = sets.and(old.requests(), now.get(position).requests());
        ranEarlier
            .tailMap(position, false)
            .forEach(
                (later, itsKept) -> {
                  sets.charge(COST_OF_A_SWAP);
                  int first = now.get(later).member();
                  if (canMeet(first, old.member())) {
                    byPair
                        .computeIfAbsent(List.of(first, old.member()), unused -> new ArrayList<>())
                        .add(
                            outcomePair.narrowedTo(
                                sets.and(outcomePair.requests(), kept, itsKept)));
                  }
                });
        ranEarlier.merge(position, kept, (a, b) -> sets.or(List.of(a, b)));
      }
    }
  }

  private boolean canMeet(int member, int other) {
    return member != other
        && !sides.before.areAlternatives(member, other)
        && !sides.after.areAlternatives(member, other);
  }

  private void report(
      List<OutcomePair> where, int member, Function<Example, Difference> difference) {
    List<Example> shown = examples.of(where, member, MOST_EXAMPLES + 1);
    for (int i = 0; i < Math.min(shown.size(), MOST_EXAMPLES); i++) {
      Difference one = difference.apply(shown.get(i));
      found.add(
          i + 1 == MOST_EXAMPLES && shown.size() > MOST_EXAMPLES
              ? one.adding(" (and there are more places than these)")
              : one);
    }
  }

  private static Phrase saying(Witness witness, String surely, String perhaps) {
    return Phrase.of("%s", witness.request().toString())
        .then(witness.isCertain() ? surely : perhaps);
  }
}
