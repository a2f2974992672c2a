package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.Layout;
import dev.chainsmith.processor.internal.check.analysis.Seat;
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
  private final Layout layout;

  public Reachability(Analysis analysis, Layout layout) {
    this.analysis = analysis;
    this.layout = layout;
  }

  public void check() {
    IdentityHashMap<Membership, List<Chain>> deadIn = new IdentityHashMap<>();
    List<Seat> dead = new ArrayList<>();
    for (Chain chain : layout.chains()) {
      if (analysis.noneIn(chain.takes)) {
        reportShadowed(chain);
        continue;
      }
      for (Seat seat : chain.seats) {
        if (!seat.byWildcard && analysis.noneIn(chain.takes, seat.runs)) {
          if (deadIn.putIfAbsent(seat.membership, new ArrayList<>()) == null) {
            dead.add(seat);
          }
          Objects.requireNonNull(deadIn.get(seat.membership)).add(chain);
        }
      }
    }
    dead.forEach(seat -> reportDead(seat, Objects.requireNonNull(deadIn.get(seat.membership))));
    for (Seat seat : layout.unmatched().seats) {
      if (layout.unplaced().isEmpty()
          && layout.withUnmatched().stream()
              .allMatch(chain -> chain.isUnfiltered() || analysis.noneIn(chain.takes, seat.runs))) {
        reportDead(seat, List.of());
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

  private void reportDead(Seat seat, List<Chain> chains) {
    Scope scope = seat.membership.scope();
    Site annotation = seat.membership.site();
    if (analysis.noneIn(seat.runs)) {
      boolean excluded = !analysis.noneIn(analysis.paths.included(scope, false));
      analysis.report(
          Key.DEAD_MEMBER
              .at(
                  annotation.at(excluded ? "exclude" : "pattern"),
                  seat + " can never run: no path is in " + scope + ".")
              .fix(excluded ? "narrow the exclude." : "correct the pattern."));
      return;
    }
    String where = chains.isEmpty() ? "any chain" : Prose.list(chains, Chain::described);
    String cause = seat + " (" + scope + ") can never run in " + where + ".";
    Formula wanted = seat.runs;
    Site site = scope.patterns().isEmpty() ? seat.site : annotation.at("pattern");
    String fix = "change its pattern, or move it to the chain that takes these requests.";
    if (!chains.isEmpty()) {
      Chain chain = chains.get(0);
      if (!analysis.noneIn(chain.covers, seat.runs)) {
        wanted = analysis.sets.and(chain.covers, seat.runs);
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
