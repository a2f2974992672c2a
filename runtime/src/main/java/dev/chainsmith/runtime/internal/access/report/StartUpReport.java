package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.access.live.Applications;
import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.open.OpenMatcher;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.access.rules.LoginPages;
import dev.chainsmith.runtime.internal.access.table.Access;
import dev.chainsmith.runtime.internal.access.table.Fault;
import dev.chainsmith.runtime.internal.access.table.Faults;
import dev.chainsmith.runtime.internal.access.table.Lockouts;
import dev.chainsmith.runtime.internal.access.table.Reach;
import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import dev.chainsmith.runtime.internal.spring.deployment.Server;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.ServletContext;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Set;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.metrics.StartupStep;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/**
 * Says once, when the handlers are there, what was checked and what looks wrong. It never stops a
 * start.
 */
public final class StartUpReport implements ApplicationListener<ContextRefreshedEvent> {
  public static final String BEAN_NAME = "chainsmithStartUpReport";

  private final MemberBeans members;
  private final EndpointChecks checks;
  private boolean isDone;

  public StartUpReport(MemberBeans members, EndpointChecks checks) {
    this.members = members;
    this.checks = checks;
  }

  @Override
  public synchronized void onApplicationEvent(ContextRefreshedEvent event) {
    ApplicationContext context = event.getApplicationContext();
    ServletContext server = Server.contextOf(context);
    if (!isDone && server != null && members.server().is(server) && hasTheHandlers(context)) {
      isDone = true;
      (context.equals(members.context()) ? members.server() : new Server(context))
          .whenItAnswers(real -> report(context));
    }
  }

  /** Without Boot they are mostly in a dispatcher's context, which starts later. */
  private boolean hasTheHandlers(ApplicationContext context) {
    if (Deployment.of(members.context()) != Deployment.PLAIN
        || !Libraries.hasMvc()
        || checks.table() == null) {
      return context.equals(members.context());
    }
    return Server.servletNameOf(context) != null
        || context.getBeanNamesForType(RequestMappingInfoHandlerMapping.class, false, false).length
            > 0;
  }

  private void report(ApplicationContext context) {
    StartupStep step = members.beans.getApplicationStartup().start("chainsmith.report");
    NeedsTable table = checks.table();
    Router router = members.router();
    Log.LOGGER.log(
        Level.INFO,
        "Chainsmith runs %s with %s, and has checked %s"
            .formatted(
                counted(router.routes.length, "chain"),
                counted(
                    router.members().stream()
                        .map(member -> member.rule.filterName())
                        .distinct()
                        .count(),
                    "member"),
                table == null
                    ? "no endpoints, since nothing is claimed of them"
                    : counted(checks.endpointsChecked(), "endpoint")));
    Findings findings = new Findings();
    try {
      if (table != null && !Contexts.isSlice(members.beans)) {
        find(context, table, findings);
      }
    } catch (RuntimeException | LinkageError unreadable) {
      findings.add(
          Heading.UNREAD,
          "which pages are locked, because the rules cannot be read: " + unreadable.getMessage());
    }
    if (!findings.isEmpty()) {
      Log.LOGGER.log(
          findings.has(Heading.LOGIN_LOOP) ? Level.ERROR : Level.WARNING, findings.toString());
    }
    step.end();
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private void find(ApplicationContext context, NeedsTable table, Findings findings) {
    Access access = new Access(Applications.read(context));
    Lockouts lockouts = new Lockouts(access);
    LinesToPaste paste =
        new LinesToPaste(access.application.endpoints(), lockouts, table, findings);
    LockedEndpoints locked = new LockedEndpoints(lockouts, table, findings, paste);
    EntryUse entries = new EntryUse(table, context.getEnvironment(), findings);
    Set<String> loginPages =
        access.application.allChains().isEmpty() ? Set.of() : LoginPages.in(members.beans);
    boolean hasOpenRequests = lockouts.hasRule(OpenMatcher.NAME);
    for (Endpoint endpoint : access.application.endpoints()) {
      List<Reach> reaches = existing(lockouts, endpoint);
      locked.check(reaches);
      entries.note(reaches);
      if (hasOpenRequests) {
        locked.checkRivals(reaches, access);
      }
    }
    entries.finish(lockouts);
    LockedResources resources = new LockedResources(lockouts, table, findings);
    members.declared.resources.forEach(resources::check);
    if (hasOpenRequests) {
      new Servlets(members.context(), Server.answeringContextOf(context))
          .restMounts()
          .forEach(resources::checkAreListed);
    }
    if (findings.has(Heading.OPENED_IN_VAIN)) {
      access.application.endpoints().stream()
          .filter(endpoint -> endpoint.kind() == Endpoint.Kind.FILES)
          .forEach(paste::offerForAllFiles);
    }
    loginPages.stream()
        .filter(page -> page.startsWith("/"))
        .forEach(page -> checkLoginPage(access, lockouts, page, findings));
    IdleWaivers.find(context, access.application.endpoints(), members.declared.handlers, findings);
    for (Lockouts.HiddenPart hidden : lockouts.hiddenBy(OpenMatcher.NAME)) {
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

  /**
   * A mapping of files leads to something only where there is a file, or a resolver may make one
   * up.
   */
  private static List<Reach> existing(Lockouts lockouts, Endpoint endpoint) {
    Target target = Targets.of(endpoint);
    return endpoint.kind() != Endpoint.Kind.FILES
            || (target != null && StaticFiles.mayAnswerAnyPath(target))
        ? lockouts.reaches(endpoint)
        : lockouts.existing(endpoint);
  }

  private static void checkLoginPage(
      Access access, Lockouts lockouts, String url, Findings findings) {
    String path = url.split("\\?", 2)[0];
    for (Endpoint endpoint : access.application.endpoints()) {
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
