package dev.chainsmith.processor.internal.check.warnings;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.Layout;
import dev.chainsmith.processor.internal.check.analysis.Seat;
import dev.chainsmith.processor.internal.check.assembly.Relations;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.proofs.Requirements;
import dev.chainsmith.processor.internal.check.proofs.SecurityChains;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Warns where a chain that nobody declared takes requests away from another chain's member. */
public final class BypassedMembers {
  private final Analysis analysis;
  private final Formulas sets;
  private final Layout layout;

  public BypassedMembers(Analysis analysis, Layout layout) {
    this.analysis = analysis;
    this.sets = analysis.sets;
    this.layout = layout;
  }

  /** What has been reported as a leak is not warned of again. */
  public void warn(List<Requirements.Leak> leaks) {
    Set<String> warned = new HashSet<>();
    for (Chain chain : layout.chains()) {
      List<Chain> undeclared =
          chain.rivals.stream().filter(rival -> rival.declaration == null).toList();
      for (Seat seat : chain.seats) {
        if (!undeclared.isEmpty()
            && !seat.byWildcard
            && !seat.membership.scope().patterns().isEmpty()
            && !warned.contains(seat.member.name())) {
          if (warnIfBypassed(chain, seat, undeclared, leaks)) {
            warned.add(seat.member.name());
          }
        }
      }
    }
  }

  private boolean warnIfBypassed(
      Chain home, Seat seat, List<Chain> undeclared, List<Requirements.Leak> leaks) {
    Map<Chain, Witness> bypasses = new LinkedHashMap<>();
    for (Chain rival : undeclared) {
      if (rival.covers.isPlainlyApartFrom(seat.runs)
          || leaks.stream()
              .anyMatch(leak -> leak.chain().equals(rival) && leak.filter().selects(seat.member))) {
        continue;
      }

      Witness witness =
          analysis.witness(
              rival.takes, home.covers, seat.runs, sets.not(sets.or(rival.runsOf(seat))));
      if (witness != null) {
        bypasses.put(rival, witness);
      }
    }
    if (bypasses.isEmpty() || analysis.noneIn(home.takes, seat.runs)) {
      return false;
    }
    Chain first = bypasses.keySet().iterator().next();
    Witness witness = bypasses.values().iterator().next();

    analysis.report(
        Key.BYPASSED_MEMBER
            .at(
                analysis.siteOfMatch(seat.membership.scope().patterns(), witness, seat.site),
                seat
                    + " names "
                    + seat.membership.scope()
                    + " in "
                    + home
                    + ", but does not run on the part that goes to "
                    + Prose.list(bypasses.keySet(), Chain::described)
                    + ".")
            .showing(witness)
            .line("Only the first chain that matches a request runs.")
            .fix(
                joining(seat, first)
                    + "declare @Chain(name = "
                    + Text.quote(first.name)
                    + ") to say that this is meant."));
    return true;
  }

  /** The first half of the fix, which is empty where a member cannot join a chain. */
  private String joining(Seat seat, Chain chain) {
    if (chain.seats.stream()
        .anyMatch(other -> SecurityChains.clash(analysis.presence, seat.member, other.member))) {
      return "";
    }
    boolean keepsItsOrder =
        !Relations.hasAny(seat)
            && chain.seats.stream().noneMatch(other -> other.order == seat.order);
    return "repeat its @ChainMember with chain = "
        + Text.quote(chain.name)
        + ", pattern = "
        + chain.scope.patternArray()
        + (keepsItsOrder ? "" : " and an order of its own")
        + ", or ";
  }
}
