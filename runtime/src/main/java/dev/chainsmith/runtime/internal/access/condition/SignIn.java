package dev.chainsmith.runtime.internal.access.condition;

import java.util.List;

/** The three ways in which a caller can come. */
enum SignIn {
  ANONYMOUS(List.of(Condition.ANONYMOUS)),
  FULL(List.of(Condition.FULLY_SIGNED_IN, Condition.SIGNED_IN)),
  REMEMBERED(List.of(Condition.REMEMBERED, Condition.SIGNED_IN));

  /** What is true of such a caller, the narrowest first. */
  @SuppressWarnings("ImmutableEnumChecker") // Neither the list nor a condition can change.
  final List<Condition> facts;

  SignIn(List<Condition> facts) {
    this.facts = facts;
  }

  /** What is left of a condition for such a caller. */
  Condition settle(Condition condition) {
    return condition.replace(
        word ->
            word.kind == Condition.Kind.SIGN_IN
                ? Condition.of(facts.contains(word))
                : this == ANONYMOUS && word.isAuthority() ? Condition.NOBODY : word);
  }
}
