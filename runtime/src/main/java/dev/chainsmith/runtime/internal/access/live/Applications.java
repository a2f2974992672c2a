package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.runtime.internal.access.model.Application;
import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.model.Routing;
import dev.chainsmith.runtime.internal.access.model.Stranger;
import dev.chainsmith.runtime.internal.access.rules.MethodSecurity;
import dev.chainsmith.runtime.internal.access.rules.SpringSecurity;
import dev.chainsmith.runtime.internal.access.rules.Unknowns;
import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Survey;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;

/** Reads a live context into the model. */
public final class Applications {
  private Applications() {}

  /** Throws {@link IllegalStateException}, with the cause and the fix, if there can be no table. */
  public static Application read(ApplicationContext context) {
    return read(context, hasManagementPort(context.getEnvironment()));
  }

  /** Of the context that Boot starts for a management port. */
  public static Application readManagement(ApplicationContext context) {
    return read(context, false);
  }

  private static Application read(ApplicationContext context, boolean managementPort) {
    ConfigurableBeanFactory beans =
        (ConfigurableBeanFactory) context.getAutowireCapableBeanFactory();
    if (Contexts.isSlice(beans)) {
      throw new IllegalStateException(
          "A test slice lacks some of the application's handlers and rules, so its access table would be false. Fix: use @SpringBootTest.");
    }
    if (Deployment.of(context) == Deployment.NO_SERVER) {
      throw new IllegalStateException(
          "This context serves no servlet requests, so it has no access table. Fix: use @SpringBootTest without webEnvironment = NONE, or @WebAppConfiguration.");
    }
    SortedSet<CoverageNote> notes = new TreeSet<>();
    if (managementPort) {
      notes.add(new CoverageNote(CoverageNote.Topic.NOT_READ, "the management port"));
    }
    Endpoints endpoints = new Endpoints(context, Survey.of(context), notes);
    NeedsTable table =
        context.containsBean(EndpointChecks.BEAN_NAME)
            ? context.getBean(EndpointChecks.BEAN_NAME, EndpointChecks.class).table()
            : null;
    Unknowns unknowns = new Unknowns();
    SpringSecurity security =
        Libraries.has("org.springframework.security.web.FilterChainProxy")
            ? new SpringSecurity(endpoints.site(managementPort, table), unknowns, notes)
            : null;
    ServerFilters filters = new ServerFilters(context, security, notes);
    OwnChecks own = new OwnChecks(context, table, endpoints.listings, security, unknowns, notes);
    Routing routing = own.routing(filters.proxy, filters.ours);
    MethodSecurity methods = new MethodSecurity(context, security);
    return new Application(
        Stream.of(context.getEnvironment().getActiveProfiles()).sorted().toList(),
        endpoints.servlets,
        endpoints.listings.stream()
            .map(each -> each.endpoint(methods, own.claimsOf(each)))
            .toList(),
        filters.chains,
        routing,
        filters.maySignIn || endpoints.hasOwnInterceptors()
            ? new Stranger.WithoutToken()
            : new Stranger.Everyone(),
        notes);
  }

  private static boolean hasManagementPort(Environment environment) {
    Integer port = environment.getProperty("management.server.port", Integer.class);
    return port != null
        && port >= 0
        && (port == 0 || !port.equals(environment.getProperty("server.port", Integer.class, 8080)));
  }
}
