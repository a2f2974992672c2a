package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.security.SignedIn;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/**
 * Why a request may not reach its target.
 *
 * @param opening how to declare the target open
 */
record Denial(
    HttpServletRequest request,
    Needs needs,
    Needs.Need need,
    Reason reason,
    @Nullable Trail trail,
    String opening) {
  enum Reason {
    NOT_RUN,
    /** The need's chain ran, and let in a caller who is not signed in. */
    NO_USER,
    /** {@code OpenRequests} matched a request that then went to something closed. */
    TAKEN_FOR_OPEN
  }

  boolean lacksUser() {
    return reason == Reason.NO_USER;
  }

  /** Sends a stranger to the chain's entry point, and gives anyone else a 403. */
  void answer(HttpServletResponse response) throws IOException {
    log();
    if (request.getDispatcherType() != DispatcherType.REQUEST) {
      // In a WAR, Boot holds sendError back until after a forward has closed the response.
      response.setStatus(
          lacksUser() ? HttpServletResponse.SC_UNAUTHORIZED : HttpServletResponse.SC_FORBIDDEN);
    }
    if (lacksUser()) {
      throw SignedIn.demand();
    }
    response.sendError(HttpServletResponse.SC_FORBIDDEN);
  }

  void log() {
    Log.LOGGER.log(
        Level.WARNING,
        "Denied "
            + Log.describe(request)
            + ": "
            + Text.escape(
                needs.handler()
                    + " needs "
                    + need.label()
                    + cause()
                    + ". Fix: "
                    + Log.shorten(fix())
                    + "."));
  }

  private String cause() {
    if (reason == Reason.TAKEN_FOR_OPEN) {
      return " to apply its rules, but OpenRequests matched the request as one for something else";
    }
    if (lacksUser()) {
      return " with a signed-in caller, and the chain let in one who is not";
    }
    return trail == null
        ? ", but the request has not come through the proxy"
        : ", which has not passed it on. It came by " + trail;
  }

  private String fix() {
    if (reason == Reason.TAKEN_FOR_OPEN) {
      return "give it a rule before OpenRequests, or run the filter that changes the request ahead of Spring Security";
    }
    if (trail == null && !lacksUser()) {
      return "map the proxy " + FilterChainProxy.NAME + " to /*, for every kind of dispatch";
    }
    DispatcherType type = request.getDispatcherType();
    String guarding =
        lacksUser()
            ? "make the chain's rules ask for a sign-in here"
            : "have that filter run on this path"
                + (type == DispatcherType.REQUEST
                    ? ""
                    : ", with " + type + " among its dispatchers");
    return guarding
        + (need.isGuard()
            ? ", or if it is open on purpose, " + opening
            : ", or remove the @Behind");
  }
}
