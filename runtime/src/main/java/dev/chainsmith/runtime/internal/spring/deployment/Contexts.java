package dev.chainsmith.runtime.internal.spring.deployment;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** What kind of Spring context this is. Nothing here needs the servlet API. */
public final class Contexts {
  private Contexts() {}

  /** By name, since a search by type would create factory beans too early. */
  public static Environment environment(BeanFactory beans) {
    return beans.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, Environment.class);
  }

  /** Null unless a context above this one has a bean of this name and type. */
  public static <T> @Nullable T beanAbove(
      ConfigurableBeanFactory beans, String name, Class<T> type) {
    BeanFactory parent = beans.getParentBeanFactory();
    return parent != null && parent.containsBean(name) && parent.isTypeMatch(name, type)
        ? parent.getBean(name, type)
        : null;
  }

  public static boolean servesRequests(ConfigurableBeanFactory beans) {
    return beans.getRegisteredScope("request") != null;
  }

  /** Whether it is a test slice, such as that of {@code @WebMvcTest}. */
  public static boolean isSlice(ConfigurableBeanFactory beans) {
    return Stream.of(beans.getSingletonNames()).anyMatch(Contexts::isSlicesFilter);
  }

  static boolean isSlicesFilter(String bean) {
    return bean.startsWith("org.springframework.boot.") && bean.endsWith(".TypeExcludeFilters");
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
}
