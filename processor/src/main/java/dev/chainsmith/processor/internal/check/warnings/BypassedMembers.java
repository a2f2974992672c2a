package dev.chainsmith.processor.internal.check.warnings;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.check.assembly.OrderConstraints;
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
  private final ChainLayout layout;

  public BypassedMembers(Analysis analysis, ChainLayout layout) {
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
      for (PlacedMember placed : chain.placedMembers) {
        if (!undeclared.isEmpty()
            && !placed.byWildcard
            && !placed.membership.scope().patterns().isEmpty()
            && !warned.contains(placed.member.name())) {
          if (warnIfBypassed(chain, placed, undeclared, leaks)) {
            warned.add(placed.member.name());
          }
        }
      }
    }
  }

  private boolean warnIfBypassed(
      Chain home, PlacedMember placed, List<Chain> undeclared, List<Requirements.Leak> leaks) {
    Map<Chain, Witness> bypasses = new LinkedHashMap<>();
    for (Chain rival : undeclared) {
      if (rival.covers.isPlainlyApartFrom(placed.runs)
          || leaks.stream()
              .anyMatch(
                  leak -> leak.chain().equals(rival) && leak.filter().selects(placed.member))) {
        continue;
      }

      Witness witness =
          analysis.witness(
              rival.takes, home.covers, placed.runs, sets.not(sets.or(rival.runsOf(placed))));
      if (witness != null) {
        bypasses.put(rival, witness);
      }
    }
    if (bypasses.isEmpty() || analysis.noneIn(home.takes, placed.runs)) {
      return false;
    }
    Chain first = bypasses.keySet().iterator().next();
    Witness witness = bypasses.values().iterator().next();

    analysis.report(
        Key.BYPASSED_MEMBER
            .at(
                analysis.siteOfMatch(placed.membership.scope().patterns(), witness, placed.site),
                placed
                    + " names "
                    + placed.membership.scope()
                    + " in "
                    + home
                    + ", but does not run on the part that goes to "
                    + Prose.list(bypasses.keySet(), Chain::described)
                    + ".")
            .showing(witness)
            .line("Only the first chain that matches a request runs.")
            .fix(
                joining(placed, first)
                    + "declare @Chain(name = "
                    + Text.quote(first.name)
                    + ") to say that this is meant."));
    return true;
  }

  /** The first half of the fix, which is empty where a member cannot join a chain. */
  private String joining(PlacedMember placed, Chain chain) {
    if (chain.placedMembers.stream()
        .anyMatch(other -> SecurityChains.clash(analysis.presence, placed.member, other.member))) {
      return "";
    }
    boolean keepsItsOrder =
        !OrderConstraints.hasAny(placed)
            && chain.placedMembers.stream().noneMatch(other -> other.order == placed.order);
    return "repeat its @ChainMember with chain = "
        + Text.quote(chain.name)
        + ", pattern = "
        + chain.scope.patternArray()
        + (keepsItsOrder ? "" : " and an order of its own")
        + ", or ";
  }
}
