package dev.chainsmith.runtime.internal.access.rules;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Reads Spring's objects by the names of their classes and fields, which differ between versions.
 */
final class Fields {
  static final String SECURITY = "org.springframework.security.";

  private Fields() {}

  /** The exact class, without Spring Security's package if it is one of its own. */
  static String kind(Object object) {
    String name = object.getClass().getName();
    return name.startsWith(SECURITY) ? name.substring(SECURITY.length()) : "." + name;
  }

  static boolean has(Object holder, String name) {
    return ReflectionUtils.findField(holder.getClass(), name) != null;
  }

  static @Nullable Object orNull(Object holder, String name) {
    Field field = ReflectionUtils.findField(holder.getClass(), name);
    if (field == null) {
      throw unreadable(holder.getClass().getName() + " has no field " + name);
    }
    return read(field, holder);
  }

  /** Follows a path of fields, none of which may be null. */
  static Object get(Object holder, String... names) {
    Object value = holder;
    for (String name : names) {
      Object next = orNull(value, name);
      if (next == null) {
        throw unreadable(value.getClass().getName() + " has nothing in its field " + name);
      }
      value = next;
    }
    return value;
  }

  static List<Object> list(Object holder, String name) {
    return List.copyOf((Collection<?>) get(holder, name));
  }

  /** The values of all its fields, which for a lambda are what it captured. */
  static List<Object> values(Object holder) {
    List<Object> values = new ArrayList<>();
    ReflectionUtils.doWithFields(
        holder.getClass(),
        field -> Optional.ofNullable(read(field, holder)).ifPresent(values::add),
        field -> !Modifier.isStatic(field.getModifiers()));
    return values;
  }

  static <T> T captured(Object lambda, Class<T> type) {
    return values(lambda).stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow(
            () -> unreadable(lambda.getClass().getName() + " holds no " + type.getSimpleName()));
  }

  /** Calls a getter of one of Spring's own classes. */
  static Object call(Object holder, String name, Object... arguments) {
    for (Method method : holder.getClass().getMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == arguments.length
          && method.trySetAccessible()) {
        return Objects.requireNonNull(ReflectionUtils.invokeMethod(method, holder, arguments));
      }
    }
    throw unreadable(holder.getClass().getName() + " has no method " + name);
  }

  private static @Nullable Object read(Field field, Object holder) {
    if (!field.trySetAccessible()) {
      throw unreadable("the module of " + field.getDeclaringClass().getName() + " is not open");
    }
    return ReflectionUtils.getField(field, holder);
  }

  static IllegalStateException unreadable(String cause) {
    return new IllegalStateException(
        "There is no access table, because this release of Chainsmith cannot read this version of Spring Security: "
            + cause
            + ". Fix: use Spring Security 6.5 or 7, as Spring Boot 3.5 and 4 do.");
  }
}
