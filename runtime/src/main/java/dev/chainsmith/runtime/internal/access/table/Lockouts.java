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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What our own check refuses although nothing else on the way does, and what an opening rule hides.
 */
public final class Lockouts {
  /** Some requests that a rule was to close, and that an earlier one opens. */
  public record HiddenPart(Rule stricter, Probe example) {}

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
    return access.ruleUse.openerOf(before(reach));
  }

  /**
   * A request for the endpoint that only a catch-all closes, and so {@code OpenRequests} would
   * open.
   */
  public Optional<Probe> leftToCatchAll(Endpoint endpoint) {
    return leftToCatchAll(reaches(endpoint).stream().map(reach -> reach.probe(reach.method())));
  }

  /** As the other, among the requests that an {@code unguarded} entry matches. */
  public Optional<Probe> leftToCatchAll(PatternEntry entry) {
    return leftToCatchAll(probesOf(entry));
  }

  /** Whoever opens a page means its HEAD too, and any query. */
  private Optional<Probe> leftToCatchAll(Stream<Probe> probes) {
    return probes
        .filter(probe -> !probe.method().equals("HEAD") && !probe.cell().hasQuery())
        .filter(
            probe -> {
              Passage passage = access.pass(probe, Passage.Upto.RULES);
              return !passage.who.surelyAdmits(Condition.ANONYMOUS)
                  && !passage.chains.isEmpty()
                  && passage.rules.stream().allMatch(access.ruleUse::isCatchAll);
            })
        .findFirst();
  }

  /**
   * The rule, other than a catch-all, that would close these requests without the one that opens
   * them.
   */
  public Optional<Rule> closedLaterBy(Reach reach) {
    Passage passage = before(reach);
    Probe probe = reach.probe(reach.method());
    for (SecurityChain chain : passage.chains) {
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
    for (Probe probe : probesOf(entry).toList()) {
      Passage passage = access.pass(probe, Passage.Upto.RULES);
      if (passage.rules.isEmpty() || !passage.who.implies(Condition.SIGNED_IN)) {
        return Optional.empty();
      }
      closing = closing == null ? passage.rules.get(0) : closing;
    }
    return Optional.ofNullable(closing);
  }

  /** Of requests whose endpoint is not listed. */
  public @Nullable Opener openedBy(Probe probe) {
    return access.ruleUse.openerOf(access.pass(probe, Passage.Upto.RULES));
  }

  /** One for each kind of request that an entry matches. */
  public Stream<Probe> probesOf(PatternEntry entry) {
    List<String> methods = entry.methods().isEmpty() ? HttpMethods.STANDARD : entry.methods();
    return access.split(Paths.of(entry.pattern(), false), List.of()).stream()
        .flatMap(cell -> methods.stream().map(method -> new Probe(method, cell, null, false)));
  }

  private Passage before(Reach reach) {
    return access.pass(reach.probe(reach.method()), Passage.Upto.METHOD_SECURITY);
  }

  public boolean hasRule(String text) {
    return access.application.allChains().stream()
        .flatMap(chain -> chain.rules().stream())
        .anyMatch(rule -> rule.toString().equals(text));
  }

  /** Of the rules that stand after the one with this text. */
  public List<HiddenPart> hiddenBy(String opening) {
    List<HiddenPart> hidden = new ArrayList<>();
    for (SecurityChain chain : access.application.allChains()) {
      List<Rule> rules = chain.rules();
      int at = rules.stream().map(Rule::toString).toList().indexOf(opening);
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
