package dev.chainsmith.runtime.internal.spring.boot;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.container.LastFilter;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.EmptyRegistrations;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.EnumSet;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.RegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.core.env.Environment;

/** Registers the proxy with Spring Boot, and keeps Boot from registering the members as well. */
public final class BootRegistration implements SmartInitializingSingleton {
  public static final String BEAN_NAME = "chainsmithBootRegistration";

  private static final int SPRING_SECURITY_ORDER = -100;

  private final MemberBeans members;
  private final Environment environment;

  public BootRegistration(MemberBeans members) {
    this.members = members;
    environment = Contexts.environment(members.beans);
  }

  public FilterRegistrationBean<FilterChainProxy> registration() {
    if (!members.securityChains().isEmpty()
        && members.beans.containsLocalBean(BootFilters.SPRING_SECURITYS)) {
      // It has been replaced, unless something asked for it before the post-processors were ready.
      RegistrationBean outer =
          members.beans.getBean(BootFilters.SPRING_SECURITYS, RegistrationBean.class);
      if (EmptyRegistrations.registersSomething(outer)) {
        outer.setEnabled(false);
      }
    }
    return onEveryDispatch(proxy());
  }

  FilterChainProxy proxy() {
    return members.proxy();
  }

  <T extends Filter> FilterRegistrationBean<T> onEveryDispatch(T filter) {
    int security =
        environment.getProperty(
            "spring.security.filter.order", Integer.class, SPRING_SECURITY_ORDER);
    // With its chains as members, the proxy takes Spring Security's own place among the filters.
    boolean inItsPlace = !members.securityChains().isEmpty() || security == Integer.MAX_VALUE;
    FilterRegistrationBean<T> registration = new FilterRegistrationBean<>(filter);
    registration.setName(FilterChainProxy.NAME);
    registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    registration.setOrder(
        environment.getProperty(
            "chainsmith.filter.order", Integer.class, inItsPlace ? security : security + 1));
    return registration;
  }

  public ServletContextInitializer lastFilter() {
    return LastFilter::addTo;
  }

  public DelegatingFilterProxyRegistrationBean suppressMember(String name) {
    return suppressBean(beanOf(name));
  }

  private String beanOf(String member) {
    DeclaredBean part =
        members.declared.parts.stream()
            .filter(each -> each.name().equals(member))
            .findFirst()
            .orElseThrow();
    return members
        .beanOf(part)
        .map(bean -> part.isSecurityChain() ? DeclaredBean.SPRING_SECURITYS_PROXY : bean)
        .orElse(part.ownBeanName());
  }

  /**
   * Boot would also register a member that is a servlet too, as Jersey's is, and start it twice.
   */
  public ServletContextInitializer suppressServlet(String member) {
    String name = beanOf(member);
    if (members.beans.containsBean(name)
        && members.beans.getBean(name) instanceof Servlet servlet) {
      return EmptyRegistrations.servlet(servlet);
    }
    return server -> {};
  }

  public DelegatingFilterProxyRegistrationBean suppressBean(String name) {
    return EmptyRegistrations.filter(name, members.context());
  }

  boolean filtersManagementPort() {
    return environment.getProperty(
        Deployment.MANAGEMENT_IS_FILTERED,
        Boolean.class,
        !members.declared.guards.isEmpty() || !members.securityChains().isEmpty());
  }

  @Override
  public void afterSingletonsInstantiated() {
    int management = environment.getProperty("management.server.port", Integer.class, -1);
    boolean separate =
        management == 0
            || (management > 0
                && management != environment.getProperty("server.port", Integer.class, 8080));
    if (separate
        && !filtersManagementPort()
        && !environment.containsProperty(Deployment.MANAGEMENT_IS_FILTERED)) {
      Log.LOGGER.log(
          System.Logger.Level.WARNING,
          "No chain runs on management.server.port. Fix: set "
              + Deployment.MANAGEMENT_IS_FILTERED
              + " to true, or to false if that is meant.");
    }
    if (Deployment.bootRegistersFilters(members.context())) {
      RewritingFilters.check(BootFilters.enabled(members.beans).keySet(), members.router());
    }
  }
}
