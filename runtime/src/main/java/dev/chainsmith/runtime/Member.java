package dev.chainsmith.runtime;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import org.jspecify.annotations.Nullable;

/** A filter at its place in one chain. */
final class Member {
  final MemberSpec spec;
  final Condition condition;
  final Filter filter;

  /** The filter inside its decorators. */
  final Filter decorated;

  Member(MemberSpec spec, Condition condition, Filter filter, Filter decorated) {
    this.spec = spec;
    this.condition = condition;
    this.filter = filter;
    this.decorated = decorated;
  }

  /** Why it is skipped, or null if it runs. */
  @Nullable String mismatch(int[] hits, String method, DispatcherType type) {
    return spec.dispatchers.contains(type)
        ? condition.mismatch(hits, method)
        : "it does not run on this kind of dispatch";
  }
}
