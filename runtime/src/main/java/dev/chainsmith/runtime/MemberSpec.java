package dev.chainsmith.runtime;

import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * Which of a chain's requests a filter runs on, with the meanings that {@link
 * dev.chainsmith.annotations.ChainMember} gives. It is immutable: each method returns a copy.
 *
 * <pre>{@code
 * MemberSpec.of("csrf").methods("POST").exclude("/hooks/**")
 * }</pre>
 */
public final class MemberSpec {
  private static final Set<DispatcherType> CLIENT_ONLY = EnumSet.of(DispatcherType.REQUEST);

  final String filterName;
  final Scope scope;
  final Set<DispatcherType> dispatchers;

  private MemberSpec(String filterName, Scope scope, Set<DispatcherType> dispatchers) {
    this.filterName = filterName;
    this.scope = scope;
    this.dispatchers = dispatchers;
  }

  /** Runs the filter that the builder knows by this name on each client's request in the chain. */
  public static MemberSpec of(String filterName) {
    return new MemberSpec(Objects.requireNonNull(filterName), Scope.EVERYTHING, CLIENT_ONLY);
  }

  /** Runs only on paths that match one of the patterns given. */
  public MemberSpec pattern(String... patterns) {
    return new MemberSpec(filterName, scope.pattern(patterns), dispatchers);
  }

  /** Skips these paths. */
  public MemberSpec exclude(String... patterns) {
    return new MemberSpec(filterName, scope.exclude(patterns), dispatchers);
  }

  /** Runs only on the methods given. {@code GET} brings {@code HEAD}. */
  public MemberSpec methods(String... methods) {
    return new MemberSpec(filterName, scope.methods(methods), dispatchers);
  }

  /** Runs on exactly these kinds of dispatch, in place of {@code REQUEST}. */
  public MemberSpec dispatchers(DispatcherType first, DispatcherType... more) {
    return new MemberSpec(filterName, scope, EnumSet.of(first, more));
  }

  @Override
  public String toString() {
    return filterName + scope + (dispatchers.equals(CLIENT_ONLY) ? "" : " on " + dispatchers);
  }
}
