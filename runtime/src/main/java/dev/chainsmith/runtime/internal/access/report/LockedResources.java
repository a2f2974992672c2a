package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.access.table.Lockouts;
import dev.chainsmith.runtime.internal.access.table.Opener;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * As {@link LockedEndpoints}, for what the access table does not list: REST resources and
 * WebSockets.
 */
final class LockedResources {
  /**
   * A resource method at its live mount, or a WebSocket's class.
   *
   * @param code the same for all the ways to one method
   */
  private record Resource(Needs needs, String code, String mount, List<PatternEntry> entries) {
    String place() {
      return needs.handler() + " on " + entries.get(0).pattern().text;
    }
  }

  private final Lockouts lockouts;
  private final NeedsTable table;
  private final Findings findings;
  private final LinesToPaste paste;
  private final List<Resource> resources = new ArrayList<>();

  LockedResources(Lockouts lockouts, NeedsTable table, Findings findings, LinesToPaste paste) {
    this.lockouts = lockouts;
    this.table = table;
    this.findings = findings;
    this.paste = paste;
  }

  /** A property may have moved them from the mount that the build knew, to the one other. */
  void addSeen(List<Declarations.Resource> seen, List<String> liveMounts) {
    List<String> others =
        liveMounts.stream().filter(mount -> !table.hasSeenResourcesAt(mount)).distinct().toList();
    for (Declarations.Resource resource : seen) {
      if (liveMounts.contains(resource.mount())) {
        add(resource, resource.mount());
      } else if (others.size() == 1) {
        add(resource, others.get(0));
      }
    }
  }

  private void add(Declarations.Resource resource, String mount) {
    List<PatternEntry> entries = new ArrayList<>();
    for (String text : resource.entries()) {
      // Whoever opens a resource means it with a final slash too.
      if (!text.endsWith("/")
          || !resource.entries().contains(text.substring(0, text.length() - 1))) {
        int path = text.indexOf('/');
        String moved = mount + text.substring(path + resource.mount().length());
        entries.add(PatternEntry.parse(text.substring(0, path) + (moved.isEmpty() ? "/" : moved)));
      }
    }
    String way = resource.handler();
    if (!entries.isEmpty()) {
      resources.add(
          new Resource(
              table.ofSeenResource(way), way.substring(way.lastIndexOf(' ') + 1), mount, entries));
    }
  }

  /** Only the closed ones: the rules' model does not know that a request is a handshake. */
  void addSockets(Map<String, Class<?>> byTemplate) {
    byTemplate.forEach(
        (template, type) -> {
          Target socket = new Target.Socket(type);
          if (!table.isDeclaredOpen(socket, "GET", template)) {
            resources.add(
                new Resource(
                    table.of(socket, "GET", template),
                    type.getName(),
                    "",
                    List.of(PatternEntry.parse("GET " + template))));
          }
        });
  }

  /** Where a guard runs, only the lack of a user can lock one. */
  void check() {
    for (Resource resource : resources) {
      Needs needs = resource.needs;
      if (needs.all().stream()
          .anyMatch(need -> need.isGuard() && need.filters().isEmpty() && need.asksForUser())) {
        checkIsNotOpened(resource);
      } else if (table.guard != null && needs.isWaived() && needs.all().isEmpty()) {
        checkIsNotClosed(resource);
      }
    }
  }

  List<Probe> declaredOpen() {
    return resources.stream()
        .filter(each -> each.needs.isWaived())
        .flatMap(each -> probesOf(each).stream())
        .toList();
  }

  private List<Probe> probesOf(Resource resource) {
    return resource.entries.stream().flatMap(entry -> lockouts.probesOf(entry).stream()).toList();
  }

  private List<Needs> takersOf(Resource resource, Probe probe) {
    return table.resourcesSeenAt(resource.mount, probe.method(), probe.path());
  }

  private void checkIsNotClosed(Resource resource) {
    List<Optional<Rule>> closing = resource.entries.stream().map(lockouts::closingAllOf).toList();
    if (closing.stream().allMatch(Optional::isPresent)) {
      // OpenRequests leaves out a request that a closed resource may get too.
      boolean isShared =
          probesOf(resource).stream()
              .allMatch(
                  probe -> takersOf(resource, probe).stream().anyMatch(taker -> !taker.isWaived()));
      findings.add(
          Heading.CLOSED_RESOURCE,
          "%s, by the rule %s. Fix: put a permitAll() for it%s before that rule, or remove @Unguarded."
              .formatted(
                  resource.place(),
                  closing.get(0).orElseThrow(),
                  isShared ? "" : " or for OpenRequests"));
    }
  }

  private void checkIsNotOpened(Resource resource) {
    List<Probe> own = probesOf(resource);
    boolean isOpenedInPart = lockouts.leftToCatchAll(own).isPresent();
    for (Probe probe : own) {
      Opener opener = probe.method().equals("HEAD") ? null : lockouts.openedBy(probe);
      // A rule for part of its paths is probably meant for another resource that has them too.
      if (opener != null && (!isOpenedInPart || takersOf(resource, probe).size() <= 1)) {
        offer(resource, opener, probe);
        return;
      }
    }
  }

  private void offer(Resource resource, Opener opener, Probe probe) {
    findings.add(Heading.OPENED_IN_VAIN, resource.place() + ", by " + opener);
    paste.noteIfAnException(opener, probe);
    paste.offerWaiver(
        resource.needs.handler(),
        opener,
        resources.stream()
            .filter(each -> each.code.equals(resource.code))
            .flatMap(each -> probesOf(each).stream())
            .toList());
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
