package dev.chainsmith.runtime.internal.spring.deployment;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Reads what a library has no public way to ask for. Each answer is null where it cannot be had.
 */
public final class PrivateState {
  private PrivateState() {}

  public static @Nullable Object field(@Nullable Object holder, String name) {
    Field field = accessible(holder, name);
    return field == null ? null : ReflectionUtils.getField(field, holder);
  }

  /** Whether the field could be set. */
  public static boolean setField(Object holder, String name, Object value) {
    Field field = accessible(holder, name);
    if (field != null) {
      ReflectionUtils.setField(field, holder, value);
    }
    return field != null;
  }

  private static @Nullable Field accessible(@Nullable Object holder, String name) {
    Field field = holder == null ? null : ReflectionUtils.findField(holder.getClass(), name);
    return field != null && field.trySetAccessible() ? field : null;
  }

  /** Follows getters, each on the result of the last. */
  static @Nullable Object get(@Nullable Object start, String... getters) {
    Object value = start;
    for (String getter : getters) {
      Method method = method(value, getter);
      value = method == null ? null : ReflectionUtils.invokeMethod(method, value);
    }
    return value;
  }

  static @Nullable Method method(@Nullable Object holder, String name, Class<?>... parameters) {
    Method method =
        holder == null ? null : ReflectionUtils.findMethod(holder.getClass(), name, parameters);
    return method != null && method.trySetAccessible() ? method : null;
  }
}
