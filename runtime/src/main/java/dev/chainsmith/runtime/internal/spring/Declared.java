package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.spring.ChainSource;
import jakarta.servlet.Filter;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** The filters and matchers that a generated class declares. */
final class Declared implements ChainSource.Beans {
  /** One of them: a class, a {@code @Bean} method or a static factory. */
  static final class Part {
    final String name;
    final boolean optional;
    boolean matcher;
    @Nullable Class<?> type;
    @Nullable Method factory;
    String owner = "";
    String method = "";

    Part(String name, boolean optional) {
      this.name = name;
      this.optional = optional;
    }

    /** The name of the bean that is defined for it when the application defines none. */
    String ownBeanName() {
      return "chainsmith." + name;
    }

    @Override
    public String toString() {
      return name + " (" + (type != null ? type.getName() : owner + "." + method + "()") + ")";
    }
  }

  final ChainSource source;
  final List<Part> parts = new ArrayList<>();

  private Declared(ChainSource source) {
    this.source = source;
  }

  static Declared by(String className, @Nullable ClassLoader loader) {
    Declared declared =
        new Declared(
            BeanUtils.instantiateClass(
                ClassUtils.resolveClassName(className, loader), ChainSource.class));
    declared.source.declareBeans(declared);
    return declared;
  }

  @Override
  public void filterClass(String name, boolean optional, Class<? extends Filter> type) {
    add(name, optional).type = type;
  }

  @Override
  public void beanMethod(String name, boolean optional, String owner, String method) {
    Part part = add(name, optional);
    part.owner = owner;
    part.method = method;
  }

  @Override
  public void factoryMethod(
      String name, boolean optional, Class<?> owner, String method, String... parameterTypes) {
    Part part = add(name, optional);
    part.owner = owner.getName();
    part.method = method;
    Class<?>[] types = new Class<?>[parameterTypes.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = ClassUtils.resolveClassName(parameterTypes[i], owner.getClassLoader());
    }
    try {
      part.factory = owner.getDeclaredMethod(method, types);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(
          "Member " + part + " is gone. Fix: compile the application again.", e);
    }
  }

  @Override
  public void matcherClass(String name, Class<? extends RequestMatcher> type) {
    Part part = add(name, false);
    part.type = type;
    part.matcher = true;
  }

  private Part add(String name, boolean optional) {
    Part part = new Part(name, optional);
    parts.add(part);
    return part;
  }
}
