package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import java.util.List;

/**
 * Whom a rule or an annotation lets pass, before it is known what a stranger's token holds.
 *
 * <p>A caller may have no token at all. Asking for it then throws, which refuses the caller even
 * under a "not". So for that caller there are two further conditions, of which neither may hold.
 */
public record Verdict(Condition when, Condition grantsUnasked, Condition deniesUnasked) {
  public static final Verdict PERMIT = regardless(Condition.ANYONE);
  public static final Verdict DENY = regardless(Condition.NOBODY);

  /** One that does not ask for the caller's token. */
  public static Verdict regardless(Condition when) {
    return new Verdict(when, when, when.not());
  }

  public static Verdict onToken(Condition when) {
    return new Verdict(when, Condition.NOBODY, Condition.NOBODY);
  }

  /** The parts are asked in turn, until one denies. */
  public static Verdict allOf(List<Verdict> parts) {
    return parts.stream().reduce(PERMIT, Verdict::and);
  }

  public static Verdict anyOf(List<Verdict> parts) {
    return allOf(parts.stream().map(Verdict::not).toList()).not();
  }

  private Verdict and(Verdict next) {
    boolean answers = deniesUnasked.equals(grantsUnasked.not());
    return new Verdict(
        when.and(next.when),
        grantsUnasked.and(next.grantsUnasked),
        deniesUnasked.or(answers ? next.deniesUnasked : grantsUnasked.and(next.deniesUnasked)));
  }

  public Verdict not() {
    return new Verdict(when.not(), deniesUnasked, grantsUnasked);
  }
}
