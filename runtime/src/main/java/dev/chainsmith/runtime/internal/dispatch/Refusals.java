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

  public Refusals(HttpFirewall firewall, @Nullable RequestRejectedHandler rejectedHandler) {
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
    // An include cannot set the status, so a refusal must travel up to the outermost dispatch.
    // From a welcome file it would not arrive: Jetty makes it a 500 on the way.
    RequestRejectedException rejection =
        dispatch.nested && !dispatch.welcomePage
            ? null
            : causeIn(thrown, RequestRejectedException.class);
    return rejection != null && reject(rejection, dispatch.request, response);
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
}
