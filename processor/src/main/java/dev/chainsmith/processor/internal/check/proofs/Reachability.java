package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/** Finds the chains and members that no request can reach. */
public final class Reachability {
  private final Analysis analysis;
  private final ChainLayout layout;

  public Reachability(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;
    this.layout = layout;
  }

  public void check() {
    IdentityHashMap<Membership, List<Chain>> deadIn = new IdentityHashMap<>();
    List<PlacedMember> dead = new ArrayList<>();
    for (Chain chain : layout.chains()) {
      if (analysis.noneIn(chain.takes)) {
        reportShadowed(chain);
        continue;
      }
      for (PlacedMember placed : chain.placedMembers) {
        if (!placed.byWildcard && analysis.noneIn(chain.takes, placed.runs)) {
          if (deadIn.putIfAbsent(placed.membership, new ArrayList<>()) == null) {
            dead.add(placed);
          }
          Objects.requireNonNull(deadIn.get(placed.membership)).add(chain);
        }
      }
    }
    dead.forEach(
        placed -> reportDead(placed, Objects.requireNonNull(deadIn.get(placed.membership))));
    for (PlacedMember placed : layout.unmatched().placedMembers) {
      if (layout.unplaced().isEmpty()
          && layout.withUnmatched().stream()
              .allMatch(
                  chain -> chain.isUnfiltered() || analysis.noneIn(chain.takes, placed.runs))) {
        reportDead(placed, List.of());
      }
    }
  }

  private void reportShadowed(Chain chain) {
    if (chain.covers.isFaulty()) {
      return;
    }
    if (analysis.noneIn(chain.covers)) {
      analysis.report(
          Key.INVALID_PATTERN
              .at(
                  chain.patternSite(),
                  "No path that can be routed matches " + chain.described() + ".")
              .fix("correct the pattern; a segment is never empty, \".\" or \"..\"."));
      return;
    }
    List<Chain> takers = new ArrayList<>(chain.rivals);
    takers.removeIf(rival -> analysis.noneIn(chain.matches, rival.takes));
    Finding finding =
        Key.SHADOWED_CHAIN.at(
            chain.patternSite(),
            "No request reaches "
                + chain.described()
                + ": "
                + Prose.list(takers, Chain::described)
                + (takers.size() == 1
                    ? " is tried first and takes"
                    : " are tried first and together take")
                + " them all.");
    OptionalInt lowest = takers.stream().flatMapToInt(taker -> taker.order().stream()).min();
    // Moving it ahead of a chain that lies within it would only hide that one instead.
    boolean canGoFirst =
        takers.stream()
            .noneMatch(
                taker ->
                    taker.order().equals(chain.order())
                        || analysis.noneIn(taker.takes, analysis.sets.not(chain.matches)));
    analysis.report(
        withDestination(finding, chain.covers, takers)
            .fix(
                canGoFirst && lowest.orElseThrow() > Integer.MIN_VALUE
                    ? (chain.order().isPresent()
                            ? "give " + chain + " order = " + (lowest.orElseThrow() - 1)
                            : chain.toAdd("order = " + (lowest.orElseThrow() - 1)))
                        + ", or narrow the earlier chains."
                    : "remove " + chain + ", or narrow the earlier chains."));
  }

  private void reportDead(PlacedMember placed, List<Chain> chains) {
    Scope scope = placed.membership.scope();
    Site annotation = placed.membership.site();
    if (analysis.noneIn(placed.runs)) {
      boolean excluded = !analysis.noneIn(analysis.paths.included(scope, false));
      analysis.report(
          Key.DEAD_MEMBER
              .at(
                  annotation.at(excluded ? "exclude" : "pattern"),
                  placed + " can never run: no path is in " + scope + ".")
              .fix(excluded ? "narrow the exclude." : "correct the pattern."));
      return;
    }
    String where = chains.isEmpty() ? "any chain" : Prose.list(chains, Chain::described);
    String cause = placed + " (" + scope + ") can never run in " + where + ".";
    Formula wanted = placed.runs;
    Site site = scope.patterns().isEmpty() ? placed.site : annotation.at("pattern");
    String fix = "change its pattern, or move it to the chain that takes these requests.";
    if (!chains.isEmpty()) {
      Chain chain = chains.get(0);
      if (!analysis.noneIn(chain.covers, placed.runs)) {
        wanted = analysis.sets.and(chain.covers, placed.runs);
      } else if (analysis.noneIn(analysis.methods(chain.scope), analysis.methods(scope))) {
        site = annotation.at("methods");
        fix = "give it a method that " + chain + " takes, or move it to another chain.";
      }
    }
    analysis.report(
        withDestination(Key.DEAD_MEMBER.at(site, cause), wanted, layout.withUnmatched()).fix(fix));
  }

  /** Adds one of some requests, and where it goes instead. */
  private Finding withDestination(Finding finding, Formula requests, List<Chain> candidates) {
    Finding best = finding;
    for (Chain chain : candidates) {
      Witness witness = analysis.witness(requests, chain.takes);
      if (witness != null) {
        best =
            finding
                .showing(witness)
                .line(chain.isStandIn() ? "It matches no chain." : "It goes to " + chain + ".");
        if (witness.isCertain()) {
          break;
        }
      }
    }
    return best;
  }
}
