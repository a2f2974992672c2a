package dev.chainsmith.runtime.internal.spring.endpoints;

import dev.chainsmith.annotations.Behind;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.CannotLoadBeanClassException;
import org.springframework.beans.factory.ListableBeanFactory;

/**
 * Finds a {@code @Behind} that the build has not seen, which would otherwise be ignored. Every
 * application pays for this, so it reads only annotations that Spring has parsed already.
 */
final class BehindSearch {
  private final Set<Class<?>> visited = new HashSet<>();

  private BehindSearch() {}

  static boolean findsOneIn(ListableBeanFactory beans) {
    BehindSearch search = new BehindSearch();
    for (String name : beans.getBeanDefinitionNames()) {
      if (search.isOnOrIn(typeOf(beans, name))) {
        return true;
      }
    }
    return false;
  }

  static boolean findsOneIn(Class<?> type) {
    return new BehindSearch().isOnOrIn(type);
  }

  private static @Nullable Class<?> typeOf(ListableBeanFactory beans, String name) {
    try {
      return beans.getType(name, false);
    } catch (CannotLoadBeanClassException lazyAndNeverUsed) {
      return null;
    }
  }

  private boolean isOnOrIn(@Nullable Class<?> type) {
    if (type == null
        || type.getName().startsWith("java.")
        || type.getName().startsWith("org.springframework.")
        || !visited.add(type)) {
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
