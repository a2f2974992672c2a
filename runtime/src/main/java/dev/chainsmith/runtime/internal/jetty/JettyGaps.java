package dev.chainsmith.runtime.internal.jetty;

import dev.chainsmith.runtime.internal.Log;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.System.Logger.Level;
import java.util.Arrays;

/** Two ways in which Jetty takes a request past its filters: WebSockets and welcome files. */
public final class JettyGaps {
  private static final String WEBSOCKETS_UNFILTERED =
      "Jetty's WebSocketUpgradeFilter is ahead of the proxy, so WebSockets avoid its filters."
          + " Fix: call register after WebSockets are set up, or declare that filter after the proxy.";

  /** The end of its class name, and of the name that it is registered under. */
  private static final String WEBSOCKET_FILTER = ".websocket.servlet.WebSocketUpgradeFilter";

  private volatile boolean registeredBeforeWebSockets;
  private volatile boolean lookedAhead;

  public void noteRegistration(ServletContext context) {
    registeredBeforeWebSockets = !hasWebSocketFilter(context);
  }

  public void checkOrder(ServletContext context) throws ServletException {
    if (registeredBeforeWebSockets && hasWebSocketFilter(context)) {
      throw new ServletException(WEBSOCKETS_UNFILTERED);
    }
  }

  private static boolean hasWebSocketFilter(ServletContext context) {
    return context.getFilterRegistrations().keySet().toString().contains(WEBSOCKET_FILTER);
  }

  /** No API gives the order of the container's filters; only a request's stack shows it. */
  public void warnOfWebSocketFilterAhead() {
    if (!lookedAhead) {
      lookedAhead = true;
      if (Arrays.toString(new Throwable().getStackTrace()).contains(WEBSOCKET_FILTER)) {
        Log.LOGGER.log(Level.WARNING, WEBSOCKETS_UNFILTERED);
      }
    }
  }

  public static boolean isWelcomeForward(HttpServletRequest request) {
    return request.getAttribute("org.eclipse.jetty.server.welcome") instanceof String file
        && request.getRequestURI().endsWith(file);
  }
}
