package dev.chainsmith.processor.internal.host;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object of Eclipse's, used by reflection, as the IDE hides its classes from processors. */
final class EclipseObject {
  private static final String INTERNAL = "org.eclipse.jdt.internal.";

  private final @Nullable Object value;

  EclipseObject(@Nullable Object value) {
    this.value = value;
  }

  boolean isNull() {
    return value == null;
  }

  <T> T as(Class<T> type) {
    return type.cast(Objects.requireNonNull(value));
  }

  /** A string, or the characters that the compiler uses for one. Empty for null. */
  String text() {
    return value instanceof char[] characters
        ? new String(characters)
        : Objects.toString(value, "");
  }

  /** The items of an array or a collection. None for null. */
  List<EclipseObject> items() {
    Stream<?> items =
        value instanceof Object[] array
            ? Stream.of(array)
            : value == null ? Stream.empty() : ((Collection<?>) value).stream();
    return items.map(EclipseObject::new).toList();
  }

  EclipseObject get(String field) {
    try {
      return new EclipseObject(field(field).get(value));
    } catch (IllegalAccessException e) {
      throw unknown(field, e);
    }
  }

  void set(String field, Object content) {
    try {
      field(field).set(value, content);
    } catch (IllegalAccessException e) {
      throw unknown(field, e);
    }
  }

  EclipseObject call(String method, @Nullable Object... arguments) {
    return invoke(type(), method, arguments);
  }

  /** Calls a static method of one of the Java tools' internal classes. */
  EclipseObject callStatic(String internalClass, String method, @Nullable Object... arguments) {
    return invoke(load(internalClass), method, arguments);
  }

  /** Makes an instance of one of the Java tools' internal classes. */
  Object create(String internalClass, @Nullable Object... arguments) {
    try {
      for (Constructor<?> constructor : load(internalClass).getConstructors()) {
        if (accepts(constructor, arguments)) {
          return constructor.newInstance(arguments);
        }
      }
      throw new NoSuchMethodException();
    } catch (ReflectiveOperationException e) {
      throw unknown(internalClass, e);
    }
  }

  /** Replaces the object in a field with one that shows the argument of a method on its way. */
  void intercept(String field, String method, Consumer<EclipseObject> observer) {
    Object original = get(field).as(Object.class);
    Class<?> face = field(field).getType();
    set(
        field,
        Proxy.newProxyInstance(
            face.getClassLoader(),
            new Class<?>[] {face},
            (proxy, called, arguments) -> {
              if (called.getName().equals(method)) {
                observer.accept(new EclipseObject(arguments[0]));
              }
              try {
                return called.invoke(original, arguments);
              } catch (InvocationTargetException e) {
                throw Objects.requireNonNull(e.getCause());
              }
            }));
  }

  private EclipseObject invoke(Class<?> owner, String name, @Nullable Object... arguments) {
    try {
      for (Method method : owner.getMethods()) {
        if (method.getName().equals(name) && accepts(method, arguments)) {
          return new EclipseObject(method.invoke(value, arguments));
        }
      }
      throw new NoSuchMethodException();
    } catch (ReflectiveOperationException e) {
      // The compiler ends a build by an exception of its own.
      throw e.getCause() instanceof RuntimeException own ? own : unknown(name, e);
    }
  }

  private static boolean accepts(Executable executable, @Nullable Object... arguments) {
    Class<?>[] types = executable.getParameterTypes();
    boolean fits = types.length == arguments.length;
    for (int i = 0; fits && i < types.length; i++) {
      fits = arguments[i] == null || types[i].isPrimitive() || types[i].isInstance(arguments[i]);
    }
    return fits;
  }

  private Field field(String name) {
    for (Class<?> type = type(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name) && field.trySetAccessible()) {
          return field;
        }
      }
    }
    throw unknown(name, new NoSuchFieldException());
  }

  private Class<?> load(String internalClass) {
    try {
      return Class.forName(INTERNAL + internalClass, true, type().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw unknown(internalClass, e);
    }
  }

  private Class<?> type() {
    return Objects.requireNonNull(value).getClass();
  }

  private static IllegalStateException unknown(String member, Exception cause) {
    return new IllegalStateException(
        "Chainsmith does not know this release of Eclipse's compiler: it cannot use "
            + member
            + ".",
        cause);
  }
}
