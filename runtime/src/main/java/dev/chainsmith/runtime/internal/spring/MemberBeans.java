package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.internal.spring.Declared.Part;
import jakarta.servlet.Filter;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/** Finds the bean of each member and matcher, in a context and its ancestors. */
final class MemberBeans {
  private final List<ConfigurableListableBeanFactory> factories = new ArrayList<>();
  private final Declared declared;

  /** For each bean's name, the {@code owner.method} that defines it, or an empty string. */
  private final Map<String, String> methods = new HashMap<>();

  /** Beans that belong to a method member, and so to no class member. */
  private final Set<String> claimed = new HashSet<>();

  MemberBeans(ConfigurableListableBeanFactory beans, Declared declared) {
    this.declared = declared;
    for (Object next = beans;
        next instanceof ConfigurableListableBeanFactory factory;
        next = factory.getParentBeanFactory()) {
      factories.add(factory);
      for (String name : factory.getBeanDefinitionNames()) {
        methods.putIfAbsent(name, definingMethod(factory, name));
      }
    }
    for (Part part : declared.parts) {
      claimed.add(part.ownBeanName());
      if (part.type == null) {
        claimed.addAll(declaredCandidates(part));
      }
    }
  }

  private static String definingMethod(ConfigurableListableBeanFactory factory, String name) {
    MethodMetadata metadata =
        factory.getBeanDefinition(name) instanceof AnnotatedBeanDefinition annotated
            ? annotated.getFactoryMethodMetadata()
            : null;
    if (metadata != null) {
      return metadata.getDeclaringClassName() + "." + metadata.getMethodName();
    }
    // Definitions that were made ahead of time have the method, and no metadata.
    Method method =
        factory.getMergedBeanDefinition(name) instanceof RootBeanDefinition root
            ? root.getResolvedFactoryMethod()
            : null;
    return method == null ? "" : method.getDeclaringClass().getName() + "." + method.getName();
  }

  /** The application's beans that are known to be this member, without creating any. */
  Set<String> declaredCandidates(Part part) {
    Class<?> type = part.type;
    if (type == null) {
      return part.factory != null ? Set.of() : beansOfMethod(part);
    }
    Set<String> names = new TreeSet<>();
    for (ConfigurableListableBeanFactory factory : factories) {
      for (String name : factory.getBeanNamesForType(type, true, false)) {
        if (isInstanceOf(type, publicName(name), factory.getType(name, false))) {
          names.add(publicName(name));
        }
      }
    }
    return names;
  }

  /** A subclass that overrides the method defines the same member. */
  private Set<String> beansOfMethod(Part part) {
    Set<String> names = new TreeSet<>();
    String suffix = "." + part.method;
    for (Map.Entry<String, String> bean : methods.entrySet()) {
      String method = bean.getValue();
      if (method.endsWith(suffix)
          && load(part.owner)
              .isAssignableFrom(load(method.substring(0, method.lastIndexOf('.'))))) {
        names.add(publicName(bean.getKey()));
      }
    }
    return names;
  }

  private Class<?> load(String className) {
    return ClassUtils.resolveClassName(className, factories.get(0).getBeanClassLoader());
  }

  /** The member's bean, or null if it is switched off. */
  @Nullable String beanName(Part part) {
    Set<String> names = new TreeSet<>(declaredCandidates(part));
    if (part.type != null) {
      addDisguised(names, part, part.type);
    }
    if (names.size() > 1) {
      throw new IllegalStateException(
          "Member "
              + part
              + " could be any of the beans "
              + names
              + ". Fix: keep one, or put @ChainMember on each @Bean method.");
    }
    if (names.isEmpty()) {
      return factories.get(0).containsLocalBean(part.ownBeanName()) ? part.ownBeanName() : null;
    }
    return names.iterator().next();
  }

  /** A bean behind a JDK proxy, or declared as a supertype, shows its class only once it exists. */
  private void addDisguised(Set<String> names, Part part, Class<?> type) {
    for (ConfigurableListableBeanFactory factory : factories) {
      for (String name :
          factory.getBeanNamesForType(
              part.matcher ? RequestMatcher.class : Filter.class, true, false)) {
        if (names.contains(name)
            || claimed.contains(name)
            || ScopedProxyUtils.isScopedTarget(name)
            || factory.isCurrentlyInCreation(name)) {
          continue;
        }
        Class<?> shown = factory.getType(name, false);
        boolean mayBe =
            factory.containsSingleton(name) || (shown != null && shown.isAssignableFrom(type));
        if (mayBe
            && isInstanceOf(type, name, AopProxyUtils.ultimateTargetClass(factory.getBean(name)))) {
          names.add(name);
        }
      }
    }
  }

  /** Whether a bean has this type and is not another member's, as that of a subclass may be. */
  private boolean isInstanceOf(Class<?> type, String name, @Nullable Class<?> actual) {
    if (claimed.contains(name) || actual == null || !type.isAssignableFrom(actual)) {
      return false;
    }
    for (Part other : declared.parts) {
      if (other.type != null
          && other.type != type
          && type.isAssignableFrom(other.type)
          && other.type.isAssignableFrom(actual)) {
        return false;
      }
    }
    return true;
  }

  private static String publicName(String name) {
    return ScopedProxyUtils.isScopedTarget(name)
        ? ScopedProxyUtils.getOriginalBeanName(name)
        : name;
  }
}
