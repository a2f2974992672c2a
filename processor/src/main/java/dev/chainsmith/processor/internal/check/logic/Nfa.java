package dev.chainsmith.processor.internal.check.logic;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** An automaton with numbered states, of which 0 is the start. */
final class Nfa {
  static final int UNREACHABLE = 1_000_000;

  /** A transition on a range of chars. */
  record Edge(char min, char max, int target) {}

  final List<List<Edge>> edges = new ArrayList<>();

  /** For each state, the fewest chars that lead to acceptance. */
  final int[] distance;

  /** The states that accept whatever follows. */
  final BitSet settled = new BitSet();

  Nfa(Automaton automaton) {
    List<State> states = new ArrayList<>(List.of(automaton.getInitialState()));
    IdentityHashMap<State, Integer> numbers = new IdentityHashMap<>();
    numbers.put(states.get(0), 0);
    for (int i = 0; i < states.size(); i++) {
      List<Edge> out = new ArrayList<>();
      for (Transition transition : states.get(i).getTransitions()) {
        State target = transition.getDest();
        if (numbers.putIfAbsent(target, states.size()) == null) {
          states.add(target);
        }
        out.add(
            new Edge(
                transition.getMin(),
                transition.getMax(),
                Objects.requireNonNull(numbers.get(target))));
        if (states.get(i).isAccept() && takesAll(transition) && acceptsAll(target)) {
          settled.set(i);
        }
      }
      edges.add(out);
    }
    distance = distances(states, edges);
  }

  private static boolean takesAll(Transition transition) {
    return transition.getMin() == Character.MIN_VALUE && transition.getMax() == Character.MAX_VALUE;
  }

  private static boolean acceptsAll(State state) {
    return state.isAccept()
        && state
            .getTransitions()
            .contains(new Transition(Character.MIN_VALUE, Character.MAX_VALUE, state));
  }

  private static int[] distances(List<State> states, List<List<Edge>> edges) {
    int[] distance = new int[states.size()];
    List<List<Integer>> sources = new ArrayList<>();
    Deque<Integer> queue = new ArrayDeque<>();
    for (int i = 0; i < distance.length; i++) {
      sources.add(new ArrayList<>(2));
      distance[i] = states.get(i).isAccept() ? 0 : UNREACHABLE;
      if (distance[i] == 0) {
        queue.add(i);
      }
    }
    for (int i = 0; i < distance.length; i++) {
      for (Edge edge : edges.get(i)) {
        sources.get(edge.target).add(i);
      }
    }
    while (!queue.isEmpty()) {
      int state = queue.remove();
      for (int source : sources.get(state)) {
        if (distance[source] == UNREACHABLE) {
          distance[source] = distance[state] + 1;
          queue.add(source);
        }
      }
    }
    return distance;
  }
}
