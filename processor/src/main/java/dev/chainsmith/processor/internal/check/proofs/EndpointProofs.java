package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.endpoints.Candidate;
import dev.chainsmith.processor.internal.check.endpoints.EndpointSets;
import dev.chainsmith.processor.internal.check.endpoints.ReachingRequest;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Proves that each endpoint is behind what it needs, or finds the requests that get past that. */
public final class EndpointProofs {
  /**
   * Several times what an ordinary endpoint costs, so that their number never ends the analysis.
   */
  private static final int BUDGET_OF_AN_ENDPOINT = 50_000;

  /** The clients' requests that a chain lets through without some need. */
  private record Opening(Chain chain, Formula requests) {}

  private record Openings(List<Opening> byChain, Formula all) {}

  private final Analysis analysis;
  private final Formulas sets;
  private final ChainLayout layout;
  private final List<Endpoint> endpoints;
  private final EndpointSets mappings;
  private final OpenEndpoints open;
  private final Map<Need, Openings> openings = new HashMap<>();

  public EndpointProofs(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;
    this.sets = analysis.sets;
    this.layout = layout;
    open = new OpenEndpoints(new HiddenSettings(analysis, layout));
    endpoints = analysis.declarations.claims().endpoints();
    mappings = new EndpointSets(sets, analysis.solver, endpoints);
  }

  /** The verdicts, which hold only if no error was reported. */
  public List<RoutingTable.Verdict> prove() {
    List<RoutingTable.Verdict> verdicts = new ArrayList<>();
    for (Endpoint endpoint : endpoints) {
      sets.grant(BUDGET_OF_AN_ENDPOINT);
      Set<String> doubts = new TreeSet<>();
      for (Need need : endpoint.needs()) {
        Openings ways = openings.computeIfAbsent(need, this::openingsOf);
        for (Mapping mapping : endpoint.mappings()) {
          Candidate candidate = new Candidate(endpoint, mapping);
          mappings.doubtAboutMount(candidate, ways.all).ifPresent(doubts::add);
          if (!mappings.isPlainlyApart(candidate, ways.all)) {
            ways.byChain.forEach(way -> explore(candidate, need, way, doubts));
          }
        }
      }
      verdicts.add(new RoutingTable.Verdict(endpoint, List.copyOf(doubts)));
    }
    open.findings().forEach(analysis::report);
    return List.copyOf(verdicts);
  }

  private Openings openingsOf(Need need) {
    List<Opening> byChain = new ArrayList<>();
    if (layout.unplaced().stream().noneMatch(need::isMetBy)) {
      for (Chain chain : layout.withUnmatched()) {
        Formula requests =
            sets.withDispatch(
                sets.and(chain.takes, analysis.avoiding(chain, need::isMetBy)), Dispatch.REQUEST);
        if (!analysis.noneIn(requests)) {
          byChain.add(new Opening(chain, requests));
        }
      }
    }
    return new Openings(byChain, sets.or(byChain.stream().map(Opening::requests).toList()));
  }

  /** Notes each cause for which one chain leaves a mapping open, so that one run shows them all. */
  private void explore(Candidate candidate, Need need, Opening way, Set<String> doubts) {
    if (mappings.isPlainlyApart(candidate, way.requests)) {
      return;
    }
    Formula left = way.requests;
    Set<Formula> explained = new HashSet<>();
    for (ReachingRequest reach = mappings.reach(candidate, left);
        reach != null;
        reach = mappings.reach(candidate, left)) {
      Witness witness = reach.witness();
      if (!analysis.isCertainButForPresence(witness)
          && candidate.endpoint().framework() == Framework.SPRING_MVC) {
        doubts.addAll(witness.doubts());
        return;
      }
      MemberDemand demand = new MemberDemand.OfEndpoint(need, mappings);
      LeakCause cause =
          new LeakCauses(analysis, layout, demand, way.chain, witness.request()).find();
      if (!explained.add(cause.requests())) {
        return;
      }
      open.add(cause, candidate, need, reach);
      left = sets.without(left, cause.requests());
    }
  }
}
