package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.PlaceInLookup;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.access.table.Access;
import dev.chainsmith.runtime.internal.access.table.Lockouts;
import dev.chainsmith.runtime.internal.access.table.Opener;
import dev.chainsmith.runtime.internal.access.table.Reach;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.needs.OpeningAdvice;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import java.util.List;
import java.util.Optional;

/** Finds what our own check will refuse although the application seems to mean it open. */
final class LockedEndpoints {
  private static final String REPOSITORY = "The repository on ";

  private final Lockouts lockouts;
  private final NeedsTable table;
  private final Findings findings;
  private final LinesToPaste paste;

  LockedEndpoints(Lockouts lockouts, NeedsTable table, Findings findings, LinesToPaste paste) {
    this.paste = paste;
    this.lockouts = lockouts;
    this.table = table;
    this.findings = findings;
  }

  /** The reaches are those of one endpoint that lead to something. */
  void check(List<Reach> reaches) {
    for (Reach reach : reaches) {
      Target target = Targets.of(reach.endpoint());
      if (target == null || reach.method().equals("HEAD")) {
        continue;
      }
      Opener opener = lockouts.openedInVainBy(reach);
      if (opener != null) {
        addOpenedInVain(reach, opener);
        paste.offer(reach, target, opener);
      } else if (lockouts.lacksGuard(reach)) {
        addWithoutGuard(reach, target);
      } else {
        lockouts
            .mayOpenInVain(reach)
            .forEach(rule -> findings.add(Heading.IN_DOUBT, rule.toString()));
      }
    }
  }

  /** {@code OpenRequests} leaves out a request that something closed may get too. */
  void checkRivals(List<Reach> reaches, Access access) {
    for (Reach reach : reaches) {
      String method = reach.method();
      if (method.equals("HEAD")
          || reach.who().mayAdmitStranger()
          || !isOpen(reach.endpoint(), reach)) {
        continue;
      }
      for (Endpoint rival : access.endpointsAt(method, reach.cell().path())) {
        // A more specific mapping with a condition is an exception that was meant.
        if (!isOpen(rival, reach)
            && (!rival.mapping().isOnePath() || reach.endpoint().mapping().isOnePath())) {
          findings.add(
              Heading.SHARED,
              "%s on %s, since %s may get %s %s too. Fix: move one of the two to another path, or declare both open."
                  .formatted(
                      reach.endpoint().handler(),
                      reach.endpoint().mapping(),
                      rival.handler(),
                      method,
                      reach.cell().path()));
        }
      }
    }
  }

  private boolean isOpen(Endpoint endpoint, Reach reach) {
    return Targets.isDeclaredOpen(endpoint, table, reach.method(), reach.cell().path());
  }

  private void addOpenedInVain(Reach reach, Opener opener) {
    Endpoint endpoint = reach.endpoint();
    findings.add(
        Heading.OPENED_IN_VAIN,
        "%s, by %s"
            .formatted(
                repositoryOf(endpoint)
                    .map(paths -> REPOSITORY + paths)
                    .orElse(endpoint.handler() + " on " + endpoint.mapping()),
                opener));
  }

  private void addWithoutGuard(Reach reach, Target target) {
    Endpoint endpoint = reach.endpoint();
    String path = reach.cell().path();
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
                    ? ", or if it is open on purpose, " + OpeningAdvice.advice(needs, entry)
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
    String path = reach.cell().path();
    if (reach.endpoint().kind() != Endpoint.Kind.FILES) {
      return reach.endpoint().place().lookup().style() == PlaceInLookup.Style.NESTED
          ? reach.method() + " " + reach.endpoint().mapping().pattern.text
          : OpeningAdvice.entry(target, reach.method(), path);
    }
    String mapping = reach.endpoint().mapping().pattern.text;
    String mount = target instanceof Target.Handler mvc ? mvc.mount() : "";
    if (!mapping.equals(mount + "/**") || StaticFiles.mayAnswerAnyPath(target)) {
      return "GET " + mapping;
    }
    int folder = path.indexOf('/', mount.length() + 1);
    return folder < 0
        ? OpeningAdvice.entry(target, "GET", path)
        : OpeningAdvice.entry(target, "GET", path.substring(0, folder)) + "/**";
  }
}
