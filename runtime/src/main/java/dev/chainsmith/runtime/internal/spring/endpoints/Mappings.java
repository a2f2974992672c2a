package dev.chainsmith.runtime.internal.spring.endpoints;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.runtime.internal.spring.Wrapped;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.ConfigurableWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.support.WebContentGenerator;

/** Lists the live endpoints of one Spring context, and of its server. */
public final class Mappings {
  private static final Pattern CONTAINERS_OWN =
      Pattern.compile(
          "(org\\.apache\\.(catalina|jasper)|org\\.eclipse\\.jetty|io\\.undertow)\\..*(Default|Default404|Jsp|NoJsp)Servlet");

  final List<LiveEndpoint> endpoints = new ArrayList<>();

  /** Whether there are handlers whose paths cannot be listed, such as router functions. */
  boolean partial;

  private final ApplicationContext context;

  /** Lazy mappings are left alone unless they are to be checked. */
  Mappings(ApplicationContext context, boolean createLazyOnes) {
    this.context = context;
    ServletContext server = Wrapped.servletContext(context);
    List<String> prefixes = new ArrayList<>();
    if (server != null) {
      server.getServletRegistrations().values().forEach(servlet -> add(servlet, prefixes));
    }
    if (prefixes.isEmpty()) {
      prefixes.add(
          context
              .getEnvironment()
              .getProperty("spring.mvc.servlet.path", "")
              .replaceFirst("/$", ""));
    }
    for (String name : context.getBeanNamesForType(HandlerMapping.class, false, false)) {
      if (createLazyOnes
          || ((SingletonBeanRegistry) context.getAutowireCapableBeanFactory())
              .containsSingleton(name)) {
        prefixes.stream().distinct().forEach(prefix -> add(context.getBean(name), prefix));
      } else {
        partial = true;
      }
    }
  }

  private void add(ServletRegistration servlet, List<String> prefixes) {
    String className = Objects.requireNonNullElse(servlet.getClassName(), servlet.getName());
    boolean dispatcher =
        ClassUtils.isPresent(className, context.getClassLoader())
            && DispatcherServlet.class.isAssignableFrom(
                ClassUtils.resolveClassName(className, context.getClassLoader()));
    ServletConfig owner =
        context instanceof ConfigurableWebApplicationContext web ? web.getServletConfig() : null;
    for (String mapping : servlet.getMappings()) {
      String prefix = mapping.endsWith("/*") ? mapping.substring(0, mapping.length() - 2) : "";
      if (dispatcher
          && (owner == null || owner.getServletName().equals(servlet.getName()))
          && (mapping.endsWith("/*") || mapping.equals("/"))) {
        prefixes.add(prefix);
      }
      // The specification's order: exact, the longest prefix, extension, default.
      boolean prefixed = mapping.endsWith("/*");
      boolean extension = mapping.startsWith("*.");
      int rank =
          mapping.equals("/") ? 0 : extension ? 1 : prefixed ? mapping.length() : Integer.MAX_VALUE;
      PathPattern pattern =
          parse(prefix, prefixed || rank == 0 ? "/**" : extension ? "/**/" + mapping : mapping);
      if (pattern != null) {
        endpoints.add(
            new LiveEndpoint.OfServlet(
                pattern,
                className,
                rank,
                dispatcher || CONTAINERS_OWN.matcher(className).matches()));
      }
    }
  }

  private void add(Object mapping, String prefix) {
    if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
      methods
          .getHandlerMethods()
          .forEach(
              (info, handler) -> {
                List<String> names =
                    info.getMethodsCondition().getMethods().stream().map(Enum::name).toList();
                info.getPatternValues()
                    .forEach(pattern -> add(prefix, pattern, names, handler, methods, info));
              });
    } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
      Map<String, Object> handlers = new LinkedHashMap<>(urls.getHandlerMap());
      handlers.computeIfAbsent("/", unused -> urls.getRootHandler());
      handlers.computeIfAbsent("/**", unused -> urls.getDefaultHandler());
      handlers.forEach(
          (pattern, given) -> {
            Object handler = given instanceof String name ? context.getBean(name) : given;
            String[] names =
                handler instanceof WebContentGenerator generator
                    ? generator.getSupportedMethods()
                    : null;
            add(prefix, pattern, names == null ? List.of() : List.of(names), handler, urls, null);
          });
    } else if (mapping instanceof RouterFunctionMapping functions) {
      partial |= functions.getRouterFunction() != null;
    } else if (mapping instanceof HandlerMapping) {
      partial = true;
      if (!(mapping instanceof AbstractHandlerMapping)
          && !mapping.getClass().getName().startsWith("org.springframework.")) {
        // No interceptor reaches its handlers, so it is held to the rule of a servlet on all paths.
        endpoints.add(
            new LiveEndpoint.OfServlet(
                Objects.requireNonNull(parse(prefix, "/**")),
                mapping.getClass().getName(),
                prefix.length() + 2,
                false));
      }
    }
  }

  private void add(
      String prefix,
      String text,
      List<String> methods,
      Object handler,
      AbstractHandlerMapping mapping,
      @Nullable RequestMappingInfo info) {
    PathPattern pattern = parse(prefix, text);
    partial |= pattern == null;
    if (pattern != null) {
      endpoints.add(
          new LiveEndpoint.OfHandler(pattern, HttpMethods.expand(methods), handler, mapping, info));
    }
  }

  /**
   * Null for one that Spring takes and our parser does not, which is then judged on each request.
   */
  static @Nullable PathPattern parse(String prefix, String pattern) {
    String whole = prefix + (pattern.isEmpty() || pattern.startsWith("/") ? "" : "/") + pattern;
    try {
      return PatternParser.parse(whole.isEmpty() ? "/" : whole);
    } catch (PatternException e) {
      return null;
    }
  }

  /** The part of the path that chose the servlet, which Spring's mappings leave out. */
  public static String servletPrefix(HttpServletRequest request) {
    HttpServletMapping mapping =
        request.getAttribute(RequestDispatcher.INCLUDE_MAPPING)
                instanceof HttpServletMapping included
            ? included
            : request.getHttpServletMapping();
    String pattern = mapping.getMappingMatch() == MappingMatch.PATH ? mapping.getPattern() : "";
    return pattern.endsWith("/*") ? pattern.substring(0, pattern.length() - 2) : "";
  }
}
