package dev.chainsmith.runtime.internal.routing;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import org.jspecify.annotations.Nullable;

/** A filter at its place in one chain. */
public final class Member {
  public final MemberRule rule;
  final Condition condition;
  public final Filter filter;

  /** The filter inside its decorators. */
  public final Filter decorated;

  Member(MemberRule rule, Condition condition, Filter filter, Filter decorated) {
    this.rule = rule;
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
