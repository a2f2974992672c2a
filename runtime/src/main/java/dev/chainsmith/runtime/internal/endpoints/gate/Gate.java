package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.runtime.internal.container.LastFilter;
import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerMappings;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.Sockets;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.firewall.Handshakes;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.spring.deployment.Containers;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/**
 * Judges each dispatch as it leaves the proxy. A WebSocket or REST filter further on may take a
 * request away from its servlet. Then that filter's target is judged here, and the servlet only if
 * the request gets there, by the {@link LastFilter}. That also sees named dispatches.
 */
public final class Gate {
  private final RequestCheck check;
  private final ApplicationContext ours;
  private final Sockets sockets;
  private final RestCheck rest;
  private final @Nullable HandlerMappings mappings;
  private final boolean isTest;
  private volatile ServletChecks servers = new ServletChecks(this::checkOf);

  public Gate(RequestCheck check, ApplicationContext ours, Sockets sockets, Router router) {
    this.check = check;
    this.ours = ours;
    this.sockets = sockets;
    rest = new RestCheck(check, router);
    mappings = Libraries.hasMvc() ? new HandlerMappings(ours) : null;
    isTest = Deployment.of(ours) == Deployment.TEST;
    if (isTest && mappings != null) {
      mappings.checkAllInOurs();
    }
  }

  /** Called for each context that starts, since its dispatcher then has new mappings. */
  public void watch(ServletContext server) {
    servers = new ServletChecks(this::checkOf);
    RestCall.checkOn(server, rest);
    if (!isTest) {
      UnwatchedServlets.watchOrRefuse(server, ours, check.table);
    }
    LastFilter last = LastFilter.of(server);
    if (last != null) {
      last.runBeforeServlets(this::beforeServlet);
    }
  }

  public void follow(Dispatch dispatch) {
    Trail trail = Trail.extend(dispatch);
    check.openMarks.follow(dispatch);
    rest.follow(dispatch);
    // MockMvc has one servlet: the dispatcher of this context.
    if (!isTest) {
      dispatch.beforeApplication(
          (request, response, application) -> {
            if (admits(trail, http(request), http(response))) {
              application.doFilter(request, response);
            }
          });
    }
  }

  private boolean admits(Trail trail, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    // The container chose the servlet before any member could wrap the request.
    HttpServletRequest given = trail.dispatch.request;
    ServletCheck server = servers.on(given.getServletContext());
    boolean mayBeTaken = false;
    if (Handshakes.isOne(given)) {
      String path =
          request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
      for (Target socket : sockets.at(server.servlets.server, path)) {
        if (!server.admits(request, response, socket)) {
          return false;
        }
        mayBeTaken = true;
      }
    }
    for (Servlets.RestFilter filter : server.servlets.restFilters) {
      if (Servlets.isBelow(filter.mount(), RequestPath.of(given, PathRule.ALL).decoded)) {
        if (!RestCall.areCheckedBy(server.servlets.server, true, filter.name())
            && !server.admits(request, response, new Target.AnyResource(filter.mount()))) {
          return false;
        }
        mayBeTaken = true;
      }
    }
    trail.judgedMethod = request.getMethod();
    trail.awaitsServletCheck = mayBeTaken && LastFilter.of(server.servlets.server) != null;
    return trail.awaitsServletCheck || server.admits(request, response, Servlets.mappingOf(given));
  }

  private void beforeServlet(ServletRequest in, ServletResponse out, FilterChain servlet)
      throws IOException, ServletException {
    HttpServletRequest request = http(in);
    if (request.getDispatcherType() != DispatcherType.REQUEST) {
      if (admitsDispatch(request, http(out), servlet)) {
        check.openMarks.runServlet(request, () -> servlet.doFilter(in, out));
      }
    } else if (standsJudged(request)
        || servers
            .on(request.getServletContext())
            .admits(request, http(out), request.getHttpServletMapping())) {
      servlet.doFilter(in, out);
    }
  }

  /**
   * Whether a client's request was judged for its servlet at the proxy's exit, and that still
   * holds.
   */
  private boolean standsJudged(HttpServletRequest request) {
    Trail trail = Trail.of(request);
    if (trail == null || trail.awaitsServletCheck) {
      return false;
    }
    return isTest
        || (request.getMethod().equals(trail.judgedMethod) && !check.openMarks.isOn(request));
  }

  /** A named dispatch keeps the mapping of its caller, so only the container knows its servlet. */
  private boolean admitsDispatch(
      HttpServletRequest request, HttpServletResponse response, FilterChain servlet)
      throws IOException {
    ServletCheck server = servers.on(request.getServletContext());
    String name = Containers.servletAtEndOf(servlet);
    HttpServletMapping mapping = Servlets.mappingOf(request);
    Trail trail = Trail.of(request);
    boolean cameByPath =
        trail != null
            && trail.dispatch.type == request.getDispatcherType()
            && trail.reachesServlet();
    return (name == null ? cameByPath : name.equals(mapping.getServletName()))
        ? server.admits(request, response, mapping)
        : server.admits(request, response, name);
  }

  private ServletCheck checkOf(ServletContext server) {
    return new ServletCheck(check, new Servlets(ours, server), mappings);
  }

  /**
   * A member may pass on a wrapper that is no HTTP one, and a {@code GenericServlet} takes that.
   */
  private static HttpServletRequest http(ServletRequest request) throws ServletException {
    if (request instanceof HttpServletRequest http) {
      return http;
    }
    if (request instanceof ServletRequestWrapper wrapper) {
      return http(wrapper.getRequest());
    }
    throw new ServletException("Only HTTP requests can be judged, so this one does not pass.");
  }

  private static HttpServletResponse http(ServletResponse response) throws ServletException {
    if (response instanceof HttpServletResponse http) {
      return http;
    }
    if (response instanceof ServletResponseWrapper wrapper) {
      return http(wrapper.getResponse());
    }
    throw new ServletException("Only HTTP responses can refuse, so this request does not pass.");
  }
}
