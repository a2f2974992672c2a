package dev.chainsmith.processor.internal.check;

import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Warns where a chain takes requests away from filters, and probably not on purpose. */
final class Exemptions {
  private final Analysis analysis;
  private final Formulas sets;
  private final Layout layout;

  Exemptions(Analysis analysis, Layout layout) {
    this.analysis = analysis;
    this.sets = analysis.sets;
    this.layout = layout;
  }

  /** What has been reported as a leak is not warned of again. */
  void warn(List<Requirements.Leak> leaks) {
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
      if (chain.isUnfiltered() && leaks.stream().noneMatch(leak -> leak.chain().equals(chain))) {
        warnIfBroad(chain);
      }
    }
  }

  private boolean warnIfBypassed(
      Chain home, Seat seat, List<Chain> undeclared, List<Requirements.Leak> leaks) {
    Map<Chain, Witness> bypasses = new LinkedHashMap<>();
    for (Chain rival : undeclared) {
      if (rival.covers.isPlainlyApartFrom(seat.runs)
          || leaks.stream()
              .anyMatch(leak -> leak.chain().equals(rival) && seat.member.isA(leak.filter()))) {
        continue;
      }
      List<Formula> runsThere =
          rival.seats.stream().filter(seat::hasSameMemberAs).map(other -> other.runs).toList();
      Witness witness =
          analysis.witness(rival.takes, home.covers, seat.runs, sets.not(sets.or(runsThere)));
      if (witness != null) {
        bypasses.put(rival, witness);
      }
    }
    if (bypasses.isEmpty() || analysis.noneIn(home.takes, seat.runs)) {
      return false;
    }
    Chain first = bypasses.keySet().iterator().next();
    Witness witness = bypasses.values().iterator().next();
    String pattern =
        Prose.array(
            first.scope.patterns().isEmpty() ? List.of("/**") : first.scope.patternTexts(),
            Text::quote);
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
                "repeat its @ChainMember with chain = "
                    + Text.quote(first.name)
                    + ", pattern = "
                    + pattern
                    + ", or declare @Chain(name = "
                    + Text.quote(first.name)
                    + ") to say that this is meant."));
    return true;
  }

  private void warnIfBroad(Chain exempt) {
    List<Chain> filtered =
        layout.chains().stream()
            .filter(chain -> !chain.isUnfiltered() && chain.rivals.contains(exempt))
            .toList();
    for (PatternUse use : exempt.scope.patterns()) {
      List<Segment> segments = use.pattern().segments;
      if (segments.size() < 2 || segments.get(0).kind != Segment.Kind.DEEP) {
        continue;
      }
      for (Chain chain : filtered) {
        Formula someMember = sets.or(chain.seats.stream().map(seat -> seat.runs).toList());
        Witness witness =
            analysis.witness(analysis.paths.of(use, true), exempt.takes, chain.covers, someMember);
        if (witness != null) {
          analysis.report(
              Key.BROAD_EXEMPTION
                  .at(
                      use.site(),
                      "Unfiltered "
                          + exempt
                          + " takes "
                          + use.text()
                          + " at every depth, also from "
                          + chain.described()
                          + ".")
                  .showing(witness)
                  .line(
                      "A handler whose mapping ends in a variable or a wildcard serves such a path with no filter.")
                  .fix(
                      "anchor it to a folder of static files, as in pattern = "
                          + Text.quote("/static" + use.text())
                          + "."));
          break;
        }
      }
    }
  }
}
