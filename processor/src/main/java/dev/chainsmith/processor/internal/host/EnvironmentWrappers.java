package dev.chainsmith.processor.internal.host;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;

/** Build tools wrap the compiler's environment, which then gives no access to its syntax trees. */
final class EnvironmentWrappers {
  static final String JAVAC = "com.sun.tools.javac.processing.JavacProcessingEnvironment";
  private static final int MAX_DEPTH = 4;

  private EnvironmentWrappers() {}

  /** javac's own environment, if that is the one given or lies within it. */
  static Optional<ProcessingEnvironment> javacInside(ProcessingEnvironment env) {
    return Stream.iterate(
            Optional.of(env),
            Optional::isPresent,
            each -> each.flatMap(EnvironmentWrappers::inside))
        .limit(MAX_DEPTH + 1)
        .flatMap(Optional::stream)
        .filter(each -> each.getClass().getName().equals(JAVAC))
        .findFirst();
  }

  /** The environment that a wrapper, or the handler of a proxy, keeps in a field. */
  private static Optional<ProcessingEnvironment> inside(ProcessingEnvironment wrapper) {
    Object holder =
        Proxy.isProxyClass(wrapper.getClass()) ? Proxy.getInvocationHandler(wrapper) : wrapper;
    for (Field field : holder.getClass().getDeclaredFields()) {
      try {
        if (field.trySetAccessible() && field.get(holder) instanceof ProcessingEnvironment inner) {
          return Optional.of(inner);
        }
      } catch (IllegalAccessException e) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }
}
