package dev.chainsmith.runtime.internal.spring.boot;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.security.SpringsChains;
import dev.chainsmith.runtime.internal.spring.Definitions;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.EnumSet;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.RegistrationBean;
import org.springframework.core.env.Environment;

/** Registers the proxy with Spring Boot, and keeps Boot from registering the members as well. */
public final class BootRegistration implements SmartInitializingSingleton {
  static final String BEAN_NAME = "chainsmithBootRegistration";
  public static final String SUPPRESSION = ".unregistered";
  private static final String SPRING_SECURITYS = "securityFilterChainRegistration";
  private static final int SPRING_SECURITY_ORDER = -100;

  private final MemberBeans members;
  private final Environment environment;

  public BootRegistration(MemberBeans members) {
    this.members = members;
    environment = Contexts.environment(members.beans);
  }

  public static void define(Definitions define, Declarations declared) {
    define.bean(BEAN_NAME, BootRegistration.class, MemberBeans.BEAN_NAME);
    define.product(
        FilterChainProxy.NAME + "Registration",
        FilterRegistrationBean.class,
        BEAN_NAME,
        "registration");
    // Boot leaves a filter bean alone if a registration names it, even a disabled one.
    Class<?> disabled = DelegatingFilterProxyRegistrationBean.class;
    for (DeclaredBean part : declared.parts) {
      String own = part.ownBeanName();
      if (!part.isMatcher()) {
        define.product(own + SUPPRESSION, disabled, BEAN_NAME, "suppressMember", part.name());
        if (part instanceof DeclaredBean.OfClass && define.registry().containsBeanDefinition(own)) {
          define.product(own + ".spare" + SUPPRESSION, disabled, BEAN_NAME, "suppressBean", own);
        }
      }
    }
  }

  public FilterRegistrationBean<FilterChainProxy> registration() {
    if (!members.securityChains().isEmpty() && members.beans.containsLocalBean(SPRING_SECURITYS)) {
      members.beans.getBean(SPRING_SECURITYS, RegistrationBean.class).setEnabled(false);
    }
    return onEveryDispatch(proxy());
  }

  FilterChainProxy proxy() {
    return members.beans.getBean(FilterChainProxy.NAME, FilterChainProxy.class);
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

  public DelegatingFilterProxyRegistrationBean suppressMember(String name) {
    DeclaredBean part =
        members.declared.parts.stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    return suppressBean(
        members
            .beanOf(part)
            .map(bean -> part.isSecurityChain() ? SpringsChains.PROXY : bean)
            .orElse(part.ownBeanName()));
  }

  public DelegatingFilterProxyRegistrationBean suppressBean(String name) {
    DelegatingFilterProxyRegistrationBean registration =
        new DelegatingFilterProxyRegistrationBean(name);
    registration.setEnabled(false);
    return registration;
  }

  boolean filtersManagementPort() {
    return environment.getProperty(
        ManagementPort.FILTERED,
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
        && !environment.containsProperty(ManagementPort.FILTERED)) {
      Log.LOGGER.log(
          System.Logger.Level.WARNING,
          "No chain runs on management.server.port. Fix: set "
              + ManagementPort.FILTERED
              + " to true, or to false if that is meant.");
    }
    if (BootFilters.areRegisteredIn(members.context())) {
      RewritingFilters.check(
          BootFilters.enabled(members.beans).keySet(), DelegatingFilters.routerOf(proxy()));
    }
  }
}
