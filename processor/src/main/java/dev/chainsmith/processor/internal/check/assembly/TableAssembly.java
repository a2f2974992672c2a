package dev.chainsmith.processor.internal.check.assembly;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.RoutingTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Copies the result of the analysis into the model, with the requests that get no filter. */
public final class TableAssembly {
  private final Analysis analysis;
  private final ChainLayout layout;

  public TableAssembly(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;
    this.layout = layout;
  }

  public RoutingTable table(List<RoutingTable.Verdict> endpoints) {
    List<RoutingTable.Route> routes = new ArrayList<>();
    for (Chain chain : layout.chains()) {
      routes.add(
          new RoutingTable.Route(
              chain.name,
              chain.scope,
              chain.matchers(),
              chain.onlyWith,
              chain.isUnfiltered(),
              chain.reason,
              placements(chain)));
    }
    List<RoutingTable.Gap> gaps = new ArrayList<>();
    for (Chain chain : layout.withUnmatched()) {
      gap(chain).ifPresent(gaps::add);
    }
    return new RoutingTable(
        analysis.declarations,
        List.copyOf(routes),
        placements(layout.unmatched()),
        List.copyOf(gaps),
        endpoints);
  }

  private static List<RoutingTable.Placement> placements(Chain chain) {
    return chain.placedMembers.stream()
        .map(placed -> new RoutingTable.Placement(placed.member, placed.membership, placed.order))
        .toList();
  }

  private Optional<RoutingTable.Gap> gap(Chain chain) {
    Formulas sets = analysis.sets;
    Formula bare =
        sets.and(
            chain.takes, sets.dispatch(Dispatch.REQUEST), analysis.avoiding(chain, member -> true));
    boolean anyOptional =
        chain.placedMembers.stream()
            .anyMatch(
                placed ->
                    !analysis.presence.assures(placed.member, member -> true)
                        && !chain.onlyWith.equals(List.of(placed.member)));
    String reason =
        chain.isStandIn()
            ? "It matches no chain and is let through"
            : "It goes to "
                + chain
                + (chain.isUnfiltered() ? ", which is unfiltered" : ", where no member runs on it");
    String whole = reason + (anyOptional ? ", leaving aside optional members." : ".");
    return Optional.ofNullable(analysis.solver.witness(bare))
        .map(witness -> new RoutingTable.Gap(witness, whole));
  }
}
