package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.access.table.Lockouts;
import dev.chainsmith.runtime.internal.access.table.Opener;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import java.util.List;
import java.util.Optional;

/** As {@link LockedEndpoints}, for Jakarta REST, whose resources only the build lists. */
final class LockedResources {
  private final Lockouts lockouts;
  private final NeedsTable table;
  private final Findings findings;

  LockedResources(Lockouts lockouts, NeedsTable table, Findings findings) {
    this.lockouts = lockouts;
    this.table = table;
    this.findings = findings;
  }

  /** The build has proved that a guard runs on it, so only the lack of a user can lock it. */
  void check(Declarations.Resource resource) {
    Needs needs = table.ofSeenResource(resource.handler());
    if (needs.all().stream()
        .anyMatch(need -> need.isGuard() && need.filters().isEmpty() && need.asksForUser())) {
      checkIsNotOpened(resource, needs);
    } else if (table.guard != null && needs.isWaived() && needs.all().isEmpty()) {
      checkIsNotClosed(resource, needs);
    }
  }

  /** Whoever opens a resource means it with a final slash too. */
  private static List<PatternEntry> entriesOf(Declarations.Resource resource) {
    return resource.entries().stream()
        .filter(
            text ->
                !text.endsWith("/")
                    || !resource.entries().contains(text.substring(0, text.length() - 1)))
        .map(PatternEntry::parse)
        .toList();
  }

  private void checkIsNotClosed(Declarations.Resource resource, Needs needs) {
    List<PatternEntry> entries = entriesOf(resource);
    List<Optional<Rule>> closing = entries.stream().map(lockouts::closingAllOf).toList();
    if (!closing.isEmpty() && closing.stream().allMatch(Optional::isPresent)) {
      findings.add(
          Heading.CLOSED_RESOURCE,
          "%s on %s, by the rule %s. Fix: put a permitAll() for it or for OpenRequests before that rule, or remove @Unguarded."
              .formatted(
                  needs.handler(), entries.get(0).pattern().text, closing.get(0).orElseThrow()));
    }
  }

  private void checkIsNotOpened(Declarations.Resource resource, Needs needs) {
    List<PatternEntry> entries = entriesOf(resource);
    Optional<Probe> more =
        entries.stream().flatMap(entry -> lockouts.leftToCatchAll(entry).stream()).findFirst();
    for (Probe probe : entries.stream().flatMap(lockouts::probesOf).toList()) {
      Opener opener = probe.method().equals("HEAD") ? null : lockouts.openedBy(probe);
      // A rule for part of its paths is probably meant for another resource that has them too.
      if (opener != null
          && (more.isEmpty()
              || table.resourcesSeenAt(resource.mount(), probe.method(), probe.path()).size()
                  == 1)) {
        findings.add(
            Heading.OPENED_IN_VAIN,
            "%s on %s, by %s".formatted(needs.handler(), entries.get(0).pattern().text, opener));
        findings.add(Heading.TO_PASTE, LinesToPaste.waiver(needs.handler(), opener, more));
        return;
      }
    }
  }

  /** For an application that uses {@code OpenRequests}. */
  void checkAreListed(String mount) {
    if (table.guard == null && !table.hasSeenResourcesAt(mount)) {
      findings.add(
          Heading.SHARED,
          "any @Unguarded resource below %s/, since the build lists resources only where something is claimed. Fix: set guards in @ChainConfig."
              .formatted(mount));
    }
  }
}
