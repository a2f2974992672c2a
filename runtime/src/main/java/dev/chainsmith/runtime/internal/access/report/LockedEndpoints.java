package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Place;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.access.table.Choice;
import dev.chainsmith.runtime.internal.access.table.Lockouts;
import dev.chainsmith.runtime.internal.access.table.Reach;
import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.needs.Opening;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds what our own check will refuse although the application seems to mean it open. */
final class LockedEndpoints {
  private static final String REPOSITORY = "The repository on ";

  private final Lockouts lockouts;
  private final NeedsTable table;
  private final Findings findings;

  LockedEndpoints(Lockouts lockouts, NeedsTable table, Findings findings) {
    this.lockouts = lockouts;
    this.table = table;
    this.findings = findings;
  }

  /** The reaches are those of one endpoint that lead to something. */
  void check(List<Reach> reaches) {
    for (Reach reach : reaches) {
      Target target = Targets.of(reach.endpoint());
      if (target == null || reach.method().equals("HEAD") || reach.who().mayAdmitStranger()) {
        continue;
      }
      Rule rule = lockouts.openedInVainBy(reach);
      if (rule != null) {
        addOpenedInVain(reach, target, rule);
      } else if (lockouts.lacksGuard(reach)) {
        addWithoutGuard(reach, target);
      }
    }
  }

  /** The start page, and files that are not there yet, belong in the line to paste too. */
  void pasteForAllFiles(Endpoint files) {
    Target target = Targets.of(files);
    for (Reach reach : lockouts.reaches(files)) {
      Rule rule = reach.method().equals("GET") ? lockouts.openedBy(reach) : null;
      if (target != null
          && rule != null
          && !table.isDeclaredOpen(target, "GET", pathOf(reach))
          && !reach.cell().example().contains("?")) {
        findings.paste(entryFor(reach, target, rule));
      }
    }
  }

  /** {@code OpenRequests} leaves out a request that something closed may get too. */
  void checkRivals(List<Reach> reaches, Choice choice) {
    for (Reach reach : reaches) {
      String method = reach.method();
      if (method.equals("HEAD")
          || reach.who().mayAdmitStranger()
          || !isOpen(reach.endpoint(), reach)) {
        continue;
      }
      for (Endpoint rival : choice.of(method, pathOf(reach), false)) {
        // A more specific mapping with a condition is an exception that was meant.
        if (!isOpen(rival, reach)
            && (!rival.mapping().isOnePath() || reach.endpoint().mapping().isOnePath())) {
          findings.add(
              Heading.SHARED,
              "%s on %s, since %s may get %s %s too. Fix: give it a permitAll() rule of its own."
                  .formatted(
                      reach.endpoint().handler(),
                      reach.endpoint().mapping(),
                      rival.handler(),
                      method,
                      pathOf(reach)));
        }
      }
    }
  }

  private boolean isOpen(Endpoint endpoint, Reach reach) {
    return Targets.isDeclaredOpen(endpoint, table, reach.method(), pathOf(reach));
  }

  private void addOpenedInVain(Reach reach, Target target, Rule rule) {
    Endpoint endpoint = reach.endpoint();
    String path = pathOf(reach);
    Needs needs = table.of(target, reach.method(), path);
    findings.add(
        Heading.OPENED_IN_VAIN,
        "%s, by the rule %s"
            .formatted(
                repositoryOf(endpoint)
                    .map(paths -> REPOSITORY + paths)
                    .orElse(endpoint.handler() + " on " + endpoint.mapping()),
                rule));
    if (needs.asksForUserItself()) {
      findings.add(Heading.TO_PASTE, "remove the @Behind of " + endpoint.handler());
    }
    if (needs.all().stream().noneMatch(Needs.Need::isGuard)) {
      return;
    }
    if (!reach.cell().example().contains("?")
        && !holdsWhole(rule, endpoint)
        && target instanceof Target.Handler mvc
        && HandlerKind.of(mvc.handler()) == HandlerKind.ORDINARY) {
      // Declaring it open would open more than the rule does, which was probably meant for another.
      findings.add(
          Heading.TO_PASTE,
          "if the rule %s is not meant for %s, give it a method or narrow it; it matches %s %s"
              .formatted(rule, endpoint.handler(), reach.method(), path));
    } else if (needs.isSeen()) {
      findings.add(Heading.TO_PASTE, "put @Unguarded(\"why\") on " + endpoint.handler());
    } else {
      findings.paste(entryFor(reach, target, rule));
    }
  }

  private boolean holdsWhole(Rule rule, Endpoint endpoint) {
    return lockouts.reaches(endpoint).stream()
        .filter(part -> !part.cell().example().contains("?"))
        .map(Reach::cell)
        .allMatch(
            cell ->
                HttpMethods.STANDARD.stream()
                    .anyMatch(
                        method ->
                            rule.requests
                                .take(new Probe(method, cell, endpoint, false))
                                .isAnyone()));
  }

  /**
   * The rule's own pattern and method if that excuses the target, and otherwise the narrowest that
   * does.
   */
  private static String entryFor(Reach reach, Target target, Rule rule) {
    boolean takesAllMethods =
        HttpMethods.STANDARD.stream()
            .allMatch(
                method ->
                    rule.requests
                        .take(new Probe(method, reach.cell(), reach.endpoint(), false))
                        .isAnyone());
    Set<String> candidates = new LinkedHashSet<>();
    for (Paths paths : rule.requests.patterns()) {
      if (reach.cell().hits().contains(paths)) {
        candidates.add((takesAllMethods ? "" : reach.method() + " ") + paths.pattern.text);
        candidates.add(reach.method() + " " + paths.pattern.text);
      }
    }
    return candidates.stream()
        .filter(entry -> Excuses.reaches(PatternEntry.parse(entry), target, reach.method()))
        .findFirst()
        .orElseGet(() -> Opening.entry(target, reach.method(), pathOf(reach)));
  }

  private void addWithoutGuard(Reach reach, Target target) {
    Endpoint endpoint = reach.endpoint();
    String path = pathOf(reach);
    Needs needs = table.of(target, reach.method(), path);
    List<Needs.Need> due = table.due(target, reach.method(), path, "");
    if (due.isEmpty()) {
      return;
    }
    Optional<String> repository = repositoryOf(endpoint);
    String entry =
        repository.map(all -> "GET " + all).orElseGet(() -> narrowestEntry(reach, target));
    String paths = entry.substring(entry.indexOf(' ') + 1);
    // Opening a repository for writing is not on offer.
    boolean mayBeOpened =
        due.stream().allMatch(Needs.Need::isGuard)
            && (repository.isEmpty() || reach.method().equals("GET"));
    findings.add(
        Heading.NO_GUARD,
        "%s. Fix: have %s run on %s%s."
            .formatted(
                repository.isEmpty()
                    ? endpoint.handler() + " on " + entry
                    : REPOSITORY
                        + paths
                        + (reach.method().equals("GET")
                            ? ", to read"
                            : ", by other methods than GET"),
                due.get(0).label(),
                Text.quote(paths),
                mayBeOpened
                    ? ", or if it is open on purpose, " + Opening.advice(needs, entry)
                    : ""));
  }

  /** The paths of the Spring Data REST repository, whose many handlers share a line. */
  private static Optional<String> repositoryOf(Endpoint endpoint) {
    String written =
        Targets.of(endpoint) instanceof Target.Handler mvc ? mvc.mount() + mvc.pattern() : "";
    int name = written.indexOf("{repository}");
    String spelt = endpoint.mapping().pattern.text + "/";
    return name < 0
            || spelt.contains("{repository}")
            || !spelt.startsWith(written.substring(0, name))
        ? Optional.empty()
        : Optional.of(spelt.substring(0, spelt.indexOf('/', name)) + "/**");
  }

  /**
   * Files go by their top folder, and those of a resolver that may answer any path by their
   * mapping.
   */
  private static String narrowestEntry(Reach reach, Target target) {
    String path = pathOf(reach);
    if (reach.endpoint().kind() != Endpoint.Kind.FILES) {
      return reach.endpoint().place().lookup().style() == Place.Style.NESTED
          ? reach.method() + " " + reach.endpoint().mapping().pattern.text
          : Opening.entry(target, reach.method(), path);
    }
    String mapping = reach.endpoint().mapping().pattern.text;
    String mount = target instanceof Target.Handler mvc ? mvc.mount() : "";
    if (!mapping.equals(mount + "/**") || StaticFiles.mayAnswerAnyPath(target)) {
      return "GET " + mapping;
    }
    int folder = path.indexOf('/', mount.length() + 1);
    return folder < 0
        ? Opening.entry(target, "GET", path)
        : Opening.entry(target, "GET", path.substring(0, folder)) + "/**";
  }

  private static String pathOf(Reach reach) {
    return new Probe(reach.method(), reach.cell(), null, false).path();
  }
}
