package dev.chainsmith.processor.internal.check.assembly;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Sorts the chains by order, then the narrower first, and works out what each one takes. */
public final class ChainOrder {
  private final Analysis analysis;
  private final Formulas sets;

  /** For each chain, the chains of equal order that lie within it. */
  private final Map<Chain, List<Chain>> narrower = new HashMap<>();

  private final Map<Chain, List<Chain>> wider = new HashMap<>();
  private final Map<Chain, List<Chain>> unsettled = new HashMap<>();

  public ChainOrder(Analysis analysis) {
    this.analysis = analysis;
    this.sets = analysis.sets;
  }

  public ChainLayout sort(ChainLayout layout) {
    Map<Long, List<Chain>> byOrder = new TreeMap<>();
    for (Chain chain : layout.chains()) {
      long order = chain.order().isPresent() ? chain.order().getAsInt() : Long.MAX_VALUE;
      byOrder.computeIfAbsent(order, unused -> new ArrayList<>()).add(chain);
    }
    List<Chain> sorted = new ArrayList<>();
    for (List<Chain> equals : byOrder.values()) {
      compareAll(equals);
      List<Chain> ahead = List.copyOf(sorted);
      for (Chain chain : TopologicalSort.sorted(equals, each -> of(wider, each))) {
        place(chain, ahead);
        sorted.add(chain);
      }
    }
    reportAmbiguities(sorted);
    List<Formula> leftOver = new ArrayList<>();
    sorted.forEach(chain -> leftOver.add(sets.not(chain.matches)));
    if (analysis.declarations.settings().denyUnmatched()) {
      leftOver.add(sets.not(sets.dispatch(Dispatch.REQUEST)));
    }
    layout.unmatched().takes = sets.and(leftOver);
    return new ChainLayout(sorted, layout.unmatched(), layout.unplaced());
  }

  private void compareAll(List<Chain> equals) {
    for (int i = 0; i < equals.size(); i++) {
      Chain x = equals.get(i);
      for (int j = i + 1; j < equals.size(); j++) {
        Chain y = equals.get(j);
        if (!x.covers.isPlainlyApartFrom(y.covers) && !analysis.noneIn(x.covers, y.covers)) {
          compare(x, y);
        }
      }
    }
  }

  private void compare(Chain x, Chain y) {
    boolean xWithin = liesWithin(x, y);
    if (xWithin == liesWithin(y, x)) {
      of(unsettled, x).add(y);
      of(unsettled, y).add(x);
    } else {
      of(wider, xWithin ? x : y).add(xWithin ? y : x);
      of(narrower, xWithin ? y : x).add(xWithin ? x : y);
    }
  }

  private boolean liesWithin(Chain inner, Chain outer) {
    return inner.matchers().containsAll(outer.matchers())
        && analysis.noneIn(inner.covers, sets.not(outer.covers));
  }

  private void place(Chain chain, List<Chain> ofLowerOrder) {
    for (Chain earlier : ofLowerOrder) {
      if (!earlier.covers.isPlainlyApartFrom(chain.covers)) {
        chain.rivals.add(earlier);
      }
    }
    chain.rivals.addAll(of(narrower, chain));
    List<Formula> conditions = new ArrayList<>(List.of(chain.matches));
    chain.rivals.forEach(rival -> conditions.add(sets.not(rival.matches)));
    for (Chain rival : of(unsettled, chain)) {
      conditions.add(sets.not(sets.and(rival.matches, sets.fault())));
    }
    chain.takes = sets.and(conditions);
    chain.reason = reason(chain);
  }

  private String reason(Chain chain) {
    List<String> reasons = new ArrayList<>();
    chain.order().ifPresent(order -> reasons.add("order " + order));
    if (!of(wider, chain).isEmpty()) {
      reasons.add("narrower than " + Prose.list(of(wider, chain), each -> Text.quote(each.name)));
    }
    if (!of(narrower, chain).isEmpty()) {
      reasons.add("wider than " + Prose.list(of(narrower, chain), each -> Text.quote(each.name)));
    }
    return reasons.isEmpty()
        ? "by name, as it has no order and overlaps no other chain without one"
        : String.join("; ", reasons);
  }

  /** One chain that cuts across many is one fault, so the chain with the most rivals goes first. */
  private void reportAmbiguities(List<Chain> chains) {
    List<Chain> suspects = new ArrayList<>(chains);
    suspects.removeIf(chain -> of(unsettled, chain).isEmpty() || chain.covers.isFaulty());
    Collections.reverse(suspects);
    suspects.sort(
        Comparator.comparingInt((Chain chain) -> -of(unsettled, chain).size())
            .thenComparing(chain -> chain.declaration == null)
            .thenComparing(chain -> chain.scope.patterns().isEmpty()));
    Set<Chain> reported = new HashSet<>();
    for (Chain chain : suspects) {
      List<Chain> rivals = new ArrayList<>(of(unsettled, chain));
      rivals.removeIf(rival -> reported.contains(rival) || rival.covers.isFaulty());
      if (!rivals.isEmpty()) {
        reported.add(chain);
        reportAmbiguity(chain, rivals);
      }
    }
  }

  private void reportAmbiguity(Chain chain, List<Chain> rivals) {
    Formula theirs = sets.or(rivals.stream().map(rival -> rival.covers).toList());
    Witness shared = Objects.requireNonNull(analysis.witness(chain.covers, theirs));
    Finding finding =
        Key.AMBIGUOUS_CHAINS
            .at(
                analysis.siteOfMatch(chain.scope.patterns(), shared, chain.site),
                "Nothing says whether "
                    + chain.described()
                    + " is tried before or after "
                    + Prose.list(rivals, Chain::described)
                    + ".")
            .showing(shared)
            .line(
                chain.matchers().isEmpty()
                        && rivals.stream().allMatch(rival -> rival.matchers().isEmpty())
                    ? "They overlap, and neither is provably narrower than the other."
                    : "They overlap, and neither is narrower while it also has all the other's matchers.");
    if (rivals.stream().anyMatch(rival -> liesWithin(chain, rival))) {
      // They take the same requests, so with an order one would get none.
      analysis.report(finding.fix("merge them into one chain, or give each paths of its own."));
      return;
    }
    analysis.report(
        finding.fix(
            chain.order().isPresent()
                ? "give the chain that should win an order below " + chain.order().getAsInt() + "."
                : "if it should win, "
                    + chain.toAdd("order = 1")
                    + "; otherwise give the other an order."));
  }

  private static List<Chain> of(Map<Chain, List<Chain>> relation, Chain chain) {
    return relation.computeIfAbsent(chain, unused -> new ArrayList<>());
  }
}
