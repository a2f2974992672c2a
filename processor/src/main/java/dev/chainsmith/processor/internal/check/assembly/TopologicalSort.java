package dev.chainsmith.processor.internal.check.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Sorting by a relation that only says what must precede what. */
final class TopologicalSort {
  private TopologicalSort() {}

  /**
   * The nodes, each ahead of its successors and otherwise as given. Nodes on or behind a cycle are
   * left out.
   */
  static <T> List<T> sorted(List<T> nodes, Function<T, Collection<T>> successors) {
    IdentityHashMap<T, Integer> positions = new IdentityHashMap<>();
    nodes.forEach(node -> positions.put(node, positions.size()));
    ToIntFunction<T> position = node -> Objects.requireNonNull(positions.get(node));
    int[] waitingFor = new int[nodes.size()];
    for (T node : nodes) {
      for (T successor : successors.apply(node)) {
        waitingFor[position.applyAsInt(successor)]++;
      }
    }
    BitSet ready = new BitSet();
    for (int i = 0; i < waitingFor.length; i++) {
      ready.set(i, waitingFor[i] == 0);
    }
    List<T> sorted = new ArrayList<>();
    for (int next = ready.nextSetBit(0); next >= 0; next = ready.nextSetBit(0)) {
      ready.clear(next);
      sorted.add(nodes.get(next));
      for (T successor : successors.apply(nodes.get(next))) {
        int at = position.applyAsInt(successor);
        ready.set(at, --waitingFor[at] == 0);
      }
    }
    return sorted;
  }

  /**
   * One cycle among nodes that each have a predecessor among them, in the direction of its edges.
   */
  static <T> List<T> cycle(List<T> nodes, Function<T, Collection<T>> successors) {
    IdentityHashMap<T, T> predecessors = new IdentityHashMap<>();
    for (T node : nodes) {
      successors.apply(node).forEach(successor -> predecessors.putIfAbsent(successor, node));
    }
    List<T> walked = new ArrayList<>();
    T node = nodes.get(0);
    while (!walked.contains(node)) {
      walked.add(node);
      node = Objects.requireNonNull(predecessors.get(node));
    }
    List<T> cycle = new ArrayList<>(walked.subList(walked.indexOf(node), walked.size()));
    Collections.reverse(cycle);
    return cycle;
  }
}
