package dev.chainsmith.runtime.internal.access.condition;

import java.util.List;

/** What it means for callers that one condition has taken the place of another. */
public enum Change {
  OPENED,
  UNDECIDED,
  NARROWED,
  NONE;

  public static Change between(Condition was, Condition now) {
    boolean keepsAll = was.implies(now);
    if (now.implies(was)) {
      return keepsAll ? NONE : NARROWED;
    }
    // Where the unknowns are the same ones, a caller who had no chance and has one now is let in.
    Condition admitted = now.withUnknowns(unknowns(was).equals(unknowns(now)));
    return keepsAll || !admitted.implies(was.withUnknowns(true)) ? OPENED : UNDECIDED;
  }

  private static List<Condition> unknowns(Condition condition) {
    return condition.words().stream().filter(Condition::isUnknown).toList();
  }
}
