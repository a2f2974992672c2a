package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.access.open.OpenMatcher;
import dev.chainsmith.runtime.internal.access.report.StartUpReport;
import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerMappings;
import dev.chainsmith.runtime.internal.security.SecurityChains;
import dev.chainsmith.runtime.internal.spring.boot.BootRegistration;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import dev.chainsmith.runtime.internal.spring.members.OwnBeans;
import dev.chainsmith.runtime.internal.spring.members.TestAllowances;
import dev.chainsmith.runtime.internal.spring.mvc.MvcSupport;
import dev.chainsmith.runtime.internal.spring.mvc.RefusalResolver;
import jakarta.servlet.Servlet;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Defines the proxy and what serves it, once all configuration classes are read. */
public final class ChainDefinitions
    implements BeanDefinitionRegistryPostProcessor, ApplicationContextAware {
  static final String BEAN_NAME = "chainsmithDefinitions";

  private final String source;
  private @Nullable ApplicationContext context;

  public ChainDefinitions(String source) {
    this.source = source;
  }

  @Override
  public void setApplicationContext(ApplicationContext context) {
    this.context = context;
  }

  @Override
  public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
    if (registry.containsBeanDefinition(ProxyFactory.BEAN_NAME)) {
      // They were defined ahead of time.
      return;
    }
    if (registry.isBeanNameInUse(FilterChainProxy.NAME)) {
      throw new IllegalStateException(
          "The bean name "
              + FilterChainProxy.NAME
              + " is the proxy's. Fix: rename the other bean.");
    }
    DefaultListableBeanFactory beans = (DefaultListableBeanFactory) registry;
    Declarations declared = Declarations.by(source, beans.getBeanClassLoader());
    new TestAllowances(Objects.requireNonNull(context), beans, declared).removeThoseLeftOut();
    new OwnBeans(beans, declared).define();

    boolean web = Contexts.servesRequests(beans);
    Definitions define = new Definitions(registry);
    define.fromSource(MemberBeans.BEAN_NAME, MemberBeans.class, source);
    define.bean(ProxyFactory.BEAN_NAME, ProxyFactory.class, MemberBeans.BEAN_NAME);
    registry.registerBeanDefinition(
        FilterChainProxy.NAME,
        BeanDefinitionBuilder.rootBeanDefinition(FilterChainProxy.class)
            .setFactoryMethodOnBean("proxy", ProxyFactory.BEAN_NAME)
            .setDestroyMethodName("destroy")
            // A run with no server needs no proxy, and may lack its members.
            .setLazyInit(!web)
            .getBeanDefinition());
    if (declared.hasSecurityChains()) {
      define.bean(SecurityChains.BEAN_NAME, SecurityChains.class, MemberBeans.BEAN_NAME);
    }
    if (web) {
      define.bean(EndpointChecks.BEAN_NAME, EndpointChecks.class, MemberBeans.BEAN_NAME);
      define.bean(
          StartUpReport.BEAN_NAME,
          StartUpReport.class,
          MemberBeans.BEAN_NAME,
          EndpointChecks.BEAN_NAME);
    }
    if (web && Libraries.hasMvc()) {
      defineForMvc(define);
    }
    if (web && Libraries.hasBoot()) {
      defineForBoot(define, declared);
    }
  }

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
    if (Libraries.has("org.springframework.security.web.util.matcher.RequestMatcher")) {
      OpenMatcher.offerIn(beans);
    }
  }

  private static void defineForMvc(Definitions define) {
    String support = MvcSupport.BEAN_NAME;
    define.bean(support, MvcSupport.class, MemberBeans.BEAN_NAME, EndpointChecks.BEAN_NAME);
    define.product(HandlerMappings.INTERCEPTOR, MappedInterceptor.class, support, "interceptor");
    define.product(RefusalResolver.BEAN_NAME, RefusalResolver.class, support, "resolver");
    Stream.of(support, HandlerMappings.INTERCEPTOR, RefusalResolver.BEAN_NAME)
        .forEach(define::hide);
  }

  private static void defineForBoot(Definitions define, Declarations declared) {
    String boot = BootRegistration.BEAN_NAME;
    Class<?> initializer = ServletContextInitializer.class;
    define.bean(boot, BootRegistration.class, MemberBeans.BEAN_NAME);
    define.product(
        FilterChainProxy.NAME + "Registration", FilterRegistrationBean.class, boot, "registration");
    define.product("chainsmithLastFilterRegistration", initializer, boot, "lastFilter");
    Class<?> unregistered = DelegatingFilterProxyRegistrationBean.class;
    for (DeclaredBean part : declared.parts) {
      if (part.isMatcher()) {
        continue;
      }
      String own = part.ownBeanName();
      define.product(
          own + BootFilters.SUPPRESSION, unregistered, boot, "suppressMember", part.name());
      if (part instanceof DeclaredBean.OfClass && define.registry().containsBeanDefinition(own)) {
        define.product(
            own + ".spare" + BootFilters.SUPPRESSION, unregistered, boot, "suppressBean", own);
      }
      if (part instanceof DeclaredBean.OfClass
          ? Servlet.class.isAssignableFrom(part.type())
          : !part.isSecurityChain()) {
        define.product(
            own + ".servlet" + BootFilters.SUPPRESSION,
            initializer,
            boot,
            "suppressServlet",
            part.name());
      }
    }
  }
}
