package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes one dispatch through the firewall, the router and the members. */
final class Dispatcher {
  private final HttpFirewall firewall;
  private final Router router;
  private final @Nullable RequestRejectedHandler rejectedHandler;
  private final FilterChainDecorator[] decorators;
  private final Runnable[] cleanUps;

  /** Whether this thread is inside a dispatch. A JDK type, so it pins no class loader. */
  @SuppressWarnings("ThreadLocalUsage") // Each proxy has its own.
  private final ThreadLocal<boolean[]> inside = new ThreadLocal<>();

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
    }
    if (flag[0]) {
      // An include cannot set the status, so a refusal must travel up to the outermost dispatch.
      run(request, response, application);
      return;
    }
    flag[0] = true;
    try {
      run(request, response, application);
    } catch (IOException | ServletException | RuntimeException e) {
      if (!handledAsRejection(e, request, response)) {
        throw e;
      }
    } finally {
      flag[0] = false;
      cleanUp();
    }
  }

  private void run(
      HttpServletRequest request, HttpServletResponse response, FilterChain application)
      throws IOException, ServletException {
    FirewalledRequest checked = firewall.getFirewalledRequest(request);
    Selection selection = router.select(checked);
    boolean debug = Log.LOGGER.isLoggable(Level.DEBUG);
    if (selection == Selection.DENIED) {
      if (debug) {
        Log.LOGGER.log(Level.DEBUG, Log.describe(request) + " matches no chain and is denied");
      }
      response.sendError(HttpServletResponse.SC_FORBIDDEN);
      return;
    }
    checked.chainName = selection.chainName;
    FilterChain exit =
        checked instanceof StrictRequest ? application : resetting(checked, application);
    FilterChain chain = debug ? logged(request, selection, exit) : Step.from(selection, 0, exit);
    for (int i = decorators.length - 1; i >= 0; i--) {
      chain = decorators[i].decorateChain(selection.chainName, chain);
    }
    chain.doFilter(checked, firewall.getFirewalledResponse(response));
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
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable cause = thrown; cause != null && seen.add(cause); cause = cause.getCause()) {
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
    if (rejectedHandler == null) {
      response.sendError(HttpServletResponse.SC_BAD_REQUEST);
    } else {
      response.resetBuffer();
      // A handler that sets no status must not turn the refusal into a 200.
      response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
      rejectedHandler.handle(request, firewall.getFirewalledResponse(response), rejection);
    }
    return true;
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
