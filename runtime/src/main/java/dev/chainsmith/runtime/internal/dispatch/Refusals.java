package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.RequestRejectedHandler;
import dev.chainsmith.runtime.internal.Log;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** Logs and answers refused requests. */
public final class Refusals {
  /** Causes may form a cycle. */
  private static final int MAX_CAUSES = 1000;

  private final HttpFirewall firewall;
  private final @Nullable RequestRejectedHandler rejectedHandler;

  private final String noteOnSwitches;

  public Refusals(
      HttpFirewall firewall,
      @Nullable RequestRejectedHandler rejectedHandler,
      String noteOnSwitches) {
    this.noteOnSwitches = noteOnSwitches;
    this.firewall = firewall;
    this.rejectedHandler = rejectedHandler;
  }

  /** The exception or its first cause of a type, if any. */
  public static <T> @Nullable T causeIn(Throwable thrown, Class<T> type) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (type.isInstance(cause)) {
        return type.cast(cause);
      }
    }
    return null;
  }

  /** Whether the exception was a refusal, and has been answered. */
  boolean answer(Exception thrown, Dispatch dispatch, HttpServletResponse response)
      throws IOException, ServletException {
    RequestRejectedException rejection = causeIn(thrown, RequestRejectedException.class);
    if (rejection == null) {
      return false;
    }
    dispatch.refusal = null;
    // An include cannot set the status, so a refusal must travel up to the outermost dispatch.
    // From a welcome file it would not arrive: Jetty makes it a 500 on the way.
    if (dispatch.nested && !dispatch.welcomePage) {
      Dispatch outer = Dispatch.of(dispatch.request);
      if (outer != null && !outer.equals(dispatch)) {
        outer.refused(rejection);
      }
      return false;
    }
    dispatch.answersRefusal = true;
    return reject(rejection, dispatch.request, response);
  }

  /** A refusal that never came back to the proxy would otherwise leave no trace. */
  void logIfCaught(Dispatch dispatch) {
    if (dispatch.refusal != null) {
      log(
          dispatch.refusal,
          dispatch.request,
          "; the application caught this, and answered by itself");
    }
  }

  private void log(RequestRejectedException rejection, HttpServletRequest request, String more) {
    String reason = String.valueOf(rejection.getMessage());
    Log.LOGGER.log(
        Level.WARNING,
        "Refused "
            + Log.describe(request)
            + ": "
            + Text.escape(Log.shorten(reason))
            + more
            + (reason.contains("(switch: ") ? noteOnSwitches : ""));
  }

  private boolean reject(
      RequestRejectedException rejection, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    log(rejection, request, "");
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
}
