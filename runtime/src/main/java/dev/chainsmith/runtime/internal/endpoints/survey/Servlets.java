package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveServlet.Kind;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Containers;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import dev.chainsmith.runtime.internal.spring.deployment.Server;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.FrameworkServlet;

/** The servlets of one server. One that is added later is found when it is first asked for. */
public final class Servlets {
  private static final String DISPATCHER = "org.springframework.web.servlet.DispatcherServlet";
  private static final String PUBLISHED_CONTEXT =
      "org.springframework.web.servlet.FrameworkServlet.CONTEXT.";
  private static final Pattern CONTAINERS_OWN =
      Pattern.compile(
          "(org\\.apache\\.(catalina|jasper)|org\\.eclipse\\.jetty|io\\.undertow)\\..*(Default|Default404|Jsp|NoJsp)Servlet");
  private static final Pattern REST =
      Pattern.compile("org\\.(glassfish\\.jersey|jboss\\.resteasy|apache\\.cxf)\\..*");

  /** A REST runtime that is registered as a filter, under one of its mappings. */
  public record RestFilter(String name, String mount) {}

  public final ServletContext server;
  public final List<RestFilter> restFilters = new ArrayList<>();

  private final Map<String, LiveServlet> byName = new ConcurrentHashMap<>();
  private final ApplicationContext ours;

  /** The context is the application's, which has our beans if any has. */
  public Servlets(ApplicationContext ours, ServletContext server) {
    this.ours = ours;
    this.server = server;
    server.getServletRegistrations().keySet().forEach(this::named);
    for (FilterRegistration filter : server.getFilterRegistrations().values()) {
      if (isRest(load(filter.getClassName()))) {
        filter
            .getUrlPatternMappings()
            .forEach(
                mapping -> restFilters.add(new RestFilter(filter.getName(), prefixOf(mapping))));
        if (!filter.getServletNameMappings().isEmpty()) {
          restFilters.add(new RestFilter(filter.getName(), ""));
        }
      }
    }
  }

  /** Of a whole application, with those that Boot would register if its server is a mock. */
  public static Servlets of(ApplicationContext context) {
    Servlets servlets = new Servlets(context, Server.answeringContextOf(context));
    boolean isMock = Deployment.of(context) == Deployment.TEST && Libraries.hasBoot();
    return isMock ? servlets.withThoseOfBoot() : servlets;
  }

  private Servlets withThoseOfBoot() {
    for (ServletRegistrationBean<?> each : BootFilters.servlets(ours)) {
      Servlet servlet = Objects.requireNonNull(each.getServlet());
      Collection<String> mappings =
          each.getUrlMappings().isEmpty() ? List.of("/*") : each.getUrlMappings();
      byName.put(
          each.getServletName(),
          describe(each.getServletName(), servlet.getClass().getName(), mappings, servlet));
    }
    return this;
  }

  /** Null if the server does not know the name. */
  public @Nullable LiveServlet named(String name) {
    LiveServlet known = byName.get(name);
    ServletRegistration registration = known == null ? server.getServletRegistration(name) : null;
    if (registration != null) {
      String className = registration.getClassName();
      Servlet instance = Libraries.isA(load(className), DISPATCHER) ? instanceOf(name) : null;
      known = describe(name, className, registration.getMappings(), instance);
      byName.put(name, known);
    }
    return known;
  }

  @Nullable Servlet instanceOf(String name) {
    ServletRegistration registration = server.getServletRegistration(name);
    return registration == null
        ? null
        : server.equals(Server.contextOf(ours))
            ? Server.servletOf(registration, ours)
            : Containers.servletOf(registration);
  }

  private LiveServlet describe(
      String name,
      @Nullable String className,
      Collection<String> mappings,
      @Nullable Servlet instance) {
    Class<?> type = load(className);
    ApplicationContext runs = null;
    Kind kind;
    if (Libraries.isA(type, DISPATCHER)) {
      runs = contextOf(name, instance);
      kind = seesOurBeans(runs) ? Kind.MVC : Kind.PLAIN;
    } else if (className == null || CONTAINERS_OWN.matcher(className).matches()) {
      kind = Kind.FILES;
    } else {
      kind = isRest(type) ? Kind.REST : Kind.PLAIN;
    }
    return new LiveServlet(
        name, String.valueOf(className), type, kind, List.copyOf(mappings), runs);
  }

  /** The context of a dispatcher, if it has one by now. */
  @Nullable ApplicationContext contextOf(String name, @Nullable Servlet instance) {
    if (name.equals(Server.servletNameOf(ours))) {
      return ours;
    }
    return instance instanceof FrameworkServlet dispatcher
        ? dispatcher.getWebApplicationContext()
        : (ApplicationContext) server.getAttribute(PUBLISHED_CONTEXT + name);
  }

  private Class<?> load(@Nullable String className) {
    return className != null && ClassUtils.isPresent(className, ours.getClassLoader())
        ? ClassUtils.getUserClass(ClassUtils.resolveClassName(className, ours.getClassLoader()))
        : Servlet.class;
  }

  public static boolean isRest(@Nullable Class<?> type) {
    return type != null && (REST.matcher(type.getName()).matches() || isRest(type.getSuperclass()));
  }

  private boolean seesOurBeans(@Nullable ApplicationContext context) {
    if (context == null
        || (context instanceof ConfigurableApplicationContext late
            && !late.isActive()
            && late.getParent() == null)) {
      // Its servlet will give it the root context as its parent.
      return Server.servletNameOf(ours) == null;
    }
    return Stream.iterate(context, Objects::nonNull, ApplicationContext::getParent)
        .anyMatch(ours::equals);
  }

  /** In the order of their names. */
  public List<LiveServlet> all() {
    return List.copyOf(new TreeMap<>(byName).values());
  }

  public List<Class<?>> types() {
    return all().stream().<Class<?>>map(LiveServlet::type).toList();
  }

  /** The paths below which a context's handlers are served. */
  public List<String> prefixesOf(ApplicationContext context) {
    List<LiveServlet> dispatchers =
        all().stream().filter(servlet -> servlet.kind() == Kind.MVC).toList();
    List<LiveServlet> own =
        dispatchers.stream()
            .filter(
                servlet ->
                    context.equals(servlet.context())
                        || servlet.name().equals(Server.servletNameOf(context)))
            .toList();
    // A root context's mappings are inherited by every dispatcher.
    List<String> prefixes =
        (own.isEmpty() ? dispatchers : own)
            .stream()
                .flatMap(servlet -> servlet.mappings().stream())
                .filter(mapping -> mapping.equals("/") || mapping.endsWith("/*"))
                .map(Servlets::prefixOf)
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

  public List<LiveEndpoint> endpoints() {
    List<LiveEndpoint> endpoints = new ArrayList<>();
    for (LiveServlet servlet : all()) {
      for (String mapping : servlet.mappings()) {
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
          endpoints.add(new LiveEndpoint.OfServlet(pattern, servlet, mapping, rank));
        }
      }
    }
    return endpoints;
  }

  public static HttpServletMapping mappingOf(HttpServletRequest request) {
    return request.getDispatcherType() == DispatcherType.INCLUDE
            && request.getAttribute(RequestDispatcher.INCLUDE_MAPPING)
                instanceof HttpServletMapping included
        ? included
        : request.getHttpServletMapping();
  }

  /** Where the Jakarta REST runtimes are, as filters and as servlets. */
  public List<String> restMounts() {
    List<String> mounts = new ArrayList<>();
    restFilters.forEach(filter -> mounts.add(filter.mount()));
    for (LiveEndpoint endpoint : endpoints()) {
      if (endpoint.target() instanceof Target.AnyResource rest) {
        mounts.add(String.valueOf(rest.mount()));
      }
    }
    return mounts;
  }

  public static boolean isBelow(String mount, String path) {
    return (path + "/").startsWith(mount + "/");
  }

  /** The part of the path that chose the servlet, which a framework's mappings leave out. */
  public static String prefixOf(HttpServletRequest request) {
    HttpServletMapping mapping = mappingOf(request);
    return mapping.getMappingMatch() == MappingMatch.PATH ? prefixOf(mapping.getPattern()) : "";
  }

  static String prefixOf(String mapping) {
    return mapping.endsWith("/*") ? mapping.substring(0, mapping.length() - 2) : "";
  }
}
