package dev.chainsmith.runtime.internal.spring.deployment;

import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.RegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;

/** The filters that Boot registers with the server, or with MockMvc. */
public final class BootFilters {
  /** Ends the name of a registration that only keeps Boot from registering a member. */
  public static final String SUPPRESSION = ".unregistered";

  /** The bean by which Boot registers Spring Security's own filter. */
  public static final String SPRING_SECURITYS = "securityFilterChainRegistration";

  private BootFilters() {}

  public static boolean isLeftToADelegatingProxy(ListableBeanFactory beans, String bean) {
    return Stream.of(
            beans.getBeanNamesForType(DelegatingFilterProxyRegistrationBean.class, true, false))
        .filter(name -> !name.endsWith(SUPPRESSION))
        .map(name -> beans.getBean(name, DelegatingFilterProxyRegistrationBean.class))
        .anyMatch(registration -> inside(registration).beanNames().contains(bean));
  }

  /** In the order in which they run. */
  public static Map<DelegatingFilters.Registered, AbstractFilterRegistrationBean<?>> enabled(
      ListableBeanFactory beans) {
    Map<DelegatingFilters.Registered, AbstractFilterRegistrationBean<?>> enabled =
        new LinkedHashMap<>();
    for (Object initializer : new ServletContextInitializerBeans(beans)) {
      if (initializer instanceof AbstractFilterRegistrationBean<?> registration
          && EmptyRegistrations.registersSomething(registration)) {
        enabled.put(inside(registration), registration);
      }
    }
    return enabled;
  }

  /** The filter beans that Boot maps to every path, since no registration names them, by name. */
  public static Map<String, Filter> registeredUnasked(ListableBeanFactory beans) {
    Collection<?> asked = beans.getBeansOfType(RegistrationBean.class, true, false).values();
    Map<String, Filter> filters = new LinkedHashMap<>();
    enabled(beans)
        .forEach(
            (registered, registration) -> {
              if (!asked.contains(registration)) {
                filters.put(registered.name(), registered.filters().get(0));
              }
            });
    return filters;
  }

  /** The servlets that Boot registers, whether or not there is a server. */
  public static List<ServletRegistrationBean<?>> servlets(ListableBeanFactory beans) {
    List<ServletRegistrationBean<?>> servlets = new ArrayList<>();
    for (Object initializer : new ServletContextInitializerBeans(beans)) {
      if (initializer instanceof ServletRegistrationBean<?> servlet
          && EmptyRegistrations.registersSomething(servlet)) {
        servlets.add(servlet);
      }
    }
    return servlets;
  }

  /** The servlet that a registration bean has given this name. No bean is created for this. */
  static @Nullable Servlet servletNamed(ApplicationContext context, String servletName) {
    for (String name : context.getBeanNamesForType(ServletRegistrationBean.class, false, false)) {
      if (((SingletonBeanRegistry) context.getAutowireCapableBeanFactory()).getSingleton(name)
              instanceof ServletRegistrationBean<?> registration
          && EmptyRegistrations.registersSomething(registration)
          && servletName.equals(registration.getServletName())) {
        return registration.getServlet();
      }
    }
    return null;
  }

  private static DelegatingFilters.Registered inside(
      AbstractFilterRegistrationBean<?> registration) {
    return DelegatingFilters.Registered.of(
        registration.getFilterName(), registration.getFilter(), registration.getInitParameters());
  }
}
