package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shows that a pattern misses a set by walking the set's automata along the pattern's segments. It
 * builds no automaton for the pattern, and thousands of mappings share most of their steps.
 */
final class QuickWalk {
  private static final int MAX_STATES = 200;

  private final Formulas formulas;
  private final PathSearch paths;
  private final Map<Formula, Set<Formula>> afterAnySegment = new HashMap<>();

  QuickWalk(Formulas formulas, PathSearch paths) {
    this.formulas = formulas;
    this.paths = paths;
  }

  /** It may miss. In the pattern, case and a trailing slash matter. */
  boolean isApart(Formula formula, PathPattern pattern) {
    for (PathPattern.Shape shape : pattern.shapes(true, false)) {
      if (!isApart(formula, shape)) {
        return false;
      }
    }
    return true;
  }

  private boolean isApart(Formula formula, PathPattern.Shape shape) {
    Set<Formula> states = new LinkedHashSet<>(List.of(formula));
    for (Segment segment : shape.segments) {
      states.remove(formulas.never);
      if (states.isEmpty() || segment.kind == Segment.Kind.DEEP || states.size() > MAX_STATES) {
        return states.isEmpty();
      }
      Set<Formula> next = new LinkedHashSet<>();
      for (Formula state : states) {
        Formula start = paths.below(state, "/");
        if (segment.kind == Segment.Kind.LITERAL) {
          next.add(paths.below(start, segment.outline));
        } else {
          next.addAll(afterAnySegment.computeIfAbsent(start, this::explore));
        }
      }
      states = next;
    }
    for (Formula state : states) {
      if ((shape.bare && !paths.given(state, "").isFalse())
          || (shape.slashed && !paths.given(state, "/").isFalse())) {
        return false;
      }
    }
    return true;
  }

  /** What may be left after one or more chars that are no slash. Too many stand as "anything". */
  private Set<Formula> explore(Formula start) {
    Set<Formula> reached = new LinkedHashSet<>();
    Deque<Formula> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Formula state = open.remove();
      int[] cuts = paths.cuts(state);
      for (int i = 0; i + 1 < cuts.length; i++) {
        Formula next = cuts[i] == '/' ? null : paths.below(state, String.valueOf((char) cuts[i]));
        if (next != null && reached.add(next)) {
          open.add(next);
        }
      }
      if (reached.size() > MAX_STATES) {
        return Set.of(formulas.always);
      }
    }
    return reached;
  }
}
