package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Selector;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Proves each {@code @RequireFilter}, or shows a request that gets past it. */
public final class Requirements {
  /** A chain through which a request avoids a required filter. */
  public record Leak(Chain chain, Selector filter, Witness witness) {}

  private final Analysis analysis;

  private final ChainLayout layout;

  public Requirements(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;

    this.layout = layout;
  }

  /** Returns the leaks, all of which it has reported. */
  public List<Leak> prove() {
    List<Leak> leaks = new ArrayList<>();
    for (Requirement requirement : analysis.declarations.requirements()) {
      if (!requirement.dispatchers().isEmpty()
          && layout.unplaced().stream().noneMatch(requirement.filter()::selects)) {
        leaks.addAll(prove(requirement));
      }
    }
    return leaks;
  }

  private List<Leak> prove(Requirement requirement) {
    Formula claimed = analysis.paths.requests(requirement.scope(), requirement.dispatchers());
    if (analysis.noneIn(claimed)) {
      analysis.report(
          Key.INVALID_DECLARATION
              .at(
                  requirement
                      .site()
                      .at(requirement.scope().excludes().isEmpty() ? "pattern" : "exclude"),
                  "This requirement proves nothing: no path is in " + requirement.scope() + ".")
              .fix("correct its pattern, or narrow its exclude."));
    }
    List<Leak> leaks = new ArrayList<>();
    for (Chain chain : layout.withUnmatched()) {
      if (!chain.takes.isPlainlyApartFrom(claimed)) {
        Witness witness =
            analysis.witness(
                claimed, chain.takes, analysis.avoiding(chain, requirement.filter()::selects));
        if (witness != null) {
          leaks.add(new Leak(chain, requirement.filter(), witness));
        }
      }
    }
    leaks.sort(
        Comparator.comparing((Leak leak) -> !leak.witness.isCertain())
            .thenComparing(leak -> !leak.witness.request().passesDefaultFirewall()));
    if (!leaks.isEmpty()) {
      report(requirement, leaks);
    }
    return leaks;
  }

  private void report(Requirement requirement, List<Leak> leaks) {
    Leak leak = leaks.get(0);
    Finding finding =
        Key.UNGUARDED_REQUEST
            .at(
                analysis.siteOfMatch(
                    requirement.scope().patterns(),
                    leak.witness,
                    requirement
                        .site()
                        .at(requirement.filter() instanceof Selector.Named ? "member" : "filter")),
                requirement.filter().label()
                    + " is required on "
                    + requirement.scope()
                    + (leak.witness.isCertain()
                        ? ", but this request avoids it."
                        : ", but that cannot be proved."))
            .showing(leak.witness);
    MemberDemand demand = new MemberDemand.OfRequirement(requirement);
    LeakCause cause =
        new LeakCauses(analysis, layout, demand, leak.chain, leak.witness.request()).find();
    finding = finding.line(cause.explanation());
    if (leaks.size() > 1) {
      finding =
          finding.line(
              "It is not assured for "
                  + Prose.list(leaks.subList(1, leaks.size()), other -> other.chain.toString())
                  + " either.");
    }
    analysis.report(finding.fix(cause.fix()));
  }
}
