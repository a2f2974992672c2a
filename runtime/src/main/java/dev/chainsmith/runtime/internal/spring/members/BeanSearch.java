package dev.chainsmith.runtime.internal.spring.members;

import dev.chainsmith.runtime.RequestMatcher;
import jakarta.servlet.Filter;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ScannedGenericBeanDefinition;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/** Lists the application's beans that may be a member, in a context and its ancestors. */
final class BeanSearch {
  private final DefaultListableBeanFactory beans;
  private final List<ConfigurableListableBeanFactory> factories = new ArrayList<>();
  private final Declarations declared;

  /** The beans that methods define, by the method's name, each with the method's class. */
  private final Map<String, Map<String, String>> byMethod = new HashMap<>();

  /** Beans that belong to a method member, and so to no class member. */
  private final Set<String> claimed = new HashSet<>();

  BeanSearch(DefaultListableBeanFactory beans, Declarations declared) {
    this.beans = beans;
    this.declared = declared;
    for (Object next = beans;
        next instanceof ConfigurableListableBeanFactory factory;
        next = factory.getParentBeanFactory()) {
      for (String name : factory.getBeanDefinitionNames()) {
        if (factories.stream().noneMatch(nearer -> nearer.containsLocalBean(name))) {
          noteDefiningMethod(factory, name);
        }
      }
      factories.add(factory);
    }
    for (DeclaredBean part : declared.parts) {
      claimed.add(part.ownBeanName());
      if (part instanceof DeclaredBean.OfBeanMethod) {
        claimed.addAll(declaredFor(part));
      }
    }
  }

  private void noteDefiningMethod(ConfigurableListableBeanFactory factory, String name) {
    MethodMetadata metadata =
        factory.getBeanDefinition(name) instanceof AnnotatedBeanDefinition annotated
            ? annotated.getFactoryMethodMetadata()
            : null;
    // Definitions that were made ahead of time have the method, and no metadata.
    Method method = metadata == null ? factoryMethod(factory, name) : null;
    if (metadata != null) {
      beansOfMethodsNamed(metadata.getMethodName()).put(name, metadata.getDeclaringClassName());
    } else if (method != null) {
      beansOfMethodsNamed(method.getName()).put(name, method.getDeclaringClass().getName());
    }
  }

  private Map<String, String> beansOfMethodsNamed(String methodName) {
    return byMethod.computeIfAbsent(methodName, unused -> new HashMap<>());
  }

  private static @Nullable Method factoryMethod(
      ConfigurableListableBeanFactory factory, String name) {
    return factory.containsBeanDefinition(name)
            && factory.getMergedBeanDefinition(name) instanceof RootBeanDefinition root
        ? root.getResolvedFactoryMethod()
        : null;
  }

  /** Those that are known to be this member, without creating any. */
  Set<String> declaredFor(DeclaredBean part) {
    Set<String> names = new TreeSet<>();
    if (part instanceof DeclaredBean.OfBeanMethod method) {
      // A subclass that overrides the method defines the same member.
      beansOfMethodsNamed(method.methodName())
          .forEach(
              (name, owner) -> {
                if (declared.load(method.owner()).isAssignableFrom(declared.load(owner))) {
                  names.add(publicName(name));
                }
              });
    } else if (part instanceof DeclaredBean.OfClass) {
      instancesOf(part)
          .forEach(
              (name, type) -> {
                if (isOwnClass(part, type)) {
                  names.add(name);
                }
              });
    }
    return names;
  }

  /** The beans of a class member's type, each with the class under which it was declared. */
  Map<String, Class<?>> instancesOf(DeclaredBean part) {
    Map<String, Class<?>> found = new TreeMap<>();
    for (ConfigurableListableBeanFactory factory : factories) {
      for (String name : factory.getBeanNamesForType(part.type(), true, false)) {
        Class<?> shown = factory.getType(name, false);
        Method method = factoryMethod(factory, name);
        if (isUnclaimed(part, publicName(name), shown)) {
          boolean asTheMember =
              (method != null && method.getReturnType() == part.type())
                  || (factory.containsBeanDefinition(name)
                      && factory.getMergedBeanDefinition(name).getResolvableType().toClass()
                          == part.type());
          found.put(publicName(name), asTheMember ? part.type() : Objects.requireNonNull(shown));
        }
      }
    }
    return found;
  }

  /**
   * A bean behind a JDK proxy, or declared as a supertype, shows its class only once it exists.
   *
   * @param isDue whether a bean that does not exist yet is about to be created in any case
   */
  Map<String, Class<?>> disguised(DeclaredBean part, Predicate<String> isDue) {
    Map<String, Class<?>> found = new TreeMap<>();
    for (ConfigurableListableBeanFactory factory : factories) {
      Class<?> kind = part.isMatcher() ? RequestMatcher.class : Filter.class;
      for (String name : factory.getBeanNamesForType(kind, true, false)) {
        if (claimed.contains(name)
            || ScopedProxyUtils.isScopedTarget(name)
            || factory.isCurrentlyInCreation(name)) {
          continue;
        }
        Class<?> shown = factory.getType(name, false);
        if (factory.containsSingleton(name)
            || (shown != null && shown.isAssignableFrom(part.type()) && isDue.test(name))) {
          Class<?> actual = AopProxyUtils.ultimateTargetClass(factory.getBean(name));
          if (isUnclaimed(part, name, actual)) {
            found.put(name, actual);
          }
        }
      }
    }
    return found;
  }

  /**
   * Whether a bean of this class is the member itself. A named subclass may as well be a filter of
   * its own; an anonymous one, a proxy or a mock cannot. A matcher may be declared as an interface.
   */
  static boolean isOwnClass(DeclaredBean part, Class<?> type) {
    Class<?> written = ClassUtils.getUserClass(type);
    boolean unnamed = written.isAnonymousClass() || written.getName().contains("$MockitoMock$");
    return part.isMatcher() || (unnamed ? written.getSuperclass() : written) == part.type();
  }

  /** The bean that has overridden the member's own by name, as a test's stub does. */
  @Nullable String replacing(DeclaredBean part) {
    String name = null;
    if (part instanceof DeclaredBean.OfClass plain && plain.isComponent() && !part.isMatcher()) {
      name =
          AnnotationBeanNameGenerator.INSTANCE.generateBeanName(
              new AnnotatedGenericBeanDefinition(part.type()), beans);
      boolean scanned =
          beans.containsBeanDefinition(name)
              && beans.getBeanDefinition(name) instanceof ScannedGenericBeanDefinition;
      name = scanned || !new Conditions(beans).holdFor(part.type()) ? null : name;
    } else if (part instanceof DeclaredBean.OfBeanMethod bean && bean.method() != null) {
      Method method = bean.method();
      String[] names = MergedAnnotations.from(method).get(Bean.class).getStringArray("name");
      boolean wasDefined =
          beans.getBeanNamesForType(method.getDeclaringClass(), true, false).length > 0
              && new Conditions(beans).holdFor(method);
      name = !wasDefined ? null : names.length > 0 ? names[0] : method.getName();
    }
    Class<?> type =
        name != null && beans.containsLocalBean(name) ? beans.getType(name, false) : null;
    return type != null
            && beans.isAllowBeanDefinitionOverriding()
            && !claimed.contains(name)
            && (part.isSecurityChain() ? part.type() : Filter.class).isAssignableFrom(type)
        ? name
        : null;
  }

  /** Whether a bean has this type and is not another member's, as that of a subclass may be. */
  private boolean isUnclaimed(DeclaredBean part, String name, @Nullable Class<?> actual) {
    return !claimed.contains(name)
        && actual != null
        && part.type().isAssignableFrom(actual)
        && declared.parts.stream()
            .noneMatch(
                other ->
                    other instanceof DeclaredBean.OfClass
                        && other.type() != part.type()
                        && part.type().isAssignableFrom(other.type())
                        && other.type().isAssignableFrom(actual));
  }

  private static String publicName(String name) {
    return ScopedProxyUtils.isScopedTarget(name)
        ? ScopedProxyUtils.getOriginalBeanName(name)
        : name;
  }
}
