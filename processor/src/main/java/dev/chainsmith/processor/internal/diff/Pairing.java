package dev.chainsmith.processor.internal.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;

/** Finds which old things are which new ones, by one test after another. */
final class Pairing<T> {
  record Pair<T>(T before, T after) {}

  final List<Pair<T>> pairs = new ArrayList<>();
  final List<T> gone;
  final List<T> added;

  Pairing(List<T> before, List<T> after) {
    gone = new ArrayList<>(before);
    added = new ArrayList<>(after);
  }

  /** Pairs those that are still single and have equal keys. */
  Pairing<T> by(Function<T, Object> key) {
    Map<Object, Queue<T>> waiting = new HashMap<>();
    for (T after : added) {
      waiting.computeIfAbsent(key.apply(after), unused -> new ArrayDeque<>(1)).add(after);
    }
    Set<T> paired = Collections.newSetFromMap(new IdentityHashMap<>());
    for (T before : gone) {
      Queue<T> equals = waiting.get(key.apply(before));
      if (equals != null && !equals.isEmpty()) {
        T after = equals.remove();
        pairs.add(new Pair<>(before, after));
        paired.add(before);
        paired.add(after);
      }
    }
    gone.removeIf(paired::contains);
    added.removeIf(paired::contains);
    return this;
  }
}
