package dev.chainsmith.processor.internal.check;

import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Site;

/** A member's place in one chain. */
final class Seat {
  final Member member;
  final Membership membership;

  /** The value of {@code chain} that put it here. */
  final Site site;

  final boolean byWildcard;

  /** The requests on which it runs, provided that its chain takes them. */
  final Formula runs;

  /** Written or derived. Set by {@link MemberOrder}. */
  int order;

  Seat(Member member, Membership membership, Site site, boolean byWildcard, Formula runs) {
    this.member = member;
    this.membership = membership;
    this.site = site;
    this.byWildcard = byWildcard;
    this.runs = runs;
  }

  Seat copy() {
    return new Seat(member, membership, site, byWildcard, runs);
  }

  boolean hasSameMemberAs(Seat other) {
    return member.name().equals(other.member.name());
  }

  @Override
  public String toString() {
    return member.label();
  }
}
