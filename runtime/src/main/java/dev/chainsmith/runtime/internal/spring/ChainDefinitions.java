package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.security.SecurityChains;
import dev.chainsmith.runtime.internal.spring.boot.BootRegistration;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import dev.chainsmith.runtime.internal.spring.members.OwnBeans;
import dev.chainsmith.runtime.internal.spring.mvc.MvcSupport;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** Defines the proxy and what serves it, once all configuration classes are read. */
public final class ChainDefinitions implements BeanDefinitionRegistryPostProcessor {
  static final String BEAN_NAME = "chainsmithDefinitions";

  private final String source;

  public ChainDefinitions(String source) {
    this.source = source;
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
    }
    if (web && Contexts.hasMvc()) {
      MvcSupport.define(define, beans);
    }
    if (web && Contexts.hasBoot()) {
      BootRegistration.define(define, declared);
    }
  }
}
