package dev.chainsmith.processor.internal.check.analysis;

import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Site;

/** A member's place in one chain. */
public final class PlacedMember {
  public final Member member;
  public final Membership membership;

  /** The value of {@code chain} that put it here. */
  public final Site site;

  public final boolean byWildcard;

  /** The requests on which it runs, provided that its chain takes them. */
  public final Formula runs;

  /** Written or derived. Set by {@code MemberOrder}. */
  public int order;

  public PlacedMember(
      Member member, Membership membership, Site site, boolean byWildcard, Formula runs) {
    this.member = member;
    this.membership = membership;
    this.site = site;
    this.byWildcard = byWildcard;
    this.runs = runs;
  }

  public PlacedMember copy() {
    return new PlacedMember(member, membership, site, byWildcard, runs);
  }

  public boolean hasSameMemberAs(PlacedMember other) {
    return member.name().equals(other.member.name());
  }

  @Override
  public String toString() {
    return member.label();
  }
}
