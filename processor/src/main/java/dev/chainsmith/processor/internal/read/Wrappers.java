package dev.chainsmith.processor.internal.read;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;

/** Build tools wrap the compiler's environment, which then gives no access to its syntax trees. */
final class Wrappers {
  private Wrappers() {}

  /** The environment that a wrapper, or the handler of a proxy, keeps in a field. */
  static Optional<ProcessingEnvironment> inside(ProcessingEnvironment wrapper) {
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
