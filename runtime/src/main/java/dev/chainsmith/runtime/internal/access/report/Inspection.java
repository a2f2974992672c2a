package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Application;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.open.OpenMatcher;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.access.rules.LoginPages;
import dev.chainsmith.runtime.internal.access.table.Access;
import dev.chainsmith.runtime.internal.access.table.Fault;
import dev.chainsmith.runtime.internal.access.table.Faults;
import dev.chainsmith.runtime.internal.access.table.Lockouts;
import dev.chainsmith.runtime.internal.access.table.OpeningRule;
import dev.chainsmith.runtime.internal.access.table.Reach;
import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import java.util.ArrayList;
import java.util.List;
import org.springframework.context.ApplicationContext;

/** Looks over what one server serves, for the report. */
final class Inspection {
  private final ApplicationContext context;
  private final NeedsTable table;
  private final Findings findings;
  private final Access access;
  private final List<Endpoint> endpoints;
  private final Lockouts lockouts;
  private final OpeningRule openRequests;
  private final LinesToPaste paste;
  private final LockedResources resources;

  Inspection(
      ApplicationContext context, Application application, NeedsTable table, Findings findings) {
    this.context = context;
    this.table = table;
    this.findings = findings;
    access = new Access(application);
    endpoints = application.endpoints();
    lockouts = new Lockouts(access);
    openRequests = new OpeningRule(access, OpenMatcher.NAME);
    paste = new LinesToPaste(endpoints, lockouts, table, findings);
    resources = new LockedResources(lockouts, table, findings, paste);
  }

  void ofApplication(MemberBeans members) {
    checkEndpoints();
    checkResources(members);
    if (findings.has(Heading.OPENED_IN_VAIN)) {
      endpoints.stream()
          .filter(endpoint -> endpoint.kind() == Endpoint.Kind.FILES)
          .forEach(paste::offerForAllFiles);
    }
    paste.finish(this::declaredOpen);
    if (!access.application.allChains().isEmpty()) {
      LoginPages.in(members.beans).stream()
          .filter(page -> page.startsWith("/"))
          .forEach(this::checkLoginPage);
    }
    IdleWaivers.find(context, endpoints, members.declared.handlers, findings);
    checkRules();
  }

  /** A management port has endpoints of its own, behind the application's rules. */
  void ofManagement() {
    checkEndpoints();
    paste.finish(this::declaredOpen);
  }

  private void checkEndpoints() {
    LockedEndpoints locked = new LockedEndpoints(lockouts, table, findings, paste);
    EntryUse entries = new EntryUse(table, context.getEnvironment(), findings);
    boolean hasOpenRequests = openRequests.isUsed();
    for (Endpoint endpoint : endpoints) {
      List<Reach> reaches = existing(endpoint);
      locked.check(reaches);
      entries.note(reaches);
      if (hasOpenRequests) {
        locked.checkRivals(reaches, access);
      }
    }
    entries.finish(lockouts);
  }

  private void checkResources(MemberBeans members) {
    List<String> mounts = Servlets.of(context).restMounts();
    resources.addSeen(members.declared.resources, mounts);
    resources.addSockets(EndpointChecks.socketsOf(members.context(), members.declared).known());
    resources.check();
    if (openRequests.isUsed()) {
      mounts.forEach(resources::checkAreListed);
    }
  }

  private void checkRules() {
    for (OpeningRule.HiddenPart hidden : openRequests.hidden()) {
      findings.add(
          Heading.HIDDEN_RULE,
          "It opens %s, which the rule %s is to close. Fix: move it to just before anyRequest()."
              .formatted(hidden.example(), hidden.stricter()));
    }
    for (Fault fault : Faults.besidesUndeclaredOpen(access)) {
      findings.add(
          Heading.FAULT,
          "%s: %s Example: %s. Fix: %s"
              .formatted(fault.name(), fault.cause(), fault.example(), fault.fix()));
    }
  }

  private List<Probe> declaredOpen() {
    List<Probe> open = new ArrayList<>(resources.declaredOpen());
    for (Endpoint endpoint : endpoints) {
      lockouts.probesOf(endpoint).stream()
          .filter(probe -> Targets.isDeclaredOpen(endpoint, table, probe.method(), probe.path()))
          .forEach(open::add);
    }
    return open;
  }

  /**
   * A mapping of files leads to something only where there is a file, or a resolver may make one
   * up.
   */
  private List<Reach> existing(Endpoint endpoint) {
    Target target = Targets.of(endpoint);
    return endpoint.kind() != Endpoint.Kind.FILES
            || (target != null && StaticFiles.mayAnswerAnyPath(target))
        ? lockouts.reaches(endpoint)
        : lockouts.existing(endpoint);
  }

  private void checkLoginPage(String url) {
    String path = url.split("\\?", 2)[0];
    for (Endpoint endpoint : endpoints) {
      boolean isServed =
          endpoint.kind() == Endpoint.Kind.FILES
              ? endpoint.files().get().contains(path)
              : !endpoint.kind().isListedOnlyWhereOpen();
      Reach reach =
          isServed && endpoint.methods().contains("GET") ? lockouts.reachAt(endpoint, path) : null;
      if (reach != null && !reach.who().mayAdmitStranger()) {
        findings.add(
            Heading.LOGIN_LOOP,
            "GET %s goes to %s, %s. Fix: declare it open, and have a rule permit it."
                .formatted(
                    path,
                    endpoint.handler(),
                    reach.isNarrowedByOwnCheck()
                        ? "which is not declared open"
                        : "which is closed by " + reach.why()));
      }
    }
  }
}
