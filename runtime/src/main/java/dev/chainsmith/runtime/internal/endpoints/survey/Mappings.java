package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.support.WebContentGenerator;

/** Lists the handlers of one Spring MVC context. */
public final class Mappings {
  public final List<LiveEndpoint> endpoints = new ArrayList<>();

  /** Whether there are handlers whose paths cannot be listed, such as router functions. */
  public boolean partial;

  private final ApplicationContext context;

  /** Lazy mappings are left alone unless they are to be checked. */
  public Mappings(ApplicationContext context, List<String> prefixes, boolean createLazyOnes) {
    this.context = context;
    for (String name : context.getBeanNamesForType(HandlerMapping.class, false, false)) {
      if (createLazyOnes
          || ((SingletonBeanRegistry) context.getAutowireCapableBeanFactory())
              .containsSingleton(name)) {
        prefixes.forEach(prefix -> add(context.getBean(name), prefix));
      } else {
        partial = true;
      }
    }
  }

  /** The mappings above the context that has our interceptor do not find it. */
  public void addThoseAbove(List<String> prefixes) {
    for (ApplicationContext above = context.getParent(); above != null; above = above.getParent()) {
      for (RequestMappingInfoHandlerMapping mapping :
          above.getBeansOfType(RequestMappingInfoHandlerMapping.class).values()) {
        if (!mapping.getHandlerMethods().isEmpty()) {
          prefixes.forEach(prefix -> addOutOfReach(mapping, prefix));
        }
      }
    }
  }

  /** No interceptor reaches its handlers, so it is held to the rule of a servlet on all paths. */
  private void addOutOfReach(Object mapping, String prefix) {
    endpoints.add(
        new LiveEndpoint.OfServlet(
            Objects.requireNonNull(LiveEndpoint.parse(prefix, "/**")),
            mapping.getClass(),
            Servlets.Kind.PLAIN,
            prefix.length() + 2));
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
        addOutOfReach(mapping, prefix);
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
    PathPattern pattern = LiveEndpoint.parse(prefix, text);
    partial |= pattern == null;
    if (pattern != null) {
      endpoints.add(
          new LiveEndpoint.OfHandler(pattern, HttpMethods.expand(methods), handler, mapping, info));
    }
  }

  /** The part of the path that chose the servlet, which Spring's mappings leave out. */
  public static String servletPrefix(HttpServletRequest request) {
    HttpServletMapping mapping = Servlets.mappingOf(request);
    String pattern = mapping.getMappingMatch() == MappingMatch.PATH ? mapping.getPattern() : "";
    return pattern.endsWith("/*") ? pattern.substring(0, pattern.length() - 2) : "";
  }
}
