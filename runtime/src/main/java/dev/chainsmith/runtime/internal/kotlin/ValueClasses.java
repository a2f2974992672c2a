package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Kotlin renames a function that takes or returns a value class. If it overrides a generic one,
 * only a bridge has the old name, so neither Java nor Spring takes it for an override.
 */
public final class ValueClasses {
  private ValueClasses() {}

  /** What a method overrides in that way. An overload that is renamed too gets the same answer. */
  public static List<Method> overriddenBy(Method method) {
    if (!method.getName().contains("-")) {
      return List.of();
    }
    String written = Seen.asWritten(method.getName());
    List<Method> named =
        new Hierarchy(method.getDeclaringClass())
            .types.stream()
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(each -> each.getName().equals(written))
                .filter(each -> each.getParameterCount() == method.getParameterCount())
                .toList();
    return named.stream()
        .filter(each -> !each.isBridge() && named.stream().anyMatch(other -> bridges(other, each)))
        .toList();
  }

  private static boolean bridges(Method bridge, Method overridden) {
    return bridge.isBridge()
        && Arrays.equals(bridge.getParameterTypes(), overridden.getParameterTypes());
  }
}
