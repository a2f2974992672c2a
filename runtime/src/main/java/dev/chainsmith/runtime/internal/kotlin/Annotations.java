package dev.chainsmith.runtime.internal.kotlin;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads annotations by name, as no framework is a dependency. */
final class Annotations {
  private Annotations() {}

  static Optional<Annotation> direct(AnnotatedElement element, String name) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals(name)) {
        return Optional.of(annotation);
      }
    }
    return Optional.empty();
  }

  /** Those on an element, or on its annotations at any depth. */
  static List<Annotation> find(AnnotatedElement element, String name) {
    List<Annotation> found = new ArrayList<>(0);
    collect(element, name, new HashSet<>(), found);
    return found;
  }

  static <A extends Annotation> List<A> find(AnnotatedElement element, Class<A> type) {
    return find(element, type.getName()).stream().map(type::cast).toList();
  }

  static boolean has(AnnotatedElement element, String name) {
    return !find(element, name).isEmpty();
  }

  private static void collect(
      AnnotatedElement element, String name, Set<Class<?>> visited, List<Annotation> found) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      Class<?> type = annotation.annotationType();
      if (type.getName().equals(name)) {
        found.add(annotation);
      } else if (!type.getName().startsWith("java.") && visited.add(type)) {
        collect(type, name, visited, found);
      }
    }
  }

  /** The {@code value} of an annotation that has one text there. */
  static String text(Annotation annotation) {
    try {
      return (String) annotation.annotationType().getMethod("value").invoke(annotation);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The value of " + annotation + " cannot be read.", e);
    }
  }
}
