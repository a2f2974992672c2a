package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.model.SecurityChain;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A rule that opens a whole list, and what it hides of the stricter rules after it. */
public final class OpeningRule {
  /** Some requests that a rule was to close, and that an earlier one opens. */
  public record HiddenPart(Rule stricter, Probe example) {}

  private final Access access;
  private final String name;

  public OpeningRule(Access access, String name) {
    this.access = access;
    this.name = name;
  }

  public boolean isUsed() {
    return access.application.allChains().stream()
        .flatMap(chain -> chain.rules().stream())
        .anyMatch(rule -> rule.toString().equals(name));
  }

  /** Of the rules that stand after it. */
  public List<HiddenPart> hidden() {
    List<HiddenPart> hidden = new ArrayList<>();
    for (SecurityChain chain : access.application.allChains()) {
      List<Rule> rules = chain.rules();
      int at = rules.stream().map(Rule::toString).toList().indexOf(name);
      for (Rule later : at < 0 ? List.<Rule>of() : rules.subList(at + 1, rules.size())) {
        if (!access.ruleUse.isCatchAll(later)
            && !chain.stranger().judge(later.verdict).surelyAdmits(Condition.ANONYMOUS)) {
          probesOf(later)
              .filter(probe -> access.pass(probe, Passage.Upto.RULES).rules.contains(rules.get(at)))
              .filter(probe -> !isAnException(rules.get(at), later, probe))
              .findFirst()
              .ifPresent(probe -> hidden.add(new HiddenPart(later, probe)));
        }
      }
    }
    return hidden;
  }

  /**
   * Such as {@code /api/register} before {@code /api/**}: the opening was written for that place.
   */
  private boolean isAnException(Rule opening, Rule later, Probe probe) {
    return opening.requests.patterns().stream()
        .filter(probe.cell().hits()::contains)
        .anyMatch(
            open ->
                access.split(open, List.of()).stream()
                    .allMatch(
                        cell -> !Collections.disjoint(cell.hits(), later.requests.patterns())));
  }

  private Stream<Probe> probesOf(Rule rule) {
    return rule.requests.patterns().stream()
        .flatMap(pattern -> access.split(pattern, List.of()).stream())
        .filter(PathCell::certain)
        .flatMap(
            cell ->
                HttpMethods.STANDARD.stream().map(method -> new Probe(method, cell, null, false)))
        .filter(probe -> rule.requests.take(probe).isAnyone());
  }
}
