package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs.Need;
import dev.chainsmith.runtime.internal.security.SecurityGuards;
import dev.chainsmith.runtime.internal.security.SignedIn;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The last line of defence: what an endpoint needs must have passed this request on. */
public record RequestCheck(
    @Nullable Need guard,
    Predicate<HttpServletRequest> isKeptOut,
    @Nullable SecurityGuards security) {
  /** The common case, in which most endpoints need nothing more. */
  boolean hasPassedGuards(@Nullable Trail trail) {
    return guard == null
        || (trail != null
            && (trail.hasPassed(guard.filters())
                || (security != null
                    && trail.hasPassed(guard.securityChains())
                    && security.showUser(trail))));
  }

  /**
   * Answers the request if it is not to go on.
   *
   * @param isExcused whether it needs no guard; it still needs what {@code @Behind} names
   */
  boolean admits(
      HttpServletRequest request,
      HttpServletResponse response,
      Needs needs,
      BooleanSupplier isExcused)
      throws IOException {
    Trail trail = Trail.of(request);
    for (Need need : needs.all()) {
      if (trail != null && trail.hasPassed(need.filters())) {
        continue;
      }
      boolean chainRan = security != null && security.haveRun(need, trail, request);
      if ((security != null && chainRan && (!needs.asksForUser() || security.showUser(trail)))
          || request.getDispatcherType() == DispatcherType.ERROR
          || (trail != null && trail.forErrorPage)
          || isKeptOut.test(request)
          || (need.isGuard() && isExcused.getAsBoolean())) {
        continue;
      }
      refuse(request, response, needs.handler() + " needs " + need.label(), chainRan, trail);
      return false;
    }
    return true;
  }

  private static void refuse(
      HttpServletRequest request,
      HttpServletResponse response,
      String need,
      boolean lacksUser,
      @Nullable Trail trail)
      throws IOException {
    String cause =
        lacksUser
            ? " with a signed-in caller, and the chain let in one who is not"
            : trail == null
                ? ", but the request has not come through the proxy"
                : ", which has not passed it on. It came by " + trail;
    Log.LOGGER.log(
        Level.WARNING,
        "Denied "
            + Log.describe(request)
            + ": "
            + Text.escape(need + cause)
            + ". If anyone may call it, say so with @Unguarded or @ChainConfig(unguarded).");
    if (lacksUser) {
      throw SignedIn.demand();
    }
    response.sendError(HttpServletResponse.SC_FORBIDDEN);
  }
}
