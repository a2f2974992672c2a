package dev.chainsmith.runtime.internal.spring.deployment;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.core.SpringVersion;
import org.springframework.util.ClassUtils;

/** Which of the optional libraries the application has. */
public final class Libraries {
  private Libraries() {}

  public static boolean has(String className) {
    return ClassUtils.isPresent(className, Libraries.class.getClassLoader());
  }

  public static boolean hasBoot() {
    return has("org.springframework.boot.web.servlet.FilterRegistrationBean");
  }

  public static boolean hasMvc() {
    return has("org.springframework.web.servlet.handler.MappedInterceptor");
  }

  public static void requireSupportedVersion() {
    if (!ClassUtils.hasMethod(BeanDefinition.class, "setFallback", boolean.class)) {
      throw new IllegalStateException(
          "Chainsmith needs Spring Framework 6.2 or later, which Spring Boot has from 3.4, but this is "
              + SpringVersion.getVersion()
              + ". Fix: upgrade Spring.");
    }
  }

  /** Whether a class is, or extends, one that need not be on the class path. */
  public static boolean isA(@Nullable Class<?> type, String className) {
    return type != null
        && (type.getName().equals(className) || isA(type.getSuperclass(), className));
  }
}
