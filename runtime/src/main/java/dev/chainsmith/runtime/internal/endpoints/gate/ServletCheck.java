package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.runtime.internal.endpoints.survey.HandlerMappings;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveServlet;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/** Judges a request for a servlet of one server, unless that servlet is known to do so itself. */
final class ServletCheck {
  final Servlets servlets;

  private final RequestCheck check;
  private final @Nullable HandlerMappings mappings;
  private final Set<String> judgingDispatchers = new CopyOnWriteArraySet<>();

  /** There are no mappings without Spring MVC. */
  ServletCheck(RequestCheck check, Servlets servlets, @Nullable HandlerMappings mappings) {
    this.check = check;
    this.servlets = servlets;
    this.mappings = mappings;
  }

  /** Answers the request if it is not to go on to the servlet that its path is mapped to. */
  boolean admits(
      HttpServletRequest request, HttpServletResponse response, HttpServletMapping mapping)
      throws IOException {
    String name = String.valueOf(mapping.getServletName());
    if (judgingDispatchers.contains(name)) {
      return true;
    }
    // Undertow's default servlet has no registration.
    boolean isDefault = mapping.getMappingMatch() == MappingMatch.DEFAULT;
    return (isDefault && servlets.named(name) == null && !isMock(request))
        ? admitsToFile(request, response, true)
        : admits(request, response, name);
  }

  /** The name is null where the container does not tell it. */
  boolean admits(HttpServletRequest request, HttpServletResponse response, @Nullable String name)
      throws IOException {
    LiveServlet servlet = name == null ? null : servlets.named(name);
    if (servlet == null) {
      if (mappings != null && isMock(request)) {
        // MockMvc beside a real server. It has one servlet: the dispatcher of our context.
        mappings.checkAllInOurs();
        return true;
      }
      if ("default".equals(name)) {
        return admitsToFile(request, response, true);
      }
      return admits(request, response, new Target.AnyServlet(servlets.types()));
    }
    return switch (servlet.kind()) {
      case MVC ->
          judgesItsHandlers(servlet)
              || admits(request, response, new Target.OfServlet(servlet.type()));
      case FILES ->
          admitsToFile(
              request,
              response,
              servlet.className().contains("Default")
                  || Servlets.mappingOf(request).getMappingMatch() == MappingMatch.EXTENSION);
      case REST ->
          (check.table.needsAtMostGuards(servlet.type())
                  || admits(request, response, new Target.OfServlet(servlet.type())))
              && (RestCall.areCheckedBy(servlets.server, false, servlet.name())
                  || admits(
                      request,
                      response,
                      new Target.AnyResource(Servlets.prefixOf(request), servlet.type())));
      case PLAIN ->
          (check.table.needsAtMostGuards(servlet.type())
                  && check.hasPassedGuards(Trail.of(request), request))
              || admits(request, response, new Target.OfServlet(servlet.type()));
    };
  }

  private static boolean isMock(ServletRequest request) {
    return request instanceof ServletRequestWrapper wrapper
        ? isMock(wrapper.getRequest())
        : Libraries.isA(request.getClass(), "org.springframework.mock.web.MockHttpServletRequest");
  }

  private boolean judgesItsHandlers(LiveServlet dispatcher) {
    if (!judgingDispatchers.contains(dispatcher.name())
        && mappings != null
        && mappings.checkAllOf(dispatcher, servlets)) {
      judgingDispatchers.add(dispatcher.name());
    }
    return judgingDispatchers.contains(dispatcher.name());
  }

  /** A forward to a file or a JSP is how a handler or a filter shows its view. */
  private boolean admitsToFile(
      HttpServletRequest request, HttpServletResponse response, boolean pathNamesFile)
      throws IOException {
    Denial denial =
        request.getDispatcherType() == DispatcherType.REQUEST
            ? check.judge(request, new Target.File())
            : null;
    if (denial == null) {
      return true;
    }
    String file = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    if (pathNamesFile && file.startsWith("/") && servlets.server.getResource(file) == null) {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    } else {
      denial.answer(response);
    }
    return false;
  }

  boolean admits(HttpServletRequest request, HttpServletResponse response, Target target)
      throws IOException {
    Denial denial = check.judge(request, target);
    if (denial != null) {
      denial.answer(response);
    }
    return denial == null;
  }
}
