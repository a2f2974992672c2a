package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.spring.Declared.Part;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.type.MethodMetadata;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/**
 * Defines the proxy, and the members that the application has not defined. It runs once all
 * configuration classes are read. The definitions are plain data, so Spring's AOT mode keeps them.
 */
public final class ChainDefinitions
    implements BeanDefinitionRegistryPostProcessor, EnvironmentAware {
  static final String BEAN_NAME = "chainsmithDefinitions";
  static final String FACTORY = "chainsmithProxyFactory";

  private final String source;
  private @Nullable Environment environment;

  public ChainDefinitions(String source) {
    this.source = source;
  }

  @Override
  public void setEnvironment(Environment environment) {
    this.environment = environment;
  }

  @Override
  public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
    if (registry.containsBeanDefinition(FACTORY)) {
      // They were defined ahead of time.
      return;
    }
    if (registry.isBeanNameInUse(FilterChainProxy.NAME)) {
      throw new IllegalStateException(
          "The bean name "
              + FilterChainProxy.NAME
              + " is the proxy's. Fix: rename the other bean.");
    }
    ConfigurableListableBeanFactory beans = (ConfigurableListableBeanFactory) registry;
    Declared declared = Declared.by(source, beans.getBeanClassLoader());
    MemberBeans members = new MemberBeans(beans, declared);
    boolean boot =
        ClassUtils.isPresent(
            "org.springframework.boot.web.servlet.FilterRegistrationBean",
            beans.getBeanClassLoader());
    for (Part part : declared.parts) {
      if (part.factory != null) {
        defineFromFactory(registry, part, part.factory);
      } else if (part.type != null
          && members.declaredCandidates(part).isEmpty()
          && mayCreate(registry, part, part.type)) {
        defineFromClass(registry, part, part.type);
      }
      if (boot && !part.matcher) {
        BootRegistration.defineSuppression(registry, part);
      }
    }
    registry.registerBeanDefinition(
        FACTORY,
        BeanDefinitionBuilder.rootBeanDefinition(ProxyFactory.class)
            .addConstructorArgValue(source)
            .setRole(BeanDefinition.ROLE_INFRASTRUCTURE)
            .getBeanDefinition());
    registry.registerBeanDefinition(
        FilterChainProxy.NAME,
        BeanDefinitionBuilder.rootBeanDefinition(FilterChainProxy.class)
            .setFactoryMethodOnBean("proxy", FACTORY)
            .setDestroyMethodName("destroy")
            .getBeanDefinition());
    if (boot) {
      BootRegistration.define(registry);
    }
  }

  /** Whether a class that has no bean was left to us, rather than switched off. */
  private static boolean mayCreate(BeanDefinitionRegistry registry, Part part, Class<?> type) {
    MergedAnnotations annotations = MergedAnnotations.from(type);
    if (part.optional
        && !annotations.isPresent(Component.class)
        && !annotations.isPresent(Conditional.class)) {
      // A configuration class that is switched off leaves no trace, so none can be ruled out.
      return false;
    }
    for (String name : registry.getBeanDefinitionNames()) {
      if (registry.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
          && definition.getFactoryMethodName() == null) {
        for (MethodMetadata method :
            definition.getMetadata().getAnnotatedMethods(Bean.class.getName())) {
          if (method.getReturnTypeName().equals(type.getName())
              && method.isAnnotated(Conditional.class.getName())) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private void defineFromClass(BeanDefinitionRegistry registry, Part part, Class<?> type) {
    // The reader weighs the class's profiles and conditions. Lazy, since a bean that was declared
    // as a mere Filter may yet turn out to be this member.
    new AnnotatedBeanDefinitionReader(
            registry, environment != null ? environment : new StandardEnvironment())
        .registerBean(
            type,
            part.ownBeanName(),
            null,
            definition -> {
              definition.setLazyInit(true);
              definition.setFallback(true);
            });
  }

  private static void defineFromFactory(
      BeanDefinitionRegistry registry, Part part, Method factory) {
    RootBeanDefinition definition = new RootBeanDefinition(factory.getDeclaringClass());
    definition.setUniqueFactoryMethodName(factory.getName());
    definition.setResolvedFactoryMethod(factory);
    definition.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
    definition.setFallback(true);
    registry.registerBeanDefinition(part.ownBeanName(), definition);
  }
}
