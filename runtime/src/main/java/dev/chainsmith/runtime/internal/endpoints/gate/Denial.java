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
 * @param lacksUser whether a chain of Spring Security's ran, and let in a caller who is not signed
 *     in
 */
record Denial(HttpServletRequest request, boolean lacksUser, String cause, String fix) {
  /** The opening says how to declare the target open. */
  static Denial unmet(
      HttpServletRequest request,
      Needs needs,
      Needs.Need need,
      boolean lacksUser,
      @Nullable Trail trail,
      String opening) {
    String lack = needs.handler() + " needs " + need.label();
    String orElse =
        need.isGuard() ? ", or if it is open on purpose, " + opening : ", or remove the @Behind";
    if (lacksUser) {
      return new Denial(
          request,
          true,
          lack + " with a signed-in caller, and the chain let in one who is not",
          "make the chain's rules ask for a sign-in here" + orElse);
    }
    if (trail == null) {
      return new Denial(
          request,
          false,
          lack + ", but the request has not come through the proxy",
          "map the proxy " + FilterChainProxy.NAME + " to /*, for every kind of dispatch");
    }
    DispatcherType type = request.getDispatcherType();
    return new Denial(
        request,
        false,
        lack + ", which has not passed it on. It came by " + trail,
        "have that filter run on this path"
            + (type == DispatcherType.REQUEST ? "" : ", with " + type + " among its dispatchers")
            + orElse);
  }

  /** {@code OpenRequests} matched a request that then went to something closed. */
  static Denial takenForOpen(HttpServletRequest request, Needs needs) {
    return new Denial(
        request,
        false,
        needs.handler()
            + " is not declared open, but OpenRequests matched the request as one for something else",
        "give it a rule before OpenRequests, or run the filter that changes the request ahead of Spring Security");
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
            + Text.escape(cause + ". Fix: " + Log.shorten(fix) + "."));
  }
}
