package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.model.SecurityChain;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What our own check refuses although nothing else on the way does. */
public final class Lockouts {
  private final Access access;

  public Lockouts(Access access) {
    this.access = access;
  }

  /** The parts of an endpoint that a regex does not leave in doubt. */
  public List<Reach> reaches(Endpoint endpoint) {
    return Faults.shown(access.reaches(endpoint));
  }

  /** Of a GET for one path; null if that goes to another endpoint. */
  public @Nullable Reach reachAt(Endpoint endpoint, String path) {
    PathCell cell = access.cellOf(path);
    return access.gets(endpoint, "GET", cell) ? access.reach(endpoint, "GET", cell) : null;
  }

  /** Of each file that exists, or of the whole mapping where that says what there is. */
  public List<Reach> existing(Endpoint endpoint) {
    if (!endpoint.kind().isListedOnlyWhereOpen()) {
      return reaches(endpoint);
    }
    return endpoint.files().get().stream()
        .map(path -> reachAt(endpoint, path))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether it is refused to everyone only because no guard runs on it. */
  public boolean lacksGuard(Reach reach) {
    return reach.isNarrowedByOwnCheck() && reach.who().isNobody() && !before(reach).who.isNobody();
  }

  /** What lets in a stranger whom our own check then refuses. */
  public @Nullable Opener openedInVainBy(Reach reach) {
    return reach.isNarrowedByOwnCheck() && !reach.who().mayAdmitStranger() ? openedBy(reach) : null;
  }

  public @Nullable Opener openedBy(Reach reach) {
    return openedBy(reach.probe(reach.method()));
  }

  /** A rule whose matcher cannot be read, such as one for preflights, is taken to be for others. */
  public @Nullable Opener openedBy(Probe probe) {
    return access.ruleUse.openerOf(plainly(probe, Passage.Upto.METHOD_SECURITY));
  }

  /** Whether strangers get as far as our own check, whatever such rules take. */
  boolean isSurelyOpened(Reach reach) {
    return before(reach).who.surelyAdmits(Condition.ANONYMOUS);
  }

  /** The rules that cannot be read, and may let in a stranger whom our own check then refuses. */
  public List<Rule> mayOpenInVain(Reach reach) {
    if (!reach.isNarrowedByOwnCheck() || reach.who().mayAdmitStranger()) {
      return List.of();
    }
    Passage passage = before(reach);
    return passage.who.mayAdmitStranger() && !isSurelyOpened(reach)
        ? passage.chains.stream()
            .flatMap(
                chain ->
                    chain.rules().stream()
                        .filter(
                            rule -> passage.rules.contains(rule) && isInDoubt(chain, rule, reach)))
            .toList()
        : List.of();
  }

  private static boolean isInDoubt(SecurityChain chain, Rule rule, Reach reach) {
    Condition who = chain.stranger().judge(rule.verdict);
    return who.mayAdmitStranger()
        && !(who.surelyAdmits(Condition.ANONYMOUS)
            && rule.requests.take(reach.probe(reach.method())).isAnyone());
  }

  /** One for each part of an endpoint. */
  public List<Probe> probesOf(Endpoint endpoint) {
    return reaches(endpoint).stream().map(reach -> reach.probe(reach.method())).toList();
  }

  /** One that only a catch-all closes, and so {@code OpenRequests} would open. */
  public Optional<Probe> leftToCatchAll(List<Probe> probes) {
    return firstMeant(
        probes,
        probe -> {
          Passage passage = plainly(probe, Passage.Upto.RULES);
          return isClosed(passage) && passage.rules.stream().allMatch(access.ruleUse::isCatchAll);
        });
  }

  /**
   * One that another rule may close, and so {@code OpenRequests} would open if it stood earlier.
   */
  public Optional<Probe> closedByARule(List<Probe> probes) {
    return firstMeant(
        probes,
        probe -> {
          Passage passage = access.pass(probe, Passage.Upto.RULES);
          return isClosed(passage) && !passage.rules.stream().allMatch(access.ruleUse::isCatchAll);
        });
  }

  /** Whoever opens a page means its HEAD too, and any query. */
  private static Optional<Probe> firstMeant(List<Probe> probes, Predicate<Probe> test) {
    return probes.stream()
        .filter(probe -> !probe.method().equals("HEAD") && !probe.cell().hasQuery())
        .filter(test)
        .findFirst();
  }

  private static boolean isClosed(Passage passage) {
    return !passage.chains.isEmpty() && !passage.who.surelyAdmits(Condition.ANONYMOUS);
  }

  /**
   * The rule, other than a catch-all, that would close these requests without the one that opens
   * them.
   */
  public Optional<Rule> closedLaterBy(Probe probe) {
    for (SecurityChain chain : access.pass(probe, Passage.Upto.RULES).chains) {
      Optional<Rule> later =
          chain.rules().stream()
              .filter(
                  rule -> rule.requests.take(probe).isAnyone() && !access.ruleUse.isCatchAll(rule))
              .filter(
                  rule -> !chain.stranger().judge(rule.verdict).surelyAdmits(Condition.ANONYMOUS))
              .findFirst();
      if (later.isPresent()) {
        return later;
      }
    }
    return Optional.empty();
  }

  /** The rule that closes what an entry matches, if none of that is left open. */
  public Optional<Rule> closingAllOf(PatternEntry entry) {
    Rule closing = null;
    for (Probe probe : probesOf(entry)) {
      Passage passage = access.pass(probe, Passage.Upto.RULES);
      if (passage.rules.isEmpty() || !passage.who.implies(Condition.SIGNED_IN)) {
        return Optional.empty();
      }
      closing = closing == null ? passage.rules.get(0) : closing;
    }
    return Optional.ofNullable(closing);
  }

  /** One for each kind of request that an entry matches. */
  public List<Probe> probesOf(PatternEntry entry) {
    List<String> methods = entry.methods().isEmpty() ? HttpMethods.STANDARD : entry.methods();
    return access.split(Paths.of(entry.pattern(), false), List.of()).stream()
        .flatMap(cell -> methods.stream().map(method -> new Probe(method, cell, null, false)))
        .toList();
  }

  private Passage before(Reach reach) {
    return access.pass(reach.probe(reach.method()), Passage.Upto.METHOD_SECURITY);
  }

  private Passage plainly(Probe probe, Passage.Upto upto) {
    return access.pass(probe, upto, Passage.Doubtful.PASSED_OVER);
  }
}
