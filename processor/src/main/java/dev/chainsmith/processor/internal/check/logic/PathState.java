package dev.chainsmith.processor.internal.check.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fact that the rest of the path leads from these states of an automaton to acceptance. */
final class PathState implements Atom {
  /** The path that a search would find, where the pattern spells it out. */
  final @Nullable String firstPath;

  private final PathAutomaton automaton;
  private final BitSet states;

  /** The first char of each range within which all chars lead to the same states. */
  private int @Nullable [] cuts;

  private @Nullable Formula[] successors = {};

  PathState(PathAutomaton automaton, BitSet states, @Nullable String firstPath) {
    this.firstPath = firstPath;
    this.automaton = automaton;
    this.states = states;
  }

  @Override
  public int kind() {
    return PATH;
  }

  /** The fewest chars that lead to acceptance. */
  int distance() {
    int least = Nfa.UNREACHABLE;
    for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
      least = Math.min(least, automaton.nfa().distance[state]);
    }
    return least;
  }

  int[] cuts() {
    if (cuts == null) {
      List<Nfa.Edge> edges = edges();
      int[] bounds = new int[2 * edges.size() + 1];
      for (int i = 0; i < edges.size(); i++) {
        bounds[2 * i] = edges.get(i).min();
        bounds[2 * i + 1] = edges.get(i).max() + 1;
      }
      cuts = Alphabet.sortedDistinct(bounds);
      successors = new Formula[cuts.length];
    }
    return cuts;
  }

  Formula after(char c) {
    automaton.spend(1);
    int found = Arrays.binarySearch(cuts(), c);
    int range = found >= 0 ? found : -found - 2;
    Formula successor = successors[range];
    if (successor == null) {
      BitSet reached = new BitSet();
      for (Nfa.Edge edge : edges()) {
        if (edge.min() <= c && c <= edge.max()) {
          reached.set(edge.target());
        }
      }
      successor = automaton.formula(reached);
      successors[range] = successor;
    }
    return successor;
  }

  private List<Nfa.Edge> edges() {
    List<Nfa.Edge> edges = new ArrayList<>();
    for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
      edges.addAll(automaton.nfa().edges.get(state));
    }
    automaton.spend(edges.size());
    return edges;
  }
}
