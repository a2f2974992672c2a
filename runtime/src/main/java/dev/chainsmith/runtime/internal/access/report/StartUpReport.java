package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.access.live.Applications;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import dev.chainsmith.runtime.internal.spring.deployment.Server;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.ServletContext;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;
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
  private @Nullable ApplicationContext management;

  public StartUpReport(MemberBeans members, EndpointChecks checks) {
    this.members = members;
    this.checks = checks;
  }

  @Override
  public synchronized void onApplicationEvent(ContextRefreshedEvent event) {
    ApplicationContext context = event.getApplicationContext();
    ServletContext server = Server.contextOf(context);
    if (server != null && !members.server().is(server)) {
      // Boot starts it while the application's context is finishing.
      management = context;
    } else if (!context.equals(members.context()) && context.containsLocalBean(BEAN_NAME)) {
      // It has the generated class too, and so has made a report of its own.
      isDone = true;
    } else if (!isDone && server != null && hasTheHandlers(context)) {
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
        new Inspection(context, Applications.read(context), table, findings).ofApplication(members);
        if (management != null && !checks.keepsManagementOut()) {
          new Inspection(management, Applications.readManagement(management), table, findings)
              .ofManagement();
        }
      }
    } catch (RuntimeException | LinkageError unreadable) {
      findings.add(
          Heading.UNREAD,
          "which pages are locked, because the rules cannot be read: " + unreadable.getMessage());
    }
    if (!findings.isEmpty()) {
      Log.LOGGER.log(findings.level(), findings.toString());
    }
    step.end();
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
