package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.runtime.internal.endpoints.needs.BehindSearch;
import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsReader;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * Judges a request that is leaving the proxy for something other than Spring MVC: a servlet, a file
 * of the container's, or a WebSocket endpoint.
 */
public final class ServletCheck implements Filter {
  private static final String SERVER_ENDPOINT = "jakarta.websocket.server.ServerEndpoint";

  private final RequestCheck check;
  private final NeedsReader reader;
  private final Excuses excuses;
  private final Map<ServletContext, Servlets> servers = new ConcurrentHashMap<>();
  private final PathIndex socketPaths = new PathIndex(false, false);
  private final Map<Integer, Class<?>> sockets = new HashMap<>();
  private volatile boolean hasBehind;

  public ServletCheck(
      RequestCheck check, NeedsReader reader, Excuses excuses, List<Class<?>> beanClasses) {
    this.check = check;
    this.reader = reader;
    this.excuses = excuses;
    for (Class<?> type : beanClasses) {
      MergedAnnotation<?> endpoint = MergedAnnotations.from(type).get(SERVER_ENDPOINT);
      PathPattern path =
          endpoint.isPresent() ? LiveEndpoint.parse("", endpoint.getString("value")) : null;
      if (path != null) {
        sockets.put(socketPaths.add(path, false), type);
      }
    }
    hasBehind = BehindSearch.findsOneIn(sockets.values());
  }

  public void add(ServletContext server, Servlets servlets) {
    servers.put(server, servlets);
    if (BehindSearch.findsOneIn(servlets.types())) {
      hasBehind = true;
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain application)
      throws IOException, ServletException {
    if (!(request instanceof HttpServletRequest in && response instanceof HttpServletResponse out)
        || (!hasBehind && check.hasPassedGuards(Trail.of(in)))
        || (admitsHandshake(in, out) && admits(in, out))) {
      application.doFilter(request, response);
    }
  }

  /** The container's WebSocket filter takes a handshake before any servlet sees it. */
  private boolean admitsHandshake(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Enumeration<String> upgrades = request.getHeaders("Upgrade");
    if (upgrades == null
        || !Collections.list(upgrades).toString().toLowerCase(Locale.ROOT).contains("websocket")) {
      return true;
    }
    int[] hits = socketPaths.match(RequestPath.of(request, PathRule.ALL).decoded);
    for (int id : hits) {
      if (!check.admits(
          request,
          response,
          reader.ofClass(Objects.requireNonNull(sockets.get(id))),
          () -> excuses.cover(request))) {
        return false;
      }
    }
    return hits.length > 0
        || check.admits(
            request, response, reader.guardsAlone("A WebSocket"), () -> excuses.cover(request));
  }

  private boolean admits(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Servlets servlets = servers.get(request.getServletContext());
    Servlets.Known servlet =
        servlets == null
            ? null
            : servlets.byName.get(String.valueOf(Servlets.mappingOf(request).getServletName()));
    if (servlet == null || servlet.kind() == Servlets.Kind.MVC) {
      return true;
    }
    if (servlet.kind() != Servlets.Kind.FILES) {
      return check.admits(
          request,
          response,
          reader.ofServlet(servlet.type(), request.getMethod()),
          () -> excuses.cover(request));
    }
    // A forward to a file or a JSP is how a handler shows its view.
    String file = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    return request.getDispatcherType() != DispatcherType.REQUEST
        || file.endsWith("/")
        || (servlet.mappings().stream().noneMatch(file::equals)
            && request.getServletContext().getResource(file) == null)
        || check.admits(
            request, response, reader.guardsAlone("The file"), () -> excuses.coverFile(request));
  }
}
