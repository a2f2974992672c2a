package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.processor.internal.model.PatternUse;
import dk.brics.automaton.Automaton;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's automaton, built when first needed and made deterministic only where it is walked.
 */
final class PathAutomaton {
  final PatternUse use;
  private final Formulas formulas;
  private final Supplier<Automaton> source;
  private final Map<BitSet, Formula> states = new HashMap<>();
  private @Nullable Nfa nfa;
  private long work;

  PathAutomaton(Formulas formulas, PatternUse use, Supplier<Automaton> source) {
    this.formulas = formulas;
    this.use = use;
    this.source = source;
  }

  Formula start(FixedSegments fixed, @Nullable String firstPath) {
    BitSet start = new BitSet();
    start.set(0);
    return formulas.pair(new PathState(this, start, firstPath), fixed);
  }

  Nfa nfa() {
    if (nfa == null) {
      nfa = new Nfa(source.get());
      for (List<Nfa.Edge> edges : nfa.edges) {
        spend((long) Budget.ALLOCATION * (1 + edges.size()));
      }
    }
    return nfa;
  }

  /** What the rest of a path must satisfy once the automaton is in these states. */
  Formula formula(BitSet reached) {
    if (reached.isEmpty() || reached.intersects(nfa().settled)) {
      return formulas.constant(!reached.isEmpty());
    }
    Formula known = states.get(reached);
    if (known == null) {
      spend(5L * Budget.ALLOCATION + reached.size() / 8);
      known = formulas.pair(new PathState(this, reached, null), FixedSegments.NONE);
      states.put(reached, known);
    }
    return known;
  }

  void spend(long units) {
    work += units;
    formulas.budget.spend(units);
  }

  long work() {
    return work;
  }
}
