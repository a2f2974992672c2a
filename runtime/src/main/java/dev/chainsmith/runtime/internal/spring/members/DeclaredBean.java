package dev.chainsmith.runtime.internal.spring.members;

import jakarta.servlet.Filter;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Component;

/** A filter or matcher that a generated class declares, by where its instance comes from. */
public sealed interface DeclaredBean {
  /** The bean that runs the members which are chains of Spring Security's. */
  String SPRING_SECURITYS_PROXY = "springSecurityFilterChain";

  String name();

  boolean optional();

  /** Its declared type, as the compiler's proofs saw it. */
  Class<?> type();

  /** How messages name its source. */
  String source();

  default String label() {
    return name() + " (" + source() + ")";
  }

  default boolean isMatcher() {
    return false;
  }

  default boolean isSecurityChain() {
    return false;
  }

  /** The name of the bean that is defined for it when the application defines none. */
  default String ownBeanName() {
    return "chainsmith." + name();
  }

  default IllegalStateException fault(String problem) {
    return new IllegalStateException("Member " + label() + problem);
  }

  record OfClass(String name, boolean optional, Class<?> type, boolean isMatcher)
      implements DeclaredBean {
    @Override
    public String source() {
      return type.getName();
    }

    boolean isComponent() {
      return MergedAnnotations.from(type).isPresent(Component.class);
    }
  }

  record OfFactory(String name, boolean optional, Method method) implements DeclaredBean {
    @Override
    public Class<?> type() {
      return method.getReturnType();
    }

    @Override
    public String source() {
      return method.getDeclaringClass().getName() + "." + method.getName() + "()";
    }
  }

  /** The method is null where its class cannot be loaded, as under a condition that fails. */
  record OfBeanMethod(
      String name, boolean optional, String owner, String methodName, @Nullable Method method)
      implements DeclaredBean {
    @Override
    public Class<?> type() {
      return method == null ? Filter.class : method.getReturnType();
    }

    @Override
    public String source() {
      return owner + "." + methodName + "()";
    }

    @Override
    public boolean isSecurityChain() {
      // The compiler admits no other type that is not a filter.
      return !Filter.class.isAssignableFrom(type());
    }
  }
}
