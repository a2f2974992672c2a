package dev.chainsmith.runtime;

import dev.chainsmith.runtime.internal.explain.ExplainedRouting;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What would happen to a request, and why. It prints as a short report.
 *
 * <pre>{@code
 * assertEquals(List.of("tokenFilter"), proxy.explain("GET", "/api/x").members());
 * }</pre>
 */
public final class Explanation {
  /** Where the request ends up. */
  public enum Outcome {
    /** A chain takes it. */
    MATCHED,
    /** No chain takes it, and it is let through. */
    UNMATCHED,
    /** No chain takes it, and it gets a 403. */
    DENIED,
    /** The firewall refuses it. */
    REJECTED,
    /** A matcher or a custom firewall looks at more than the method and the URL. */
    NEEDS_REQUEST
  }

  private final ExplainedRouting inquiry;

  Explanation(ExplainedRouting inquiry) {
    this.inquiry = inquiry;
  }

  /** Where the request ends up. */
  public Outcome outcome() {
    return inquiry.outcome;
  }

  /** Why it was refused, or could not be decided. */
  public Optional<String> reason() {
    return Optional.ofNullable(inquiry.reason);
  }

  /** The chains that were tried and did not take it, in order, each with the reason in words. */
  public Map<String, String> passedOver() {
    return Collections.unmodifiableMap(inquiry.passedOver);
  }

  /** The name of the chain that takes it. */
  public Optional<String> chain() {
    return Optional.ofNullable(inquiry.chain);
  }

  /** The names of the filters that run, in order. */
  public List<String> members() {
    return inquiry.members;
  }

  /** The chain's members that do not run, each with the reason in words. */
  public Map<String, String> skipped() {
    return Collections.unmodifiableMap(inquiry.skipped);
  }

  @Override
  public String toString() {
    return inquiry.toString();
  }
}
