package dev.chainsmith.runtime;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.List;

/** Two ways in which Jetty takes a request past its filters: WebSockets and welcome files. */
final class JettyGaps {
  static final String WEBSOCKETS_UNFILTERED =
      "Jetty's WebSocketUpgradeFilter is ahead of the proxy, so WebSockets avoid its filters."
          + " Fix: call register after WebSockets are set up, or declare that filter after the proxy.";

  /** The end of its class name, and of the name that it is registered under. */
  private static final String WEBSOCKET_FILTER = ".websocket.servlet.WebSocketUpgradeFilter";

  private JettyGaps() {}

  static boolean hasWebSocketFilter(ServletContext context) {
    return context.getFilterRegistrations().keySet().toString().contains(WEBSOCKET_FILTER);
  }

  /** No API gives the order of the container's filters; only a request's stack shows it. */
  static void warnOfWebSocketFilterAhead() {
    if (Arrays.toString(new Throwable().getStackTrace()).contains(WEBSOCKET_FILTER)) {
      Log.LOGGER.log(Level.WARNING, WEBSOCKETS_UNFILTERED);
    }
  }

  static boolean isWelcomeForward(HttpServletRequest request) {
    return request.getAttribute("org.eclipse.jetty.server.welcome") instanceof String file
        && request.getDispatcherType() == DispatcherType.FORWARD
        && request.getRequestURI().endsWith(file);
  }

  /**
   * Members for clients' requests would miss the forward to a welcome file. This adds those that
   * the file calls for and that the folder did not get.
   */
  static Selection withWelcomeFileMembers(
      Router router, HttpServletRequest request, String file, Selection forward) {
    FirewalledRequest client = FirewalledRequest.within(request);
    if (client == null || client.getDispatcherType() != DispatcherType.REQUEST) {
      return forward;
    }
    RequestPath both = new RequestPath(Router.pathOf(client).decoded, null, file);
    Selection due = router.select(new StrictRequest(client, new StrictHttpFirewall(), both));
    if (due == Selection.DENIED) {
      return due;
    }
    List<String> done = client.selection == null ? List.of() : client.selection.names();
    Member[] members = new Member[due.size + forward.size];
    int count = 0;
    for (int i = 0; i < due.size; i++) {
      if (!done.contains(due.members[i].spec.filterName)) {
        members[count++] = due.members[i];
      }
    }
    System.arraycopy(forward.members, 0, members, count, forward.size);
    return new Selection(due.chainName, members, count + forward.size);
  }
}
