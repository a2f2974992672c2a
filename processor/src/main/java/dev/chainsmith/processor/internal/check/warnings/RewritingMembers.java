package dev.chainsmith.processor.internal.check.warnings;

import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Warns of members that change a request after it has been routed by its old method or path. */
public final class RewritingMembers {
  private static final String SPRING = "org.springframework.web.filter.";
  private static final String METHOD_REWRITER = SPRING + "HiddenHttpMethodFilter";
  private static final List<String> PATH_REWRITERS =
      List.of(SPRING + "ForwardedHeaderFilter", SPRING + "UrlHandlerFilter");
  private static final List<String> HIDDEN_METHODS = List.of("PUT", "DELETE", "PATCH");

  private final Analysis analysis;
  private final ChainLayout layout;

  public RewritingMembers(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;
    this.layout = layout;
  }

  public void warn() {
    Set<String> warned = new HashSet<>();
    for (Chain chain : layout.withUnmatched()) {
      for (PlacedMember placed : chain.placedMembers) {
        boolean method = placed.member.types().contains(METHOD_REWRITER);
        boolean path = !Collections.disjoint(PATH_REWRITERS, placed.member.types());
        if ((method || path) && !warned.contains(placed.member.name())) {
          Optional<Finding> finding = method ? ofMethod(chain, placed) : ofPath(chain, placed);
          if (finding.isPresent()) {
            warned.add(placed.member.name());
            analysis.report(
                finding
                    .get()
                    .fix(
                        "remove its @ChainMember, and register it with the container ahead of the proxy."));
          }
        }
      }
    }
  }

  private Optional<Finding> ofMethod(Chain chain, PlacedMember placed) {
    for (Map.Entry<String, Scope> routing : routingAround(chain)) {
      Scope scope = routing.getValue();
      if (scope.methodLists().stream().anyMatch(RewritingMembers::tellsHiddenMethodsFromPost)) {
        Formulas sets = analysis.sets;
        Formula all = analysis.paths.requests(scope, false);
        List<Formula> differences = new ArrayList<>();
        for (String method : HIDDEN_METHODS) {
          differences.add(sets.without(all, sets.withMethod(all, method)));
          differences.add(sets.without(sets.withMethod(all, method), all));
        }
        Witness witness =
            analysis.witness(chain.takes, placed.runs, sets.method("POST"), sets.or(differences));
        if (witness != null) {
          return Optional.of(
              finding(placed, "method", routing)
                  .showing(witness)
                  .line(
                      "With a _method parameter, it is served as another method but gets the filters of a POST."));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean tellsHiddenMethodsFromPost(List<String> methods) {
    return HIDDEN_METHODS.stream()
        .anyMatch(method -> methods.contains(method) != methods.contains("POST"));
  }

  private Optional<Finding> ofPath(Chain chain, PlacedMember placed) {
    return routingAround(chain).stream()
        .filter(
            routing ->
                dependsOnPath(routing.getValue()) && !analysis.noneIn(chain.takes, placed.runs))
        .findFirst()
        .map(routing -> finding(placed, "path", routing));
  }

  private static boolean dependsOnPath(Scope scope) {
    return !scope.excludes().isEmpty()
        || (!scope.patterns().isEmpty()
            && scope.patterns().stream().noneMatch(PatternUse::coversEveryPath));
  }

  /** The scopes that decide which filters a request in this chain gets, by their owners. */
  private List<Map.Entry<String, Scope>> routingAround(Chain chain) {
    List<Map.Entry<String, Scope>> scopes = new ArrayList<>();
    layout.chains().forEach(each -> scopes.add(Map.entry(each.toString(), each.scope)));
    chain.placedMembers.forEach(
        placed -> scopes.add(Map.entry(placed.toString(), placed.membership.scope())));
    return scopes;
  }

  private static Finding finding(
      PlacedMember placed, String part, Map.Entry<String, Scope> routing) {
    return Key.REWRITING_MEMBER.at(
        placed.site,
        placed
            + " can change a request's "
            + part
            + ", but only after "
            + routing.getKey()
            + " ("
            + routing.getValue()
            + ") has been chosen or skipped by the old one.");
  }
}
