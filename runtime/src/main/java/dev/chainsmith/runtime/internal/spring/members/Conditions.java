package dev.chainsmith.runtime.internal.spring.members;

import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.env.Environment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.StandardMethodMetadata;

/** Weighs profiles and other conditions where Spring does not: its evaluator is not public. */
record Conditions(DefaultListableBeanFactory beans) implements ConditionContext {
  /** Those of the method, and of each class around it. */
  boolean holdAround(Method method) {
    for (Class<?> type = method.getDeclaringClass();
        type != null;
        type = type.getEnclosingClass()) {
      if (!holdFor(type)) {
        return false;
      }
    }
    return holdFor(method);
  }

  boolean holdFor(Class<?> type) {
    return hold(AnnotationMetadata.introspect(type));
  }

  @SuppressWarnings("deprecation") // The other way finds a method by an annotation that is kept.
  boolean holdFor(Method method) {
    return hold(new StandardMethodMetadata(method));
  }

  private boolean hold(AnnotatedTypeMetadata metadata) {
    return metadata.getAnnotations().stream(Conditional.class)
        .flatMap(conditional -> Stream.of(conditional.getClassArray("value")))
        .map(type -> BeanUtils.instantiateClass(type, Condition.class))
        .sorted(AnnotationAwareOrderComparator.INSTANCE)
        .allMatch(condition -> condition.matches(this, metadata));
  }

  @Override
  public BeanDefinitionRegistry getRegistry() {
    return beans;
  }

  @Override
  public ConfigurableListableBeanFactory getBeanFactory() {
    return beans;
  }

  @Override
  public Environment getEnvironment() {
    return Contexts.environment(beans);
  }

  @Override
  public ResourceLoader getResourceLoader() {
    return new DefaultResourceLoader(getClassLoader());
  }

  @Override
  public @Nullable ClassLoader getClassLoader() {
    return beans.getBeanClassLoader();
  }
}
