package dev.chainsmith.runtime.internal.access.condition;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;

/** Looks for a caller who meets a condition, by trying each word both ways. */
final class Solver {
  private static final int MAX_STEPS = 20_000;

  private final Set<Condition> tried = new HashSet<>();

  private Solver() {}

  /** False only where that is shown, so that giving up hides no difference. */
  static boolean isPossible(Condition condition) {
    Solver solver = new Solver();
    for (SignIn signIn : SignIn.values()) {
      if (solver.search(signIn.settle(condition))) {
        return true;
      }
    }
    return false;
  }

  private boolean search(Condition condition) {
    if (condition.parts.isEmpty()) {
      return !condition.isNobody();
    }
    if (!tried.add(condition)) {
      return false;
    }
    if (tried.size() > MAX_STEPS) {
      return true;
    }
    if (condition.kind == Condition.Kind.OR) {
      return condition.parts.stream().anyMatch(this::search);
    }
    Condition literal = shallowest(condition);
    return search(condition.assume(literal)) || search(condition.assume(literal.not()));
  }

  /** From the shortest part, so that a part that is begun is finished before the next. */
  private static Condition shallowest(Condition condition) {
    return condition.parts.isEmpty()
        ? condition
        : shallowest(
            Collections.min(condition.parts, Comparator.comparingInt(part -> part.parts.size())));
  }
}
