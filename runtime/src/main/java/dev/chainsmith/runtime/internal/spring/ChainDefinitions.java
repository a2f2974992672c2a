package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.spring.Declared.Part;
import java.lang.reflect.Method;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.env.Environment;
import org.springframework.core.type.MethodMetadata;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/**
 * Defines the proxy, and the members that the application has not defined. It runs once all
 * configuration classes are read. The definitions are plain data, so Spring's AOT mode keeps them.
 */
public final class ChainDefinitions implements BeanDefinitionRegistryPostProcessor {
  static final String BEAN_NAME = "chainsmithDefinitions";
  static final String FACTORY = "chainsmithProxyFactory";

  private final String source;

  public ChainDefinitions(String source) {
    this.source = source;
  }

  /** By name, since a search by type would create factory beans too early. */
  static Environment environment(ConfigurableListableBeanFactory beans) {
    return beans.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, Environment.class);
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
    DefaultListableBeanFactory beans = (DefaultListableBeanFactory) registry;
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
          && mayCreate(beans, part, part.type)) {
        defineFromClass(beans, part, part.type);
      }
      if (boot && !part.matcher) {
        BootRegistration.defineSuppression(registry, part);
      }
    }
    define(registry, FACTORY, ProxyFactory.class, source);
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

  /** Defines a bean of ours that is made from, and described by, the generated class's name. */
  static void define(BeanDefinitionRegistry registry, String name, Class<?> type, String source) {
    BeanDefinition definition =
        BeanDefinitionBuilder.rootBeanDefinition(type)
            .addConstructorArgValue(source)
            .setRole(BeanDefinition.ROLE_INFRASTRUCTURE)
            .getBeanDefinition();
    definition.setDescription(source);
    registry.registerBeanDefinition(name, definition);
  }

  /** Whether a class that has no bean was left to us, rather than switched off. */
  private static boolean mayCreate(DefaultListableBeanFactory beans, Part part, Class<?> type) {
    MergedAnnotations annotations = MergedAnnotations.from(type);
    if (annotations.isPresent(Conditional.class)) {
      if (!passesBeanConditions(beans, type)) {
        return false;
      }
    } else if (part.optional && !annotations.isPresent(Component.class)) {
      // A configuration class that is switched off leaves no trace, so none can be ruled out.
      return false;
    }
    for (String name : beans.getBeanDefinitionNames()) {
      if (beans.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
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

  /**
   * On a component, Spring weighs conditions such as {@code @ConditionalOnBean} only as it reads
   * configuration classes, so that step is run again in a factory that is thrown away.
   */
  private static boolean passesBeanConditions(DefaultListableBeanFactory beans, Class<?> type) {
    DefaultListableBeanFactory trial = new DefaultListableBeanFactory(beans);
    trial.copyConfigurationFrom(beans);
    trial.registerBeanDefinition(BEAN_NAME, new RootBeanDefinition(type));
    ConfigurationClassPostProcessor reader = new ConfigurationClassPostProcessor();
    reader.setEnvironment(environment(beans));
    reader.processConfigBeanDefinitions(trial);
    return trial.containsBeanDefinition(BEAN_NAME);
  }

  private static void defineFromClass(DefaultListableBeanFactory beans, Part part, Class<?> type) {
    // The reader weighs the class's profiles and other conditions. Lazy, since a bean that was
    // declared as a mere Filter may yet turn out to be this member.
    new AnnotatedBeanDefinitionReader(beans, environment(beans))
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
