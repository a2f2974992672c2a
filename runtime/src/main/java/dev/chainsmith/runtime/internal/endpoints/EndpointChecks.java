package dev.chainsmith.runtime.internal.endpoints;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.endpoints.gate.HandlerCheck;
import dev.chainsmith.runtime.internal.endpoints.gate.RequestCheck;
import dev.chainsmith.runtime.internal.endpoints.gate.ServletCheck;
import dev.chainsmith.runtime.internal.endpoints.gate.Trail;
import dev.chainsmith.runtime.internal.endpoints.needs.BehindSearch;
import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsReader;
import dev.chainsmith.runtime.internal.endpoints.report.MovedRequirements;
import dev.chainsmith.runtime.internal.endpoints.report.StartUpCheck;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Mappings;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.security.SecurityGuards;
import dev.chainsmith.runtime.internal.spring.boot.ManagementPort;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.env.Environment;

/** Switches the endpoint checks on where they are asked for, and runs them for each context. */
public final class EndpointChecks
    implements SmartInitializingSingleton, ApplicationListener<ContextRefreshedEvent> {
  public static final String BEAN_NAME = "chainsmithEndpointChecks";

  private final MemberBeans members;
  private volatile @Nullable Active active;

  private record Active(
      NeedsReader reader,
      Excuses excuses,
      Router router,
      HandlerCheck handlers,
      ServletCheck servlets) {}

  public EndpointChecks(MemberBeans members) {
    this.members = members;
  }

  /** Before Boot opens the port. */
  @Override
  public void afterSingletonsInstantiated() {
    start(members.context());
  }

  /** For each context below the application's: a dispatcher's, or management's. */
  @Override
  public void onApplicationEvent(ContextRefreshedEvent event) {
    ApplicationContext context = event.getApplicationContext();
    if (DelegatingFilters.servletContext(context) != null
        && Contexts.servesRequests(
            (ConfigurableBeanFactory) context.getAutowireCapableBeanFactory())
        && !context.containsLocalBean(BEAN_NAME)) {
      start(context);
    }
  }

  private void start(ApplicationContext context) {
    Declarations declared = members.declared;
    ServletContext server = DelegatingFilters.servletContext(context);
    Servlets servlets = new Servlets(members.context(), context);
    if (active == null) {
      List<Class<?>> beanClasses = BehindSearch.classesOfBeans(context);
      if (!declared.guards.isEmpty()
          || !declared.handlers.isEmpty()
          || BehindSearch.findsOneIn(beanClasses)
          || BehindSearch.findsOneIn(servlets.types())) {
        active = activate(beanClasses);
      }
    }
    Active checks = active;
    boolean warns =
        isMain(server) && !declared.requirements.isEmpty() && !Contexts.isSlice(members.beans);
    if ((checks == null && !warns) || (!isMain(server) && keepsManagementOut())) {
      return;
    }
    List<LiveEndpoint> endpoints = servlets.endpoints();
    if (Contexts.hasMvc()) {
      Mappings mappings = new Mappings(context, servlets.prefixesOf(context), checks != null);
      if (checks != null && context.equals(members.context())) {
        mappings.addThoseAbove(servlets.prefixesOf(context));
      }
      endpoints.addAll(mappings.endpoints);
      if (warns && !mappings.partial) {
        MovedRequirements.warn(declared.requirements, endpoints);
      }
    }
    if (checks != null) {
      if (server != null) {
        checks.servlets.add(server, servlets);
        refuseRestAsAFilter(checks, server);
      }
      new StartUpCheck(checks.reader, checks.excuses, checks.router, endpoints).run();
    }
  }

  /** Nothing tells which requests such a filter will answer, so none can be asked for its user. */
  private void refuseRestAsAFilter(Active checks, ServletContext server) {
    Needs.Need guard = checks.reader.guard;
    if (guard != null
        && !guard.securityChains().isEmpty()
        && (checks.router.members().stream()
                .anyMatch(member -> Servlets.isRest(member.filter.getClass()))
            || server.getFilterRegistrations().values().stream()
                .anyMatch(
                    filter ->
                        "org.glassfish.jersey.servlet.ServletContainer"
                            .equals(filter.getClassName())))) {
      throw new IllegalStateException(
          "Jakarta REST runs as a filter, where a permitAll() would open its resources although a SecurityFilterChain is their guard. Fix: run it as a servlet, as with spring.jersey.type=servlet.");
    }
  }

  private Active activate(List<Class<?>> beanClasses) {
    Router router =
        DelegatingFilters.routerOf(
            members.beans.getBean(FilterChainProxy.NAME, FilterChainProxy.class));
    Environment environment = Contexts.environment(members.beans);
    NeedsReader reader = new NeedsReader(members.declared);
    Excuses excuses = new Excuses(members.declared.unguarded, router, environment);
    // A test that has switched all filters off could otherwise reach no handler.
    boolean testWithoutFilters =
        !Contexts.hasBootServer(members.context())
            && members.beans.containsBeanDefinition("mockMvcBuilder")
            && !environment.getProperty("spring.test.mockmvc.add-filters", Boolean.class, true);
    RequestCheck check =
        new RequestCheck(
            reader.guard,
            request ->
                testWithoutFilters
                    || (!isMain(request.getServletContext()) && keepsManagementOut()),
            members.securityChains().isEmpty() ? null : new SecurityGuards(members.beans));
    return new Active(
        reader,
        excuses,
        router,
        new HandlerCheck(check, reader, excuses),
        new ServletCheck(check, reader, excuses, beanClasses));
  }

  private boolean isMain(@Nullable ServletContext server) {
    return Objects.equals(server, DelegatingFilters.servletContext(members.beans));
  }

  private boolean keepsManagementOut() {
    return !Contexts.environment(members.beans)
        .getProperty(ManagementPort.FILTERED, Boolean.class, true);
  }

  public void follow(Dispatch dispatch) {
    Active checks = active;
    if (checks != null) {
      Trail.extend(dispatch);
      dispatch.beforeApplication(checks.servlets);
    }
  }

  public boolean admits(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    Active checks = active;
    return checks == null || checks.handlers.admits(request, response, handler);
  }
}
