package dev.chainsmith.runtime.internal.spring.deployment;

import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.SpringVersion;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** What kind of Spring context this is. Nothing here needs the servlet API. */
public final class Contexts {
  private Contexts() {}

  /** By name, since a search by type would create factory beans too early. */
  public static Environment environment(BeanFactory beans) {
    return beans.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, Environment.class);
  }

  public static boolean servesRequests(ConfigurableBeanFactory beans) {
    return beans.getRegisteredScope("request") != null;
  }

  /** Whether it is a test slice, such as that of {@code @WebMvcTest}. */
  public static boolean isSlice(ConfigurableBeanFactory beans) {
    return Stream.of(beans.getSingletonNames())
        .anyMatch(
            name ->
                name.startsWith("org.springframework.boot.")
                    && name.endsWith(".TypeExcludeFilters"));
  }

  /** Whether Boot runs a server for it, or it is deployed to one as a Boot WAR. */
  public static boolean hasBootServer(ApplicationContext context) {
    return implementsBootType(context.getClass(), "WebServerApplicationContext");
  }

  /** By simple name, for the interfaces that Boot 4 has moved to other packages. */
  public static boolean implementsBootType(Class<?> type, String simpleName) {
    return ClassUtils.getAllInterfacesForClassAsSet(type).stream()
        .anyMatch(
            each ->
                (each.getName().startsWith("org.springframework.boot.")
                        && each.getSimpleName().equals(simpleName))
                    || Stream.of(each.getInterfaces())
                        .anyMatch(above -> implementsBootType(above, simpleName)));
  }

  public static boolean has(String className) {
    return ClassUtils.isPresent(className, Contexts.class.getClassLoader());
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
}
