package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import java.util.function.UnaryOperator;

/**
 * What Spring Security knows of a caller who is not signed in, at some point on a request's way.
 */
public sealed interface Stranger {
  Condition judge(Verdict verdict);

  /** What it knows after a further chain, which by itself would know {@code next}. */
  default Stranger then(Stranger next) {
    return next instanceof Everyone ? this : next;
  }

  /** Nothing has run that could sign a caller in. */
  record Everyone() implements Stranger {
    @Override
    public Condition judge(Verdict verdict) {
      return verdict.grantsUnasked();
    }
  }

  /** A stranger has no token at all. */
  record WithoutToken() implements Stranger {
    @Override
    public Condition judge(Verdict verdict) {
      return Condition.SIGNED_IN.choose(verdict.when(), verdict.grantsUnasked());
    }
  }

  /** A stranger has an anonymous token, and {@code holds} tells whether that has an authority. */
  record Anonymous(UnaryOperator<Condition> holds) implements Stranger {
    @Override
    public Condition judge(Verdict verdict) {
      return verdict
          .when()
          .replace(
              word ->
                  word.isAuthority() ? word.or(Condition.ANONYMOUS.and(holds.apply(word))) : word);
    }

    @Override
    public Stranger then(Stranger next) {
      return this;
    }
  }
}
