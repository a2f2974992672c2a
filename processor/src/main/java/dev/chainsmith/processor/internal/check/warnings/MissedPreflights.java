package dev.chainsmith.processor.internal.check.warnings;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Warns of a CORS filter that sees a path's requests, but not the preflights that precede them. */
public final class MissedPreflights {
  private static final String PREFLIGHT = "OPTIONS";

  /** There is no common supertype, so such a filter is known by a word in a name. */
  private static final Pattern CORS =
      Pattern.compile("(?:^cors|Cors|CORS)(?![a-z])|CrossOrigin|PreFlight");

  private final Analysis analysis;
  private final ChainLayout layout;
  private final Set<String> warned = new HashSet<>();

  public MissedPreflights(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;
    this.layout = layout;
  }

  public void warn() {
    for (Chain chain : layout.withUnmatched()) {
      for (PlacedMember placed : chain.placedMembers) {
        if ((placed.membership.scope().namesMethods() || chain.scope.namesMethods())
            && !warned.contains(placed.member.name())
            && isCors(placed.member)) {
          check(chain, placed);
        }
      }
    }
  }

  private static boolean isCors(Member member) {
    return CORS.matcher(member.name()).find()
        || member.types().stream()
            .anyMatch(type -> CORS.matcher(type.substring(type.lastIndexOf('.') + 1)).find());
  }

  private void check(Chain chain, PlacedMember placed) {
    Formulas sets = analysis.sets;
    Formula seen = sets.and(chain.takes, placed.runs, sets.dispatch(Dispatch.REQUEST));
    List<Formula> missed = new ArrayList<>();
    for (Chain other : layout.withUnmatched()) {
      missed.add(sets.not(sets.and(other.takes, sets.or(other.runsOf(placed)))));
    }
    Witness witness = analysis.witness(seen, sets.withMethod(sets.and(missed), PREFLIGHT));
    if (witness == null) {
      return;
    }
    warned.add(placed.member.name());
    Request preflight = new Request(PREFLIGHT, witness.request().path(), Dispatch.REQUEST);
    boolean ownFault = !analysis.solver.mayContain(placed.runs, preflight);
    analysis.report(
        Key.SUSPICIOUS_DECLARATION
            .at(
                ownFault ? placed.membership.site().at("methods") : placed.site,
                placed
                    + " handles CORS, but the methods of "
                    + (ownFault ? "its @ChainMember" : chain)
                    + " keep preflights from it, so browsers refuse the calls that need one.")
            .showing(new Witness(preflight, witness.doubts()))
            .fix("add \"OPTIONS\" to those methods, or name none."));
  }
}
