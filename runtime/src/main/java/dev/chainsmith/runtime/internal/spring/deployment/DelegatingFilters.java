package dev.chainsmith.runtime.internal.spring.deployment;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.web.filter.CompositeFilter;

/** Looks inside the filters that only stand for others. None of them has a getter for that. */
public final class DelegatingFilters {
  private static final String TARGET = "targetBeanName";

  private DelegatingFilters() {}

  /**
   * A filter as the server runs it.
   *
   * @param filters it and all that it holds
   * @param beanNames the beans that any of those delegates to
   */
  public record Registered(String name, List<Filter> filters, List<String> beanNames) {
    public static Registered of(String name, Filter filter, Map<String, String> parameters) {
      Registered registered = new Registered(name, new ArrayList<>(), new ArrayList<>());
      registered.collect(filter, parameters.get(TARGET));
      return registered;
    }

    private void collect(Filter given, @Nullable String parameter) {
      Filter filter = withoutProxies(given);
      filters.add(filter);
      if (filter instanceof CompositeFilter
          && PrivateState.field(filter, "filters") instanceof List<?> parts) {
        parts.forEach(part -> collect((Filter) part, null));
      } else if (filter instanceof org.springframework.web.filter.DelegatingFilterProxy) {
        Object fixed = PrivateState.field(filter, TARGET);
        collectTarget(
            fixed == null ? PrivateState.field(filter, "delegate") : null, parameter, fixed);
      } else if (filter instanceof dev.chainsmith.runtime.DelegatingFilterProxy) {
        collectTarget(
            PrivateState.field(filter, "given"),
            parameter,
            PrivateState.field(filter, "givenName"));
      }
    }

    private void collectTarget(
        @Nullable Object instance, @Nullable String parameter, @Nullable Object fixed) {
      if (instance instanceof Filter target) {
        collect(target, null);
      } else {
        beanNames.add(
            parameter != null ? parameter.strip() : fixed instanceof String bean ? bean : name);
      }
    }
  }

  public static boolean isDelegating(FilterRegistration registration) {
    return String.valueOf(registration.getClassName()).contains(".DelegatingFilterProxy");
  }

  /** The bean that a delegating proxy stands for, as far as its registration tells. */
  public static String targetOf(FilterRegistration registration) {
    return Objects.requireNonNullElse(registration.getInitParameter(TARGET), registration.getName())
        .strip();
  }

  /** A final method, or a field, of a proxied bean is only right on the object behind the proxy. */
  public static Filter withoutProxies(Filter bean) {
    return AopProxyUtils.getSingletonTarget(bean) instanceof Filter target
        ? withoutProxies(target)
        : bean;
  }
}
