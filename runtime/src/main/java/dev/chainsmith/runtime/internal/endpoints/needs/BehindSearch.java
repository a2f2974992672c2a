package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.Behind;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.CannotLoadBeanClassException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Finds a {@code @Behind} that the build has not seen, which would otherwise be ignored. Every
 * application pays for this, so it reads only annotations that Spring has parsed already.
 */
public final class BehindSearch {
  private static final Pattern FRAMEWORK =
      Pattern.compile(
          "java\\.|org\\.springframework\\.(aop|beans|boot|context|core|http|security|stereotype|web)\\.");

  private final Set<Class<?>> visited = new HashSet<>();

  private BehindSearch() {}

  public static boolean findsOneIn(Collection<Class<?>> types) {
    return types.stream().anyMatch(new BehindSearch()::isOnOrIn);
  }

  /** Those behind proxies too. Only a controller that wraps a servlet is created for this. */
  public static List<Class<?>> classesOfBeans(ApplicationContext context) {
    ConfigurableListableBeanFactory beans =
        (ConfigurableListableBeanFactory) context.getAutowireCapableBeanFactory();
    List<Class<?>> types = new ArrayList<>();
    for (String name : beans.getBeanDefinitionNames()) {
      try {
        Class<?> shown = beans.getType(name, false);
        if (shown != null
            && Libraries.isA(
                shown, "org.springframework.web.servlet.mvc.ServletWrappingController")) {
          Optional.ofNullable(HandlerKind.servletInside(beans.getBean(name))).ifPresent(types::add);
        }
        if (shown != null) {
          Object proxy = Proxy.isProxyClass(shown) ? beans.getSingleton(name) : null;
          types.add(
              proxy == null
                  ? ClassUtils.getUserClass(shown)
                  : AopProxyUtils.ultimateTargetClass(proxy));
        }
      } catch (CannotLoadBeanClassException lazyAndNeverUsed) {
        // It can have no handler.
      }
    }
    return types;
  }

  /** Only their names are asked for, so that this cannot fail. */
  public static List<Class<?>> classesOfServlets(
      ServletContext server, ApplicationContext context) {
    List<Class<?>> types = new ArrayList<>();
    for (ServletRegistration servlet : server.getServletRegistrations().values()) {
      try {
        types.add(
            ClassUtils.forName(String.valueOf(servlet.getClassName()), context.getClassLoader()));
      } catch (ClassNotFoundException | LinkageError theContainersOwn) {
        // It has none of our annotations.
      }
    }
    return types;
  }

  private boolean isOnOrIn(@Nullable Class<?> type) {
    if (type == null || FRAMEWORK.matcher(type.getName()).lookingAt() || !visited.add(type)) {
      return false;
    }
    try {
      return type == Behind.class
          || isOn(type)
          || Stream.of(type.getDeclaredMethods()).anyMatch(this::isOn)
          || isOnOrIn(type.getSuperclass())
          || Stream.of(type.getInterfaces()).anyMatch(this::isOnOrIn);
    } catch (LinkageError needsAnAbsentLibrary) {
      return false;
    }
  }

  private boolean isOn(AnnotatedElement element) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (isOnOrIn(annotation.annotationType())) {
        return true;
      }
    }
    return false;
  }
}
