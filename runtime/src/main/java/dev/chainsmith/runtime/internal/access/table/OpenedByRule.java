package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Requests that a rule other than a catch-all opens to strangers, and that method security leaves
 * open.
 *
 * @param reach who gets there in the end, after our own check; for files, its cell is one that
 *     exists
 */
public record OpenedByRule(Rule rule, Reach reach) {
  /** Whether our own check refuses the strangers that the rule lets in. */
  public boolean isRefused() {
    return !reach.who().mayAdmitStranger();
  }

  public static List<OpenedByRule> allIn(Access access) {
    List<OpenedByRule> openings = new ArrayList<>();
    for (Endpoint endpoint : access.application.endpoints()) {
      for (Reach reach : existing(access, endpoint)) {
        Passage passage = access.pass(reach.probe(reach.method()), Passage.Upto.METHOD_SECURITY);
        if (!passage.rules.isEmpty() && passage.who.surelyAdmits(Condition.ANONYMOUS)) {
          passage.rules.stream()
              .filter(rule -> !access.ruleUse.isCatchAll(rule))
              .findFirst()
              .ifPresent(rule -> openings.add(new OpenedByRule(rule, reach)));
        }
      }
    }
    return openings;
  }

  private static List<Reach> existing(Access access, Endpoint endpoint) {
    if (!endpoint.kind().isListedOnlyWhereOpen()) {
      return Faults.shown(access.reaches(endpoint));
    }
    Set<Set<Paths>> seen = new HashSet<>();
    return endpoint.files().get().stream()
        .map(access::cellOf)
        .filter(cell -> seen.add(cell.hits()) && access.gets(endpoint, "GET", cell))
        .map(cell -> access.reach(endpoint, "GET", cell))
        .toList();
  }
}
