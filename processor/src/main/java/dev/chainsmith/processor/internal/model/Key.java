package dev.chainsmith.processor.internal.model;

import java.util.List;

/** The kinds of diagnostic. Their labels are public: users search for them and suppress by them. */
public enum Key {
  INVALID_MEMBER("InvalidMember", true),
  INVALID_PATTERN("InvalidPattern", true),
  INVALID_DECLARATION("InvalidDeclaration", true),
  AMBIGUOUS_ORDER("AmbiguousOrder", true),
  ORDER_CONFLICT("OrderConflict", true),
  AMBIGUOUS_CHAINS("AmbiguousChains", true),
  SHADOWED_CHAIN("ShadowedChain", true),
  DEAD_MEMBER("DeadMember", true),
  UNGUARDED_REQUEST("UnguardedRequest", true),
  UNGUARDED_ENDPOINT("UnguardedEndpoint", true),
  LOST_FILTER("LostFilter", true),
  LIMIT_EXCEEDED("LimitExceeded", true),
  INCOMPLETE_BUILD("IncompleteBuild", true),
  SUSPICIOUS_PATTERN("SuspiciousPattern", false),
  BYPASSED_MEMBER("BypassedMember", false),
  BROAD_EXEMPTION("BroadExemption", false),
  REWRITING_MEMBER("RewritingMember", false),
  MISSED_DISPATCH("MissedDispatch", false),
  SUSPICIOUS_DECLARATION("SuspiciousDeclaration", false);

  public final String label;
  public final boolean isError;

  Key(String label, boolean isError) {
    this.label = label;
    this.isError = isError;
  }

  /** Starts a finding with a sentence that gives its cause. */
  public Finding at(Site site, String cause) {
    return new Finding(this, site, List.of(cause));
  }
}
