package dev.chainsmith.runtime.internal.spring.deployment;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;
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
      registered.collect(filter, parameters.get(TARGET), false);
      return registered;
    }

    /**
     * It has no filters if the container does not give the instance. Its bean's name is then a
     * guess, since a constructor may have been given another.
     */
    public static Registered of(FilterRegistration registration) {
      return read(registration, false);
    }

    /**
     * The same, but a target that a proxy has found stands in place of its name, which several
     * contexts may have.
     */
    public static Registered withTargetsFound(FilterRegistration registration) {
      return read(registration, true);
    }

    private static Registered read(FilterRegistration registration, boolean takesFound) {
      Registered registered =
          new Registered(registration.getName(), new ArrayList<>(), new ArrayList<>());
      Filter filter = Containers.filterOf(registration);
      if (filter != null) {
        registered.collect(filter, registration.getInitParameter(TARGET), takesFound);
      } else if (standsForABean(registration)) {
        registered.beanNames.add(targetOf(registration));
      }
      return registered;
    }

    private void collect(Filter given, @Nullable String parameter, boolean takesFound) {
      Filter filter = withoutProxies(given);
      filters.add(filter);
      if (filter instanceof CompositeFilter
          && PrivateState.field(filter, "filters") instanceof List<?> parts) {
        parts.forEach(part -> collect((Filter) part, null, takesFound));
      } else if (filter instanceof org.springframework.web.filter.DelegatingFilterProxy) {
        Object fixed = PrivateState.field(filter, TARGET);
        Object target = fixed == null || takesFound ? PrivateState.field(filter, "delegate") : null;
        collectTarget(target, parameter, fixed, takesFound);
      } else if (filter instanceof dev.chainsmith.runtime.DelegatingFilterProxy) {
        Object found = takesFound ? PrivateState.field(filter, "target") : null;
        Object target = found != null ? found : PrivateState.field(filter, "given");
        collectTarget(target, parameter, PrivateState.field(filter, "givenName"), takesFound);
      }
    }

    private void collectTarget(
        @Nullable Object instance,
        @Nullable String parameter,
        @Nullable Object fixed,
        boolean takesFound) {
      if (instance instanceof Filter target) {
        collect(target, null, takesFound);
      } else {
        beanNames.add(
            parameter != null ? parameter.strip() : fixed instanceof String bean ? bean : name);
      }
    }
  }

  public static boolean isDelegating(FilterRegistration registration) {
    return String.valueOf(registration.getClassName()).contains(".DelegatingFilterProxy");
  }

  private static boolean standsForABean(FilterRegistration registration) {
    String className = String.valueOf(registration.getClassName());
    return isDelegating(registration)
        || className.endsWith("FilterChainProxy")
        || (ClassUtils.isPresent(className, null)
            && org.springframework.web.filter.DelegatingFilterProxy.class.isAssignableFrom(
                ClassUtils.resolveClassName(className, null)));
  }

  /**
   * The bean that a delegating proxy stands for, as far as its registration tells. {@link
   * Registered} knows more.
   */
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
