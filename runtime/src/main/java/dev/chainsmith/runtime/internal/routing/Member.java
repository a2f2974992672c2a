package dev.chainsmith.runtime.internal.routing;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import org.jspecify.annotations.Nullable;

/** A filter at its place in one chain. */
public final class Member {
  public final MemberRule rule;

  /** The same for each place of one filter name in a router, counted from 0. */
  public final int number;

  final Condition condition;
  public final Filter filter;

  /** The filter inside its decorators. */
  public final Filter decorated;

  Member(MemberRule rule, int number, Condition condition, Filter filter, Filter decorated) {
    this.rule = rule;
    this.number = number;
    this.condition = condition;
    this.filter = filter;
    this.decorated = decorated;
  }

  /** Why it is skipped, or null if it runs. */
  public @Nullable String mismatch(int[] hits, String method, DispatcherType type) {
    return rule.dispatchers().contains(type)
        ? condition.mismatch(hits, method)
        : "it does not run on this kind of dispatch";
  }
}
