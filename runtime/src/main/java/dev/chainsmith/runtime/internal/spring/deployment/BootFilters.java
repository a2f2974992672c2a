package dev.chainsmith.runtime.internal.spring.deployment;

import dev.chainsmith.runtime.internal.spring.boot.BootRegistration;
import jakarta.servlet.Servlet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;

/** The filters that Boot registers with the server, or with MockMvc. */
public final class BootFilters {
  private BootFilters() {}

  /** Where this holds, Boot creates every filter bean that no delegating registration names. */
  public static boolean areRegisteredIn(ApplicationContext context) {
    return Contexts.hasBootServer(context) || context.containsBeanDefinition("mockMvcBuilder");
  }

  public static boolean isLeftToADelegatingProxy(ListableBeanFactory beans, String bean) {
    return Stream.of(
            beans.getBeanNamesForType(DelegatingFilterProxyRegistrationBean.class, true, false))
        .filter(name -> !name.endsWith(BootRegistration.SUPPRESSION))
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
          && registration.isEnabled()) {
        enabled.put(inside(registration), registration);
      }
    }
    return enabled;
  }

  /** The servlets of the registration beans that exist, by their names on the server. */
  public static Map<String, Servlet> servlets(ApplicationContext context) {
    Map<String, Servlet> servlets = new HashMap<>();
    for (String name : context.getBeanNamesForType(ServletRegistrationBean.class, false, false)) {
      if (((SingletonBeanRegistry) context.getAutowireCapableBeanFactory()).getSingleton(name)
          instanceof ServletRegistrationBean<?> registration) {
        servlets.put(registration.getServletName(), registration.getServlet());
      }
    }
    return servlets;
  }

  private static DelegatingFilters.Registered inside(
      AbstractFilterRegistrationBean<?> registration) {
    return DelegatingFilters.Registered.of(
        registration.getFilterName(), registration.getFilter(), registration.getInitParameters());
  }
}
