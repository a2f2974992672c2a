package dev.chainsmith.processor.internal.check;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.assembly.ChainAssembly;
import dev.chainsmith.processor.internal.check.assembly.ChainOrder;
import dev.chainsmith.processor.internal.check.assembly.Limits;
import dev.chainsmith.processor.internal.check.assembly.MemberOrder;
import dev.chainsmith.processor.internal.check.assembly.TableAssembly;
import dev.chainsmith.processor.internal.check.logic.Budget;
import dev.chainsmith.processor.internal.check.proofs.EndpointProofs;
import dev.chainsmith.processor.internal.check.proofs.Reachability;
import dev.chainsmith.processor.internal.check.proofs.Requirements;
import dev.chainsmith.processor.internal.check.proofs.SecurityChains;
import dev.chainsmith.processor.internal.check.warnings.BroadExemptions;
import dev.chainsmith.processor.internal.check.warnings.BypassedMembers;
import dev.chainsmith.processor.internal.check.warnings.MissedDispatches;
import dev.chainsmith.processor.internal.check.warnings.MissedPreflights;
import dev.chainsmith.processor.internal.check.warnings.RewritingMembers;
import dev.chainsmith.processor.internal.check.warnings.SimilarChainNames;
import dev.chainsmith.processor.internal.check.warnings.SuspiciousPatterns;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.RoutingTable;
import java.util.List;
import java.util.Optional;

/** Runs every check, each on what the earlier ones have settled. */
public final class Checker {
  private Checker() {}

  /** The routing table, which is right only if no error was added to the findings. */
  public static Optional<RoutingTable> check(Declarations declarations, List<Finding> findings) {
    SuspiciousPatterns.check(declarations, findings);
    Analysis analysis = new Analysis(declarations, findings);
    try {
      ChainLayout layout = new ChainAssembly(analysis).assemble();
      if (!Limits.hold(declarations, layout.chains(), findings)) {
        return Optional.empty();
      }
      layout = new ChainOrder(analysis).sort(layout);
      new Reachability(analysis, layout).check();
      new MemberOrder(analysis).sort(layout);
      new SecurityChains(analysis).check(layout);
      List<Requirements.Leak> leaks = new Requirements(analysis, layout).prove();
      new BypassedMembers(analysis, layout).warn(leaks);
      new BroadExemptions(analysis, layout, leaks).warn();
      new SimilarChainNames(analysis, layout).warn();
      new MissedDispatches(analysis, layout).warn();
      new MissedPreflights(analysis, layout).warn();
      new RewritingMembers(analysis, layout).warn();
      List<RoutingTable.Verdict> endpoints = new EndpointProofs(analysis, layout).prove();
      return Optional.of(new TableAssembly(analysis, layout).table(endpoints));
    } catch (Budget.Exceeded e) {
      findings.add(Limits.budgetExceeded(analysis.paths.costliest()));
      return Optional.empty();
    }
  }
}
