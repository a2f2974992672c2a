package dev.chainsmith.processor.internal.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the instance of a filter or matcher comes from.
 *
 * @param type the type under which the generated class takes it
 * @param method the method that returns it, or null for a class
 * @param warnings the compiler warnings that naming or creating it would raise
 */
public record Origin(
    JavaType type, @Nullable Method method, Creation creation, Set<String> warnings) {

  /** A factory or bean method, with its erased parameter types as {@code Class} names them. */
  public record Method(JavaType owner, String name, List<String> parameterTypes, boolean isBean) {}

  /** Whether generated code can make the instance, and what it must then catch. */
  public enum Creation {
    IMPOSSIBLE,
    PLAIN,
    THROWS_EXCEPTION,
    THROWS_THROWABLE
  }
}
