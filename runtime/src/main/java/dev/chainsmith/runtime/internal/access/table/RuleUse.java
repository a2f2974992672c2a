package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.runtime.internal.access.condition.Change;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Application;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.model.SecurityChain;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.paths.Splitter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tries the rules on every kind of request, mapped or not, to find those that decide none. */
final class RuleUse {
  /** A rule that decides no request, and one request for it that passes on weaker terms. */
  record Hidden(SecurityChain chain, Rule rule, Probe probe, Passage passage) {}

  final List<Hidden> hiddenRules = new ArrayList<>();
  private final Set<Rule> catchAlls = new HashSet<>();

  /** The chains that get the paths which no pattern names. */
  private final Set<SecurityChain> forTheRest = new HashSet<>();

  /** For a rule, the stricter ones that it hides. */
  private final Map<Rule, List<Rule>> hidden = new HashMap<>();

  private record Trial(Probe probe, Passage passage) {}

  RuleUse(Application application, Set<Paths> patterns) {
    List<PathCell> cells = new Splitter(patterns).split(Paths.ALL, List.of());
    List<Probe> probes = new ArrayList<>();
    for (PathCell cell : cells) {
      for (String method : HttpMethods.STANDARD) {
        probes.add(new Probe(method, cell, null, false));
      }
    }
    int fewest = cells.stream().mapToInt(cell -> cell.hits().size()).min().orElse(0);
    for (Probe probe : probes) {
      if (probe.cell().hits().size() == fewest) {
        forTheRest.addAll(trial(application, probe).passage.chains);
      }
    }
    Set<Rule> unused = new HashSet<>();
    for (SecurityChain chain : application.allChains()) {
      for (Rule rule : chain.rules()) {
        boolean takesAll = probes.stream().allMatch(probe -> rule.requests.take(probe).isAnyone());
        (takesAll ? catchAlls : unused).add(rule);
      }
    }
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < probes.size() && !unused.isEmpty(); i++) {
      trials.add(trial(application, probes.get(i)));
      trials.get(i).passage.rules.forEach(unused::remove);
    }
    for (SecurityChain chain : application.allChains()) {
      boolean isMember = !application.chains().contains(chain);
      chain.rules().stream()
          .filter(unused::contains)
          .forEach(rule -> findHiding(chain, isMember, rule, trials));
    }
  }

  private static Trial trial(Application application, Probe probe) {
    return new Trial(
        probe,
        new Passage(
            application, probe, Passage.Upto.RULES, Passage.Doubtful.BOTH_WAYS, rule -> ""));
  }

  private void findHiding(SecurityChain chain, boolean isMember, Rule rule, List<Trial> trials) {
    trials.stream()
        .filter(trial -> trial.probe.cell().certain() && rule.requests.take(trial.probe).isAnyone())
        .filter(
            trial ->
                isMember
                    ? trial.passage.chains.contains(chain)
                    : chain.takes().take(trial.probe).isAnyone())
        .filter(
            trial ->
                Change.between(chain.stranger().judge(rule.verdict), trial.passage.who)
                    == Change.OPENED)
        .findFirst()
        .ifPresent(trial -> note(chain, rule, trial));
  }

  private void note(SecurityChain chain, Rule rule, Trial trial) {
    trial.passage.rules.forEach(
        first -> hidden.computeIfAbsent(first, k -> new ArrayList<>()).add(rule));
    hiddenRules.add(new Hidden(chain, rule, trial.probe, trial.passage));
  }

  boolean isCatchAll(Rule rule) {
    return catchAlls.contains(rule);
  }

  /** Null unless strangers surely pass, and something on the way names these requests. */
  @Nullable Opener openerOf(Passage passage) {
    if (!passage.who.surelyAdmits(Condition.ANONYMOUS)) {
      return null;
    }
    for (Rule rule : passage.rules) {
      if (!isCatchAll(rule)) {
        boolean isOfLogin = rule.requests.patterns().stream().anyMatch(Paths::isOneUrl);
        return new Opener(
            isOfLogin ? "the permitAll() of the login or logout page" : "the rule " + rule,
            rule.requests);
      }
    }
    for (SecurityChain chain : passage.chains) {
      if (!forTheRest.contains(chain)) {
        return new Opener("the open " + chain.name(), Requests.allOf(passage.scopes));
      }
    }
    return null;
  }

  /** What to add where a reason names this rule. */
  String remark(Rule rule, Probe probe) {
    for (Rule later : hidden.getOrDefault(rule, List.of())) {
      if (later.requests.take(probe).isAnyone()) {
        return ", which stands before " + later;
      }
    }
    return "";
  }
}
