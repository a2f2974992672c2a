package dev.chainsmith.runtime.internal.jersey;

import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.routing.Router;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Enumeration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Jersey's filter looks up its own registration to learn where it is mapped, and a member has none.
 * This shows it one with the member's paths. Other filters get the container's own context.
 */
public record JerseyConfig(FilterConfig config, List<String> mappings) implements FilterConfig {
  public static FilterConfig orPlain(Filter filter, FilterConfig config, Router router) {
    return JerseyMounts.isJersey(filter.getClass())
        ? new JerseyConfig(config, mappings(config.getFilterName(), router))
        : config;
  }

  /** As in {@code web.xml}: "/api/**" is "/api/*", and what is no plain prefix is "/*". */
  static List<String> mappings(String name, Router router) {
    Set<String> mappings = new LinkedHashSet<>();
    for (Route route : router.withUnmatched()) {
      for (Member member : route.members) {
        if (member.rule.filterName().equals(name)) {
          List<String> own = member.rule.scope().patterns;
          for (String pattern : own.isEmpty() ? route.rule.scope().patterns : own) {
            mappings.add(
                pattern.matches("(/[^*?{/]+)+/\\*\\*") ? pattern.replace("**", "*") : "/*");
          }
        }
      }
    }
    return mappings.isEmpty() ? List.of("/*") : List.copyOf(mappings);
  }

  @Override
  public ServletContext getServletContext() {
    ServletContext real = config.getServletContext();
    return view(
        ServletContext.class,
        (self, method, arguments) -> {
          if (method.getName().equals("getFilterRegistration")
              && getFilterName().equals(arguments[0])) {
            return registration();
          }
          try {
            return method.invoke(real, arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        });
  }

  private FilterRegistration registration() {
    return view(
        FilterRegistration.class,
        (self, method, arguments) ->
            switch (method.getName()) {
              case "getUrlPatternMappings" -> mappings;
              case "getServletNameMappings" -> List.of();
              case "getName", "toString" -> getFilterName();
              default ->
                  throw new UnsupportedOperationException(
                      "A chain's member has no registration to ask for " + method.getName());
            });
  }

  private static <T> T view(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Override
  public String getFilterName() {
    return config.getFilterName();
  }

  @Override
  public @Nullable String getInitParameter(String name) {
    return config.getInitParameter(name);
  }

  @Override
  public Enumeration<String> getInitParameterNames() {
    return config.getInitParameterNames();
  }
}
