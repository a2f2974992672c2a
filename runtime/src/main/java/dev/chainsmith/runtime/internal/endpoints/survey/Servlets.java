package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.support.AbstractRefreshableWebApplicationContext;
import org.springframework.web.servlet.FrameworkServlet;

/** The servlets of one server, by who judges their requests. */
public final class Servlets {
  private static final String DISPATCHER = "org.springframework.web.servlet.DispatcherServlet";
  private static final String PUBLISHED_CONTEXT =
      "org.springframework.web.servlet.FrameworkServlet.CONTEXT.";
  private static final Pattern CONTAINERS_OWN =
      Pattern.compile(
          "(org\\.apache\\.(catalina|jasper)|org\\.eclipse\\.jetty|io\\.undertow)\\..*(Default|Default404|Jsp|NoJsp)Servlet");
  private static final Pattern REST =
      Pattern.compile("org\\.(glassfish\\.jersey|jboss\\.resteasy|apache\\.cxf)\\..*");

  public enum Kind {
    /** A dispatcher whose handler mappings have our interceptor. */
    MVC,
    /** The container's own, for files and JSPs. */
    FILES,
    /** One that serves many resources, whose paths only the build knows. */
    REST,
    PLAIN
  }

  /** The context is that of a dispatcher, where it has one by now. */
  public record Known(
      String name,
      Class<?> type,
      Kind kind,
      Collection<String> mappings,
      @Nullable ApplicationContext context) {}

  public final Map<String, Known> byName = new TreeMap<>();
  private final ApplicationContext ours;

  /** The context is the one that has the server: the application's, or management's. */
  public Servlets(ApplicationContext ours, ApplicationContext context) {
    this.ours = ours;
    ServletContext server = DelegatingFilters.servletContext(context);
    if (server != null) {
      Map<String, Servlet> instances =
          Contexts.hasBoot() ? BootFilters.servlets(context) : Map.of();
      server
          .getServletRegistrations()
          .forEach((name, servlet) -> add(servlet, instances.get(name), server));
    }
  }

  private void add(ServletRegistration servlet, @Nullable Servlet instance, ServletContext server) {
    String name = servlet.getName();
    String className = String.valueOf(servlet.getClassName());
    Class<?> type =
        ClassUtils.isPresent(className, ours.getClassLoader())
            ? ClassUtils.getUserClass(ClassUtils.resolveClassName(className, ours.getClassLoader()))
            : Servlet.class;
    ApplicationContext runs = null;
    Kind kind =
        servlet.getClassName() == null || CONTAINERS_OWN.matcher(className).matches()
            ? Kind.FILES
            : isRest(type) ? Kind.REST : Kind.PLAIN;
    if (hasSupertype(type, DISPATCHER::equals)) {
      runs =
          instance != null
              ? ((FrameworkServlet) instance).getWebApplicationContext()
              : (ApplicationContext) server.getAttribute(PUBLISHED_CONTEXT + name);
      runs = name.equals(servletNameOf(ours)) ? ours : runs;
      kind = seesOurBeans(runs) ? Kind.MVC : Kind.PLAIN;
    }
    byName.put(name, new Known(name, type, kind, List.copyOf(servlet.getMappings()), runs));
  }

  public static boolean isRest(Class<?> type) {
    return hasSupertype(type, REST.asMatchPredicate());
  }

  private static boolean hasSupertype(@Nullable Class<?> type, Predicate<String> name) {
    return type != null && (name.test(type.getName()) || hasSupertype(type.getSuperclass(), name));
  }

  private boolean seesOurBeans(@Nullable ApplicationContext context) {
    if (context == null
        || (context instanceof ConfigurableApplicationContext late
            && !late.isActive()
            && late.getParent() == null)) {
      // Its servlet will give it the root context as its parent.
      return servletNameOf(ours) == null;
    }
    return Stream.iterate(context, Objects::nonNull, ApplicationContext::getParent)
        .anyMatch(ours::equals);
  }

  private static @Nullable String servletNameOf(ApplicationContext context) {
    ServletConfig config =
        context instanceof AbstractRefreshableWebApplicationContext web
            ? web.getServletConfig()
            : null;
    return config == null ? null : config.getServletName();
  }

  /** The paths below which a context's handlers are served. */
  public List<String> prefixesOf(ApplicationContext context) {
    List<Known> dispatchers =
        byName.values().stream().filter(servlet -> servlet.kind == Kind.MVC).toList();
    List<Known> own =
        dispatchers.stream()
            .filter(
                servlet ->
                    context.equals(servlet.context) || servlet.name.equals(servletNameOf(context)))
            .toList();
    // A root context's mappings are inherited by every dispatcher.
    List<String> prefixes =
        (own.isEmpty() ? dispatchers : own)
            .stream()
                .flatMap(servlet -> servlet.mappings.stream())
                .filter(mapping -> mapping.equals("/") || mapping.endsWith("/*"))
                .map(mapping -> mapping.replaceFirst("/\\*?$", ""))
                .distinct()
                .toList();
    return prefixes.isEmpty()
        ? List.of(
            context
                .getEnvironment()
                .getProperty("spring.mvc.servlet.path", "")
                .replaceFirst("/$", ""))
        : prefixes;
  }

  public List<Class<?>> types() {
    return byName.values().stream().<Class<?>>map(Known::type).toList();
  }

  public List<LiveEndpoint> endpoints() {
    List<LiveEndpoint> endpoints = new ArrayList<>();
    for (Known servlet : byName.values()) {
      for (String mapping : servlet.mappings) {
        // The specification's order: exact, the longest prefix, extension, default.
        boolean prefixed = mapping.endsWith("/*");
        boolean extension = mapping.startsWith("*.");
        int rank =
            mapping.equals("/")
                ? 0
                : extension ? 1 : prefixed ? mapping.length() : Integer.MAX_VALUE;
        PathPattern pattern =
            LiveEndpoint.parse(
                "",
                prefixed
                    ? mapping + "*"
                    : rank == 0 ? "/**" : extension ? "/**/" + mapping : mapping);
        if (pattern != null) {
          endpoints.add(new LiveEndpoint.OfServlet(pattern, servlet.type, servlet.kind, rank));
        }
      }
    }
    return endpoints;
  }

  public static HttpServletMapping mappingOf(HttpServletRequest request) {
    return request.getAttribute(RequestDispatcher.INCLUDE_MAPPING)
            instanceof HttpServletMapping included
        ? included
        : request.getHttpServletMapping();
  }
}
