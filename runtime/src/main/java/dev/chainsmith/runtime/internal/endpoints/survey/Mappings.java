package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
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

  /** The handlers whose patterns Spring takes and our parser does not. */
  public final List<Target.Handler> unreadable = new ArrayList<>();

  /** The mappings that do not list their paths: router functions, and the application's own. */
  public final List<HandlerMapping> unlisted = new ArrayList<>();

  private final ApplicationContext context;
  private boolean hasLazyOnes;

  /** Lazy mappings are left alone unless they are to be checked. */
  public Mappings(ApplicationContext context, List<String> prefixes, boolean createLazyOnes) {
    this.context = context;
    for (String name : context.getBeanNamesForType(HandlerMapping.class, false, false)) {
      if (createLazyOnes
          || ((SingletonBeanRegistry) context.getAutowireCapableBeanFactory())
              .containsSingleton(name)) {
        prefixes.forEach(prefix -> add(context.getBean(name), prefix, false));
      } else {
        hasLazyOnes = true;
      }
    }
  }

  /**
   * Adds those of the contexts above, which a dispatcher uses too unless one of its own has the
   * name.
   */
  public void addThoseAbove(List<String> prefixes) {
    for (String name :
        BeanFactoryUtils.beanNamesForTypeIncludingAncestors(
            context, HandlerMapping.class, false, false)) {
      if (!context.containsLocalBean(name)) {
        prefixes.forEach(prefix -> add(context.getBean(name), prefix, false));
      }
    }
  }

  /** Whether there may be more handlers than {@link #endpoints} has. */
  public boolean isPartial() {
    return hasLazyOnes || !unlisted.isEmpty() || !unreadable.isEmpty();
  }

  private void add(Object mapping, String prefix, boolean isNested) {
    if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
      methods
          .getHandlerMethods()
          .forEach(
              (info, handler) -> {
                List<String> names =
                    info.getMethodsCondition().getMethods().stream().map(Enum::name).toList();
                for (String pattern : info.getPatternValues()) {
                  add(new Target.Handler(handler, prefix, pattern), names, methods, info, isNested);
                }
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
            add(
                new Target.Handler(handler, prefix, pattern),
                names == null ? List.of() : List.of(names),
                urls,
                null,
                isNested);
          });
    } else if (mapping instanceof HandlerMapping other) {
      List<HandlerMapping> inner = HandlerMappings.inside(other);
      inner.forEach(each -> add(each, prefix, true));
      boolean isEmpty =
          other instanceof RouterFunctionMapping functions && functions.getRouterFunction() == null;
      if (inner.isEmpty() && !isEmpty && !unlisted.contains(other)) {
        unlisted.add(other);
      }
    }
  }

  private void add(
      Target.Handler target,
      List<String> methods,
      AbstractHandlerMapping mapping,
      @Nullable RequestMappingInfo info,
      boolean isNested) {
    PathPattern pattern = LiveEndpoint.parse(target.mount(), String.valueOf(target.pattern()));
    if (pattern == null) {
      unreadable.add(target);
    } else {
      endpoints.add(
          new LiveEndpoint.OfHandler(
              pattern, HttpMethods.expand(methods), target, mapping, info, isNested));
    }
  }
}
