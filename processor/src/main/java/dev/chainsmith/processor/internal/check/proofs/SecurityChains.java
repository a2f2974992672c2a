package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses two Spring Security chains on one request: each assumes that it alone secures it. */
public final class SecurityChains {
  private final Analysis analysis;
  private final Set<List<String>> reported = new HashSet<>();

  public SecurityChains(Analysis analysis) {
    this.analysis = analysis;
  }

  /** Whether two members must not meet on a request. */
  public static boolean clash(Presence presence, Member one, Member other) {
    return one.isSecurityChain()
        && other.isSecurityChain()
        && !one.name().equals(other.name())
        && !presence.alternativesOf(one).contains(other);
  }

  public void check(ChainLayout layout) {
    for (Chain chain : layout.withUnmatched()) {
      List<PlacedMember> placedMembers =
          chain.placedMembers.stream().filter(placed -> placed.member.isSecurityChain()).toList();
      for (int i = 1; i < placedMembers.size(); i++) {
        for (PlacedMember earlier : placedMembers.subList(0, i)) {
          check(chain, earlier, placedMembers.get(i));
        }
      }
    }
  }

  private void check(Chain chain, PlacedMember first, PlacedMember second) {
    if (!clash(analysis.presence, first.member, second.member)) {
      return;
    }
    Witness both = analysis.witness(chain.takes, first.runs, second.runs);
    if (both != null
        && reported.add(
            Stream.of(first, second).map(placed -> placed.member.name()).sorted().toList())) {
      analysis.report(
          Key.INVALID_MEMBER
              .at(
                  second.site,
                  first
                      + " and "
                      + second
                      + " are Spring Security chains, and both would run on one request, for "
                      + chain
                      + ".")
              .showing(analysis.withAllThere(both))
              .fix(
                  "give each a chain or paths of its own. If a profile chooses between them, make both optional, with the same chains, order and scope."));
    }
  }
}
