package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.container.LastFilter;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveServlet;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.spring.undertow.UndertowHook;
import jakarta.servlet.ServletContext;
import org.springframework.context.ApplicationContext;

/**
 * Undertow by itself runs no jar's initializer. Without the {@link LastFilter}, neither a named
 * dispatch nor an include shows which servlet it leads to.
 */
final class UnwatchedServlets {
  private UnwatchedServlets() {}

  /** Adds that filter if there is still time, or else stops for a servlet that needs anything. */
  static void watchOrRefuse(ServletContext server, ApplicationContext ours, NeedsTable table) {
    if (!UndertowHook.isNeededOn(server) || LastFilter.tryToWatch(server)) {
      return;
    }
    for (LiveServlet servlet : new Servlets(ours, server).all()) {
      if (needsWatching(servlet, table)) {
        throw new IllegalStateException(
            "A named dispatcher could reach the servlet "
                + Text.quote(servlet.name())
                + " unjudged, as Chainsmith could not add its check to Undertow's deployment."
                + " Fix: use Undertow 2.3, and pass each ServletContainerInitializer that ServiceLoader finds to DeploymentInfo.addServletContainerInitializer.");
      }
    }
  }

  private static boolean needsWatching(LiveServlet servlet, NeedsTable table) {
    Target target = new Target.OfServlet(servlet.type());
    return switch (servlet.kind()) {
      case MVC, FILES -> false;
      case REST -> true;
      case PLAIN ->
          HttpMethods.STANDARD.stream()
              .anyMatch(method -> !table.of(target, method, "/").all().isEmpty());
    };
  }
}
