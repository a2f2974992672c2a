package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.runtime.internal.access.condition.Change;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.MethodChecks;
import dev.chainsmith.runtime.internal.access.model.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the mistakes that no baseline makes right. */
public final class Faults {
  private static final int MAX_NAMED = 6;

  private final Access access;
  private final List<Fault> found = new ArrayList<>();

  private Faults(Access access) {
    this.access = access;
  }

  /** Sorted, and each once. */
  public static List<Fault> in(Access access) {
    Faults faults = ofRulesAndHandlers(access);
    if (access.application.routing().hasGuards()) {
      faults.findUndeclared();
    }
    return faults.sorted();
  }

  /** For the report at start-up, which has lines of its own for what is not declared open. */
  public static List<Fault> besidesUndeclaredOpen(Access access) {
    return ofRulesAndHandlers(access).sorted();
  }

  private static Faults ofRulesAndHandlers(Access access) {
    Faults faults = new Faults(access);
    access.ruleUse.hiddenRules.forEach(faults::addHiddenRule);
    for (Endpoint endpoint : access.application.endpoints()) {
      if (!endpoint.kind().isListedOnlyWhereOpen()) {
        List<Reach> reaches = shown(access.reaches(endpoint));
        if (!reaches.isEmpty()) {
          faults.findIdleAnnotations(reaches.get(0));
        }
        reaches.forEach(faults::findWeakerHead);
        faults.findClosedUnguarded(reaches);
      }
    }
    return faults;
  }

  private List<Fault> sorted() {
    Set<String> seen = new HashSet<>();
    return found.stream()
        .filter(fault -> seen.add(fault.name() + fault.cause()))
        .sorted(
            Comparator.comparing(Fault::key)
                .thenComparing(Fault::pattern)
                .thenComparing(Fault::method))
        .toList();
  }

  /** Leaves out the parts that may be empty, unless a regex in the mapping makes all of them so. */
  static List<Reach> shown(List<Reach> reaches) {
    List<Reach> certain = new ArrayList<>(reaches);
    certain.removeIf(reach -> !reach.cell().certain());
    return certain.isEmpty()
        ? reaches.stream().filter(reach -> reach.cell().equals(reaches.get(0).cell())).toList()
        : certain;
  }

  private void add(Fault.Key key, Reach reach, String cause, String fix) {
    String mapping = reach.endpoint().mapping().toString();
    String example =
        reach.method() + " " + (reach.cell().certain() ? reach.cell().example() : mapping);
    found.add(new Fault(key, reach.method(), mapping, cause, example, fix));
  }

  private void addHiddenRule(RuleUse.Hidden hidden) {
    Rule rule = hidden.rule();
    Passage passage = hidden.passage();
    String[] words = rule.toString().split(" ", 2);
    boolean namesMethod = words.length == 2 && HttpMethods.STANDARD.contains(words[0]);
    found.add(
        new Fault(
            Fault.Key.HIDDEN_RULE,
            namesMethod ? words[0] : "ANY",
            namesMethod ? words[1] : rule.toString(),
            "No request reaches this rule, which is for %s. What decides instead is %s, which is for %s.%s"
                .formatted(
                    access.simplify(hidden.chain().stranger().judge(rule.verdict)),
                    passage.why(),
                    access.simplify(passage.who),
                    endpointsUnder(rule)),
            hidden.probe().toString(),
            wayToReach(hidden)));
  }

  private static String wayToReach(RuleUse.Hidden hidden) {
    Passage passage = hidden.passage();
    if (passage.chains.contains(hidden.chain()) && !passage.rules.isEmpty()) {
      return "move it above the rule " + passage.rules.get(0) + ".";
    }
    // No rule can be moved into web.ignoring().
    return passage.chains.stream()
        .filter(chain -> chain.authorizations().isEmpty())
        .findFirst()
        .map(chain -> "narrow " + chain.name() + ".")
        .orElse("narrow the earlier chain, or move the rule into it.");
  }

  private String endpointsUnder(Rule rule) {
    List<String> names =
        access.application.endpoints().stream()
            .filter(endpoint -> !endpoint.kind().isListedOnlyWhereOpen())
            .flatMap(
                endpoint ->
                    shown(access.reaches(endpoint)).stream()
                        .filter(reach -> rule.requests.take(reach.probe(reach.method())).isAnyone())
                        .limit(1))
            .map(
                reach ->
                    reach.method()
                        + " "
                        + reach.endpoint().mapping()
                        + " "
                        + reach.endpoint().handler())
            .toList();
    String more = names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "";
    return names.isEmpty()
        ? ""
        : " It would cover "
            + String.join(", ", names.stream().limit(MAX_NAMED).toList())
            + more
            + ".";
  }

  private void findIdleAnnotations(Reach reach) {
    for (MethodChecks.Idle idle : reach.endpoint().checks().idle()) {
      add(
          Fault.Key.UNENFORCED_ANNOTATION,
          reach,
          "Nothing enforces the %s of %s: %s."
              .formatted(idle.annotation(), reach.endpoint().handler(), idle.cause()),
          idle.fix());
    }
  }

  private void findWeakerHead(Reach head) {
    Endpoint endpoint = head.endpoint();
    if (!head.method().equals("HEAD")
        || !endpoint.methods().contains("GET")
        || !endpoint.place().namesMethods()) {
      return;
    }
    Reach get = access.reach(endpoint, "GET", head.cell());
    if (Change.between(get.who(), head.who()) == Change.OPENED) {
      add(
          Fault.Key.WEAKER_HEAD,
          head,
          "%s also runs for HEAD. GET is for %s, by %s, but HEAD is for %s, by %s."
              .formatted(endpoint.handler(), get.who(), get.why(), head.who(), head.why()),
          "leave the method out of the matcher that names GET, or add the same rule for HEAD.");
    }
  }

  /** Closing a part of an open mapping is taken to be meant. */
  private void findClosedUnguarded(List<Reach> reaches) {
    List<Reach> declared = new ArrayList<>(reaches);
    declared.removeIf(
        reach ->
            !reach.endpoint().claims().isUnguarded(reach.method())
                || !reach.endpoint().claims().needs(reach.probe(reach.method()), "").isEmpty());
    if (!access.application.routing().hasGuards() || declared.isEmpty()) {
      return;
    }
    for (Reach reach : declared) {
      Passage passage = access.pass(reach.probe(reach.method()), Passage.Upto.RULES);
      if (passage.chains.isEmpty() || !passage.who.implies(Condition.SIGNED_IN)) {
        return;
      }
    }
    Reach first = declared.get(0);
    add(
        Fault.Key.UNGUARDED_BUT_CLOSED,
        first,
        "%s is @Unguarded, but only for %s, by %s."
            .formatted(first.endpoint().handler(), first.who(), first.why()),
        "add a permitAll() rule for it, or remove @Unguarded. If a closed handler shares its path, move one of the two first.");
  }

  private void findUndeclared() {
    Set<List<Object>> seen = new HashSet<>();
    Lockouts lockouts = new Lockouts(access);
    for (Endpoint endpoint : access.application.endpoints()) {
      for (Reach reach : lockouts.existing(endpoint)) {
        Opener opener = lockouts.openedInVainBy(reach);
        if (opener != null
            && lockouts.isSurelyOpened(reach)
            && seen.add(List.of(opener.label(), endpoint.mapping(), endpoint.handler()))) {
          add(
              Fault.Key.UNDECLARED_OPEN,
              reach,
              "%s opens %s to anyone, but it is not declared open, so a stranger is refused."
                  .formatted(opener.label().replaceFirst("t", "T"), endpoint.handler()),
              endpoint.kind() == Endpoint.Kind.FILES
                  ? "add the rule's pattern to @ChainConfig(unguarded), or narrow the rule."
                  : "put @Unguarded(\"the reason\") on the handler, or narrow the rule. If its source is not yours, add its pattern to @ChainConfig(unguarded).");
        }
      }
    }
  }
}
