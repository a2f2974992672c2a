package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Application;
import dev.chainsmith.runtime.internal.access.model.Claims;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.MethodChecks;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.model.Routing;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.model.SecurityChain;
import dev.chainsmith.runtime.internal.access.model.Stranger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Follows some requests through the chains, rules and checks, and notes what they meet. */
final class Passage {
  /** How much of the way counts. Each includes those before it. */
  enum Upto {
    RULES,
    METHOD_SECURITY,
    OWN_CHECK
  }

  final Condition who;

  /** The rules that may decide. */
  final List<Rule> rules = new ArrayList<>();

  final List<SecurityChain> chains = new ArrayList<>();

  /** The matchers that led the requests to those chains. */
  final List<Requests> scopes = new ArrayList<>();

  /** Whether our own check refuses someone whom all else on the way lets in. */
  boolean isNarrowedByOwnCheck;

  /** Worded only on demand, since most passages are never shown. */
  private final List<Supplier<String>> reasons = new ArrayList<>();

  private final Application application;
  private final Probe probe;
  private final Upto upto;
  private final Doubtful doubtful;
  private final Function<Rule, String> remark;

  /** Which of the requests to follow, where a rule's matcher cannot be read. */
  enum Doubtful {
    BOTH_WAYS,
    /** Only those that it does not take. */
    PASSED_OVER
  }

  /** The remark is what a reason adds after naming a rule. */
  Passage(
      Application application,
      Probe probe,
      Upto upto,
      Doubtful doubtful,
      Function<Rule, String> remark) {
    this.doubtful = doubtful;
    this.application = application;
    this.probe = probe;
    this.upto = upto;
    this.remark = remark;
    who =
        firstMatch(
            application.chains(),
            chain -> chain.takes().take(probe),
            this::throughChain,
            this::pastAllChains);
  }

  List<String> reasons() {
    return reasons.isEmpty()
        ? List.of("no check")
        : reasons.stream().map(Supplier::get).distinct().toList();
  }

  String why() {
    return String.join("; ", reasons());
  }

  /** A matcher that cannot be read makes all that comes after it conditional. */
  private <T> Condition firstMatch(
      List<T> choices,
      Function<T, Condition> matcher,
      Function<T, Condition> taken,
      Supplier<Condition> none) {
    for (int i = 0; i < choices.size(); i++) {
      Condition matches = matcher.apply(choices.get(i));
      if (!matches.isNobody()) {
        Condition then = taken.apply(choices.get(i));
        return matches.isAnyone()
            ? then
            : matches.choose(
                then, firstMatch(choices.subList(i + 1, choices.size()), matcher, taken, none));
      }
    }
    return none.get();
  }

  private Condition throughChain(SecurityChain chain) {
    scopes.add(chain.takes());
    Stranger stranger = application.stranger().then(chain.stranger());
    return authorize(chain, stranger, application.chains().size() > 1).and(routed(stranger));
  }

  private Condition pastAllChains() {
    if (!application.chains().isEmpty()) {
      reasons.add(() -> "no SecurityFilterChain");
    }
    return routed(application.stranger());
  }

  private Condition authorize(SecurityChain chain, Stranger stranger, boolean named) {
    chains.add(chain);
    String where = named ? " in " + chain.name() : "";
    Condition passes = Condition.ANYONE;
    for (List<Rule> authorization : chain.authorizations()) {
      Function<Rule, Condition> decide =
          rule -> {
            rules.add(rule);
            reasons.add(
                () ->
                    "the rule "
                        + (rule.requests.equals(Requests.ALL) ? "for " : "")
                        + rule
                        + where
                        + remark.apply(rule));
            return stranger.judge(rule.verdict);
          };
      passes =
          passes.and(
              firstMatch(authorization, this::takenBy, decide, () -> refuse("no rule" + where)));
    }
    if (chain.authorizations().isEmpty()) {
      reasons.add(() -> chain.name() + ", which has no authorization");
    }
    return passes;
  }

  private Condition takenBy(Rule rule) {
    Condition matches = rule.requests.take(probe);
    return doubtful == Doubtful.BOTH_WAYS ? matches : Condition.of(matches.isAnyone());
  }

  private Condition refuse(String reason) {
    reasons.add(() -> reason);
    return Condition.NOBODY;
  }

  private Condition routed(Stranger stranger) {
    return firstMatch(
        application.routing().routes(),
        route -> route.takes().take(probe),
        route -> throughMembers(route, stranger),
        () -> refuse("denyUnmatched"));
  }

  private Condition throughMembers(Routing.Route route, Stranger before) {
    if (!route.name().isEmpty()) {
      reasons.add(() -> "chain " + route.name());
    }
    Stranger stranger = before;
    Condition passes = Condition.ANYONE;
    Set<String> ran = new HashSet<>();
    for (Routing.Member member : route.members()) {
      if (member.runsOn().take(probe).isAnyone()) {
        ran.add(member.name());
        SecurityChain chain = member.chain();
        if (chain != null) {
          scopes.add(member.runsOn());
          scopes.add(route.takes());
        }
        // Any filter might sign a caller in.
        stranger = stranger.then(chain == null ? new Stranger.WithoutToken() : chain.stranger());
        passes =
            passes
                .and(member.asks())
                .and(chain == null ? Condition.ANYONE : authorize(chain, stranger, false));
      }
    }
    Endpoint endpoint = probe.endpoint();
    if (endpoint == null || upto == Upto.RULES) {
      return passes;
    }
    for (MethodChecks.Active check : endpoint.checks().active()) {
      reasons.add(() -> check.label());
      passes = passes.and(stranger.judge(check.verdict()));
    }
    return upto == Upto.OWN_CHECK ? throughOwnCheck(endpoint.claims(), route, ran, passes) : passes;
  }

  private Condition throughOwnCheck(
      Claims claims, Routing.Route route, Set<String> ran, Condition before) {
    if (claims.isUnguarded(probe.method())) {
      reasons.add(claims::unguardedReason);
    }
    Condition passes = before;
    for (Claims.Need need : claims.needs(probe, route.name())) {
      if (!Collections.disjoint(need.filters(), ran)) {
        continue;
      }
      if (Collections.disjoint(need.chains(), ran)) {
        isNarrowedByOwnCheck = true;
        return refuse("it needs " + need.label() + ", which does not run");
      }
      if (need.asksForUser() && !passes.implies(Condition.SIGNED_IN)) {
        reasons.add(() -> "it needs " + need.label() + " with a signed-in caller");
        isNarrowedByOwnCheck = true;
        passes = passes.and(Condition.SIGNED_IN);
      }
    }
    return passes;
  }
}
