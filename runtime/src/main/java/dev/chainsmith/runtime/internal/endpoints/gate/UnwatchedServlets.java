package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.container.LastFilter;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveServlet;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.spring.deployment.Containers;
import dev.chainsmith.runtime.internal.spring.undertow.UndertowHook;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextListener;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.Set;
import org.springframework.context.ApplicationContext;

/**
 * An embedded container by itself runs no jar's initializer. Without the {@link LastFilter}, a
 * named dispatch does not show which servlet it leads to, nor does an include on Undertow.
 */
final class UnwatchedServlets {
  private UnwatchedServlets() {}

  /** Adds that filter if there is still time, or else stops for a servlet that needs anything. */
  static void watchOrRefuse(ServletContext server, ApplicationContext ours, NeedsTable table) {
    if (LastFilter.of(server) == null && isEarlyEnough(server)) {
      tryToAdd(server);
    }
    if (LastFilter.watches(server)) {
      return;
    }
    for (LiveServlet servlet : new Servlets(ours, server).all()) {
      if (needsWatching(servlet, table)) {
        throw new IllegalStateException(
            "A named dispatcher could reach the servlet "
                + Text.quote(servlet.name())
                + " unjudged, as Chainsmith could not add its check to this deployment."
                + (UndertowHook.isNeededOn(server) ? " The check is made for Undertow 2.3." : "")
                + " Fix: have the container run each ServletContainerInitializer that ServiceLoader finds"
                + (UndertowHook.isNeededOn(server)
                    ? ", by DeploymentInfo.addServletContainerInitializer."
                    : ".")
                + " They must run first, so leave the context's refresh to its servlet or listener.");
      }
    }
  }

  /** Tomcat also takes a filter while its servlets start, but then never runs it. */
  private static boolean isEarlyEnough(ServletContext server) {
    return Containers.isYetToStart(server)
        || StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES))
            .walk(frames -> frames.anyMatch(UnwatchedServlets::runsBeforeFilters));
  }

  private static boolean runsBeforeFilters(StackFrame frame) {
    return switch (frame.getMethodName()) {
      case "onStartup" ->
          ServletContainerInitializer.class.isAssignableFrom(frame.getDeclaringClass());
      case "contextInitialized" ->
          ServletContextListener.class.isAssignableFrom(frame.getDeclaringClass());
      default -> false;
    };
  }

  private static void tryToAdd(ServletContext server) {
    try {
      LastFilter.addTo(server);
    } catch (IllegalStateException | UnsupportedOperationException notFromThisListener) {
      // Then it is not there, which the caller sees.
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
