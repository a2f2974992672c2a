package dev.chainsmith.processor.internal.check.warnings;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns of a member that runs on a kind of dispatch which a member named in its after skips. */
public final class MissedDispatches {
  private final Analysis analysis;
  private final ChainLayout layout;
  private final Set<Site> warned = new HashSet<>();

  public MissedDispatches(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;
    this.layout = layout;
  }

  public void warn() {
    for (Chain chain : layout.withUnmatched()) {
      for (PlacedMember placed : chain.placedMembers) {
        // A well-known filter's default is for its own sake, and relies on nobody.
        if (placed.membership.dispatchersWritten()) {
          for (int i = 0; i < placed.membership.after().size(); i++) {
            check(chain, placed, i);
          }
        }
      }
    }
  }

  private void check(Chain chain, PlacedMember placed, int index) {
    JavaType type = placed.membership.after().get(index);
    List<PlacedMember> earlier =
        chain.placedMembers.stream()
            .filter(other -> other.member.isA(type) && !other.hasSameMemberAs(placed))
            .toList();
    List<Dispatch> skipped = new ArrayList<>(placed.membership.dispatchers());
    earlier.forEach(other -> skipped.removeAll(other.membership.dispatchers()));
    if (earlier.isEmpty() || skipped.isEmpty()) {
      return;
    }
    Site site = placed.membership.site().at("after", index);
    Witness witness =
        analysis.witness(chain.takes, analysis.paths.requests(placed.membership.scope(), skipped));
    if (witness != null && warned.add(site)) {
      PlacedMember first = earlier.get(0);
      List<Dispatch> wanted = new ArrayList<>(first.membership.dispatchers());
      wanted.addAll(skipped);
      analysis.report(
          Key.MISSED_DISPATCH
              .at(
                  site,
                  placed
                      + " is to run after "
                      + first
                      + ", but also runs on "
                      + Prose.list(skipped, Dispatch::name)
                      + " dispatches, which that skips.")
              .showing(witness)
              .fix(
                  "give "
                      + first
                      + " "
                      + Dispatch.attribute(wanted)
                      + ", or use an order in place of after if it need not have run."));
    }
  }
}
