package dev.chainsmith.runtime.internal.spring.endpoints;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.firewall.StrictRequest;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.security.SignedIn;
import dev.chainsmith.runtime.internal.spring.SecurityChains;
import dev.chainsmith.runtime.internal.spring.endpoints.Needs.Need;
import dev.chainsmith.runtime.internal.spring.mvc.StaticFiles;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.web.servlet.HandlerMapping;

/** The last line of defence: what a handler needs must have passed this request on. */
final class RequestCheck {
  private final NeedsReader reader;
  private final Excuses excuses;
  private final Router router;
  private final Predicate<HttpServletRequest> isKeptOut;
  private final @Nullable SecurityGuards security;

  /** Apart, so that Spring Security is loaded only where its chains are members. */
  static final class SecurityGuards {
    private final SecurityChains chains;
    private final SignedIn user;

    SecurityGuards(BeanFactory beans) {
      chains = beans.getBean(SecurityChains.BEAN_NAME, SecurityChains.class);
      user = new SignedIn(beans);
    }

    boolean haveRun(Need need, @Nullable Trail trail, HttpServletRequest request) {
      return (trail != null && trail.hasPassed(need.securityChains()))
          || chains.named(need.securityChains()).stream()
              .anyMatch(chain -> chain.runsOutsideTheProxy(request));
    }

    boolean showUser(@Nullable Trail trail) {
      if (!user.holds()) {
        return trail != null && trail.continuesForAUser();
      }
      if (trail != null) {
        trail.sawUser = true;
      }
      return true;
    }
  }

  RequestCheck(
      NeedsReader reader,
      Excuses excuses,
      Router router,
      Predicate<HttpServletRequest> isKeptOut,
      @Nullable SecurityGuards security) {
    this.reader = reader;
    this.excuses = excuses;
    this.router = router;
    this.isKeptOut = isKeptOut;
    this.security = security;
  }

  boolean admits(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    Trail trail = Trail.of(request);
    Need guard = reader.guard;
    if ((guard == null || (trail != null && hasPassed(guard, trail)))
        && reader.needsAtMostGuards(handler)) {
      return true;
    }
    Needs needs = reader.of(handler);
    for (int i = 0; i < needs.all().size(); i++) {
      Need need = needs.all().get(i);
      if (trail != null && trail.hasPassed(need.filters())) {
        continue;
      }
      boolean chainRan = security != null && security.haveRun(need, trail, request);
      if ((security != null && chainRan && (!needs.asksForUser() || security.showUser(trail)))
          || isExempt(request, handler, needs, need, trail)) {
        continue;
      }
      refuse(request, response, needs.handler() + " needs " + need.label(), chainRan, trail);
      return false;
    }
    return true;
  }

  private boolean hasPassed(Need need, Trail trail) {
    return trail.hasPassed(need.filters())
        || (security != null && trail.hasPassed(need.securityChains()) && security.showUser(trail));
  }

  private boolean isExempt(
      HttpServletRequest request, Object handler, Needs needs, Need need, @Nullable Trail trail) {
    if (StrictRequest.isForErrorPage(request) || isKeptOut.test(request)) {
      return true;
    }
    if (!need.isGuard() || !needs.excusable()) {
      return false;
    }
    String path = RequestPath.of(request, PathRule.ALL).decoded;
    boolean listed = excuses.cover(request.getMethod(), path);
    if (StaticFiles.areServedBy(handler)) {
      return listed
          || (trail != null && isUnfiltered(trail.dispatch.chainName()))
          || StaticFiles.hasNone(handler, request);
    }
    return listed
        && (!(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE)
                instanceof String pattern)
            || excuses.coverAll(
                List.of(request.getMethod()),
                Mappings.parse(Mappings.servletPrefix(request), pattern)));
  }

  private boolean isUnfiltered(String chain) {
    return Stream.of(router.routes)
        .anyMatch(route -> route.rule.unfiltered() && route.rule.name().equals(chain));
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
            ? " with a signed-in caller, and the chain let in one who is not. If anyone may call it, say so with @Unguarded or @ChainConfig(unguarded)"
            : trail == null
                ? ", but the request has not come through the proxy"
                : ", which has not passed it on. It came by " + trail;
    Log.LOGGER.log(
        Level.WARNING, "Denied " + Log.describe(request) + ": " + Text.escape(need + cause));
    if (lacksUser) {
      throw SignedIn.demand();
    }
    response.sendError(HttpServletResponse.SC_FORBIDDEN);
  }
}
