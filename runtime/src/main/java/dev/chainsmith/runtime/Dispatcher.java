package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.OutermostScope;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** Takes one dispatch through the firewall, the router and the members. */
final class Dispatcher {
  /** Causes may form a cycle. */
  private static final int MAX_CAUSES = 1000;

  private final HttpFirewall firewall;
  private final Router router;
  private final @Nullable RequestRejectedHandler rejectedHandler;
  private final FilterChainDecorator[] decorators;
  private final Runnable[] cleanUps;

  /** Whether this thread is inside a dispatch. A JDK type, so it pins no class loader. */
  @SuppressWarnings("ThreadLocalUsage") // Each proxy has its own.
  private final ThreadLocal<boolean[]> inside = new ThreadLocal<>();

  private volatile boolean lookedAhead;

  Dispatcher(FilterChainProxy.Builder builder, Router router) {
    this.router = router;
    firewall = builder.firewall;
    rejectedHandler = builder.rejectedHandler;
    decorators = builder.decorators.toArray(new FilterChainDecorator[0]);
    cleanUps = builder.cleanUps.toArray(new Runnable[0]);
  }

  void dispatch(HttpServletRequest request, HttpServletResponse response, FilterChain application)
      throws IOException, ServletException {
    boolean[] flag = inside.get();
    if (flag == null) {
      flag = new boolean[1];
      inside.set(flag);
      if (!lookedAhead) {
        lookedAhead = true;
        JettyGaps.warnOfWebSocketFilterAhead();
      }
    }
    boolean nested = flag[0];
    boolean welcomeFile = nested && JettyGaps.isWelcomeForward(request);
    Runnable leave =
        !nested && decorators.length > 0 && decorators[0] instanceof OutermostScope scope
            ? scope.enter(request)
            : () -> {};
    flag[0] = true;
    try {
      run(request, response, application, welcomeFile);
    } catch (IOException | ServletException | RuntimeException e) {
      // An include cannot set the status, so a refusal must travel up to the outermost dispatch.
      // From a welcome file it would not arrive: Jetty makes it a 500 on the way.
      if ((nested && !welcomeFile) || !handledAsRejection(e, request, response)) {
        throw e;
      }
    } finally {
      if (!nested) {
        flag[0] = false;
        try {
          cleanUp();
        } finally {
          leave.run();
        }
      }
    }
  }

  private void run(
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain application,
      boolean welcomeFile)
      throws IOException, ServletException {
    FirewalledRequest checked =
        firewall instanceof StrictHttpFirewall strict
            ? strict.getFirewalledRequest(request)
            : askOwnFirewall(request);
    Selection selection = router.select(checked);
    if (welcomeFile) {
      selection =
          JettyGaps.withWelcomeFileMembers(
              router, request, Router.pathOf(checked).decoded, selection);
    }
    boolean debug = Log.LOGGER.isLoggable(Level.DEBUG);
    if (selection == Selection.DENIED) {
      if (debug) {
        Log.LOGGER.log(Level.DEBUG, Log.describe(request) + " matches no chain and is denied");
      }
      response.sendError(HttpServletResponse.SC_FORBIDDEN);
      return;
    }
    checked.selection = selection;
    FilterChain exit =
        checked instanceof StrictRequest ? application : resetting(checked, application);
    HttpServletResponse guarded = firewall.getFirewalledResponse(response);
    if (!debug && decorators.length == 0 && selection.size > 0) {
      Step.run(selection, 0, checked, guarded, exit);
      return;
    }
    FilterChain chain = debug ? logged(request, selection, exit) : Step.from(selection, 0, exit);
    for (int i = decorators.length - 1; i >= 0; i--) {
      chain = decorators[i].decorateChain(selection.chainName, chain);
    }
    chain.doFilter(checked, guarded);
  }

  private FirewalledRequest askOwnFirewall(HttpServletRequest request) {
    FirewalledRequest outer = FirewalledRequest.within(request);
    if (outer != null && request.getDispatcherType() != DispatcherType.INCLUDE) {
      // A member has dispatched it. Unless reset, the wrapper may hide the new target.
      outer.reset();
    }
    try {
      return firewall.getFirewalledRequest(request);
    } catch (RequestRejectedException e) {
      if (!StrictRequest.isForErrorPage(request)) {
        throw e;
      }
      return new StrictHttpFirewall().getFirewalledRequest(request);
    }
  }

  private static FilterChain resetting(FirewalledRequest checked, FilterChain application) {
    return (request, response) -> {
      checked.reset();
      application.doFilter(request, response);
    };
  }

  private static FilterChain logged(
      HttpServletRequest request, Selection selection, FilterChain exit) {
    String label = Log.describe(request);
    Log.LOGGER.log(
        Level.DEBUG,
        label
            + " goes to chain "
            + Text.quote(selection.chainName)
            + " "
            + Text.escape(selection.names().toString()));
    return new LoggedStep(label, selection, 0, exit);
  }

  private boolean handledAsRejection(
      Exception thrown, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof RequestRejectedException rejection) {
        return reject(rejection, request, response);
      }
    }
    return false;
  }

  private boolean reject(
      RequestRejectedException rejection, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Log.LOGGER.log(
        Level.WARNING,
        "Refused "
            + Log.describe(request)
            + ": "
            + Text.escape(Log.shorten(String.valueOf(rejection.getMessage()))));
    DispatcherType type = request.getDispatcherType();
    if (response.isCommitted() || type == DispatcherType.INCLUDE) {
      // Only the container can still break off a response that would pass for a good one.
      return false;
    }
    if (type == DispatcherType.ERROR) {
      // The error status stands. Another sendError would ask for the error page again.
      return true;
    }
    boolean suspended = request.isAsyncStarted();
    discardContent(response);
    if (rejectedHandler == null) {
      response.sendError(HttpServletResponse.SC_BAD_REQUEST);
    } else {
      // What the handler forwards to is then an error page, and is not refused in its turn.
      request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, HttpServletResponse.SC_BAD_REQUEST);
      // A handler that sets no status must not turn the refusal into a 200.
      response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
      rejectedHandler.handle(request, firewall.getFirewalledResponse(response), rejection);
    }
    if (suspended) {
      request.getAsyncContext().complete();
    }
    return true;
  }

  /** Only a reset frees the writer, and it also takes headers such as CORS's, which must stay. */
  private static void discardContent(HttpServletResponse response) {
    String[] names = response.getHeaderNames().toArray(new String[0]);
    String[][] values = new String[names.length][0];
    for (int i = 0; i < names.length; i++) {
      if (!names[i].matches("(?i)content-(?!security).*|etag|last-modified")) {
        values[i] = response.getHeaders(names[i]).toArray(values[i]);
      }
    }
    response.reset();
    for (int i = 0; i < names.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        // A container puts some headers back by itself, and they must not be doubled.
        if (j == 0) {
          response.setHeader(names[i], values[i][j]);
        } else {
          response.addHeader(names[i], values[i][j]);
        }
      }
    }
  }

  private void cleanUp() {
    for (Runnable cleanUp : cleanUps) {
      try {
        cleanUp.run();
      } catch (RuntimeException e) {
        Log.LOGGER.log(Level.WARNING, "A clean-up hook failed", e);
      }
    }
  }
}
