package dev.chainsmith.runtime;

import dev.chainsmith.runtime.internal.routing.MemberRule;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.Objects;

/**
 * Which of a chain's requests a filter runs on, with the meanings that {@link
 * dev.chainsmith.annotations.ChainMember} gives. It is immutable: each method returns a copy.
 *
 * <pre>{@code
 * MemberSpec.of("csrf").methods("POST").exclude("/hooks/**")
 * }</pre>
 */
public final class MemberSpec {
  final MemberRule rule;

  private MemberSpec(MemberRule rule) {
    this.rule = rule;
  }

  /** Runs the filter that the builder knows by this name on each client's request in the chain. */
  public static MemberSpec of(String filterName) {
    return new MemberSpec(MemberRule.of(Objects.requireNonNull(filterName)));
  }

  /** Runs only on what one of the patterns matches. Each may start with a method: "POST /a". */
  public MemberSpec pattern(String... patterns) {
    return new MemberSpec(rule.within(rule.scope().pattern(patterns)));
  }

  /** Skips these paths. */
  public MemberSpec exclude(String... patterns) {
    return new MemberSpec(rule.within(rule.scope().exclude(patterns)));
  }

  /** Runs only on the methods given. {@code GET} brings {@code HEAD}. */
  public MemberSpec methods(String... methods) {
    return new MemberSpec(rule.within(rule.scope().methods(methods)));
  }

  /** Runs on exactly these kinds of dispatch, in place of {@code REQUEST}. */
  public MemberSpec dispatchers(DispatcherType first, DispatcherType... more) {
    return new MemberSpec(rule.on(EnumSet.of(first, more)));
  }

  @Override
  public String toString() {
    return rule.toString();
  }
}
