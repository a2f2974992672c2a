package dev.chainsmith.runtime.internal.access.condition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Brings conditions into their one form, and remembers the answers. */
public final class Simplifier {
  private final Map<Condition, Condition> known = new HashMap<>();

  public Condition simplify(Condition condition) {
    return condition.parts.isEmpty()
        ? condition
        : known.computeIfAbsent(condition, Simplifier::workOut);
  }

  /** A long one keeps its shape, since multiplying it out could take more room than there is. */
  private static Condition workOut(Condition condition) {
    boolean isFlat = condition.parts.stream().allMatch(part -> part.parts.isEmpty());
    if ((isFlat || !TruthTable.fits(condition)) && hasNoSpareWord(condition, new HashSet<>())) {
      return condition;
    }
    Condition pruned = condition;
    for (Condition before = Condition.NOBODY;
        !TruthTable.fits(pruned) && !pruned.equals(before); ) {
      before = pruned;
      pruned = prune(pruned, Condition.ANYONE);
    }
    return TruthTable.fits(pruned) ? TruthTable.shortestForm(pruned) : pruned;
  }

  /** Whether each word stands once, and so says nothing about another. */
  private static boolean hasNoSpareWord(Condition condition, Set<String> seen) {
    return condition.parts.isEmpty()
        ? condition.kind != Condition.Kind.SIGN_IN && seen.add(condition.word)
        : condition.parts.stream().allMatch(part -> hasNoSpareWord(part, seen));
  }

  /** Drops each part that makes no difference where {@code given} holds. */
  private static Condition prune(Condition condition, Condition given) {
    if (condition.parts.isEmpty()) {
      return given.implies(condition)
          ? Condition.ANYONE
          : given.implies(condition.not()) ? Condition.NOBODY : condition;
    }
    List<Condition> parts = new ArrayList<>(condition.parts);
    boolean all = condition.kind == Condition.Kind.AND;
    for (int i = 0; i < parts.size(); i++) {
      Condition part = parts.set(i, Condition.of(all));
      Condition others = Condition.join(condition.kind, parts);
      parts.set(i, prune(part, given.and(all ? others : others.not())));
    }
    return Condition.join(condition.kind, parts);
  }
}
