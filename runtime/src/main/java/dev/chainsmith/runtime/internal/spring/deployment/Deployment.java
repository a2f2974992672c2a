package dev.chainsmith.runtime.internal.spring.deployment;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;

/** How a context is deployed. Nothing here needs the servlet API, or asks the server anything. */
public enum Deployment {
  /** Boot registers the filters and servlets: with a server of its own, or in a WAR. */
  BOOT,
  /** A descriptor or an initializer of the application's registers them. */
  PLAIN,
  /** Spring's {@code MockServletContext} stands in for the server. */
  TEST,
  NO_SERVER;

  public static final String MANAGEMENT_IS_FILTERED = "chainsmith.management.filtered";

  private static final String MOCK_MVC = "mockMvcBuilder";

  /** Right from the time when the context starts to create its beans. */
  public static Deployment of(ApplicationContext context) {
    if (Contexts.implementsBootType(context.getClass(), "WebServerApplicationContext")) {
      return BOOT;
    }
    Object server = servletContextOf(context);
    if (server == null) {
      return NO_SERVER;
    }
    if (Libraries.isA(server.getClass(), "org.springframework.mock.web.MockServletContext")) {
      return TEST;
    }
    // From Boot 4 on, a WAR's context is of no type of its own.
    return isStartedByBoot(context) ? BOOT : PLAIN;
  }

  private static boolean isStartedByBoot(ApplicationContext context) {
    return context.containsLocalBean("springApplicationArguments");
  }

  static @Nullable Object servletContextOf(BeanFactory beans) {
    return beans.containsBean("servletContext") ? beans.getBean("servletContext") : null;
  }

  /**
   * Where this holds, Boot creates every filter bean that no delegating registration names. It
   * holds in Boot's tests too, so that they stop where the server would.
   */
  public static boolean bootRegistersFilters(ApplicationContext context) {
    return Libraries.hasBoot()
        && (of(context) == BOOT
            || (of(context) == TEST && isStartedByBoot(context))
            || context.containsBeanDefinition(MOCK_MVC));
  }

  /** Whether it is a test under {@code @AutoConfigureMockMvc(addFilters = false)}. */
  public static boolean isTestWithoutFilters(ApplicationContext context) {
    return of(context) == TEST
        && context.containsBeanDefinition(MOCK_MVC)
        && !context
            .getEnvironment()
            .getProperty("spring.test.mockmvc.add-filters", Boolean.class, true);
  }

  /** The path of Boot's error page. Boot 4 renamed its property, and ignores the old one. */
  public static String errorPath(Environment environment) {
    boolean isBoot3 = Libraries.hasBoot() && SpringBootVersion.getVersion().startsWith("3.");
    String property = isBoot3 ? "server.error.path" : "spring.web.error.path";
    return environment.resolvePlaceholders("${" + property + ":${error.path:/error}}");
  }
}
