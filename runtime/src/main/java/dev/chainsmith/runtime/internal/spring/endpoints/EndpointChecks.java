package dev.chainsmith.runtime.internal.spring.endpoints;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.spring.Contexts;
import dev.chainsmith.runtime.internal.spring.Declared;
import dev.chainsmith.runtime.internal.spring.MemberBeans;
import dev.chainsmith.runtime.internal.spring.Wrapped;
import dev.chainsmith.runtime.internal.spring.boot.ManagementPort;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** Switches the endpoint checks on where they are asked for, and runs them for each context. */
public final class EndpointChecks {
  private final MemberBeans members;
  private volatile @Nullable Active active;

  private record Active(
      NeedsReader reader, Excuses excuses, Router router, RequestCheck requests) {}

  public EndpointChecks(MemberBeans members) {
    this.members = members;
  }

  /** For the application's context, and then each below it: a dispatcher's, or management's. */
  public void start(ApplicationContext context) {
    Declared declared = members.declared;
    if (active == null
        && (!declared.guards.isEmpty()
            || !declared.handlers.isEmpty()
            || BehindSearch.findsOneIn(context))) {
      active = activate();
    }
    Active checks = active;
    boolean main = isMainServer(Wrapped.servletContext(context));
    boolean warns = main && !declared.requirements.isEmpty() && !Contexts.isSlice(members.beans);
    if ((checks == null && !warns) || (!main && keepsManagementOut())) {
      return;
    }
    Mappings mappings = new Mappings(context, checks != null);
    if (checks != null) {
      new StartUpCheck(declared, checks.reader, checks.excuses, checks.router, mappings).run();
    }
    if (warns) {
      MovedRequirements.warn(declared.requirements, mappings);
    }
  }

  private Active activate() {
    Router router =
        Wrapped.routerOf(members.beans.getBean(FilterChainProxy.NAME, FilterChainProxy.class));
    NeedsReader reader = new NeedsReader(members.declared);
    Excuses excuses = new Excuses(members.declared.unguarded, router.index);
    // A test that has switched all filters off could otherwise reach no handler.
    boolean testWithoutFilters =
        !Contexts.hasBootServer(members.context())
            && members.beans.containsBeanDefinition("mockMvcBuilder")
            && !Contexts.environment(members.beans)
                .getProperty("spring.test.mockmvc.add-filters", Boolean.class, true);
    Predicate<HttpServletRequest> isKeptOut =
        request ->
            testWithoutFilters
                || (!isMainServer(request.getServletContext()) && keepsManagementOut());
    RequestCheck.SecurityGuards security =
        members.securityChains().isEmpty() ? null : new RequestCheck.SecurityGuards(members.beans);
    return new Active(
        reader, excuses, router, new RequestCheck(reader, excuses, router, isKeptOut, security));
  }

  private boolean isMainServer(@Nullable ServletContext server) {
    return Objects.equals(server, Wrapped.servletContext(members.beans));
  }

  private boolean keepsManagementOut() {
    return !Contexts.environment(members.beans)
        .getProperty(ManagementPort.FILTERED, Boolean.class, true);
  }

  public void follow(Dispatch dispatch) {
    if (active != null) {
      Trail.extend(dispatch);
    }
  }

  public boolean admits(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    Active checks = active;
    return checks == null || checks.requests.admits(request, response, handler);
  }
}
