package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.spring.Declared.Part;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.core.env.Environment;

/** Registers the proxy with Spring Boot, and keeps Boot from registering the members as well. */
public final class BootRegistration implements SmartInitializingSingleton {
  private static final String BEAN_NAME = "chainsmithBootRegistration";
  private static final int SPRING_SECURITY_ORDER = -100;

  private final ProxyFactory factory;
  private final ConfigurableListableBeanFactory beans;

  public BootRegistration(ProxyFactory factory, ConfigurableListableBeanFactory beans) {
    this.factory = factory;
    this.beans = beans;
  }

  static void define(BeanDefinitionRegistry registry) {
    registry.registerBeanDefinition(
        BEAN_NAME,
        BeanDefinitionBuilder.rootBeanDefinition(BootRegistration.class)
            .addConstructorArgReference(ChainDefinitions.FACTORY)
            .setRole(BeanDefinition.ROLE_INFRASTRUCTURE)
            .getBeanDefinition());
    registry.registerBeanDefinition(
        FilterChainProxy.NAME + "Registration",
        BeanDefinitionBuilder.rootBeanDefinition(FilterRegistrationBean.class)
            .setFactoryMethodOnBean("registration", BEAN_NAME)
            .getBeanDefinition());
  }

  /** Boot leaves a filter bean alone if a registration names it, even a disabled one. */
  static void defineSuppression(BeanDefinitionRegistry registry, Part part) {
    defineSuppression(registry, part.ownBeanName() + ".unregistered", part.name);
    if (part.type != null && registry.containsBeanDefinition(part.ownBeanName())) {
      defineSuppression(registry, part.ownBeanName() + ".spare.unregistered", part.ownBeanName());
    }
  }

  private static void defineSuppression(
      BeanDefinitionRegistry registry, String name, String target) {
    registry.registerBeanDefinition(
        name,
        BeanDefinitionBuilder.rootBeanDefinition(DelegatingFilterProxyRegistrationBean.class)
            .setFactoryMethodOnBean("suppression", BEAN_NAME)
            .addConstructorArgValue(target)
            .setRole(BeanDefinition.ROLE_INFRASTRUCTURE)
            .getBeanDefinition());
  }

  public FilterRegistrationBean<FilterChainProxy> registration() {
    Environment environment = ChainDefinitions.environment(beans);
    int management = environment.getProperty("management.server.port", Integer.class, -1);
    if (management == 0
        || (management > 0
            && management != environment.getProperty("server.port", Integer.class, 8080))) {
      System.getLogger("dev.chainsmith.runtime")
          .log(
              System.Logger.Level.WARNING,
              "No chain runs on management.server.port. Fix: remove it, or guard that port.");
    }
    int security =
        environment.getProperty(
            "spring.security.filter.order", Integer.class, SPRING_SECURITY_ORDER);
    FilterRegistrationBean<FilterChainProxy> registration =
        new FilterRegistrationBean<>(beans.getBean(FilterChainProxy.NAME, FilterChainProxy.class));
    registration.setName(FilterChainProxy.NAME);
    registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    registration.setOrder(
        environment.getProperty(
            "chainsmith.filter.order",
            Integer.class,
            security == Integer.MAX_VALUE ? security : security + 1));
    return registration;
  }

  /** A disabled registration for a member's bean, or for one of our own by its bean name. */
  public DelegatingFilterProxyRegistrationBean suppression(String target) {
    String own = target.startsWith("chainsmith.") ? target : "chainsmith." + target;
    DelegatingFilterProxyRegistrationBean registration =
        new DelegatingFilterProxyRegistrationBean(factory.beanNames().getOrDefault(target, own));
    registration.setEnabled(false);
    return registration;
  }

  /** A registration that the application caused itself cannot be undone, only reported. */
  @Override
  public void afterSingletonsInstantiated() {
    for (Object initializer : new ServletContextInitializerBeans(beans)) {
      if (initializer instanceof AbstractFilterRegistrationBean<?> registration
          && registration.isEnabled()) {
        String name = registration.getFilterName();
        boolean byName =
            registration instanceof DelegatingFilterProxyRegistrationBean
                && factory.beanNames().containsValue(name);
        String member = byName ? name : factory.nameOf(registration.getFilter());
        if (member != null && !name.equals(FilterChainProxy.NAME)) {
          throw new IllegalStateException(
              member
                  + " would run twice: it is also registered with the server, as "
                  + name
                  + ". Fix: remove that registration or bean.");
        }
      }
    }
  }
}
