package dev.chainsmith.runtime.internal.spring.boot;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;

/**
 * Stops a Boot server that has members in its application and no proxy. Boot finds it through
 * {@code spring.factories}, since the generated class may be the very thing that is missing.
 */
public final class ProxyCheck
    implements ApplicationContextInitializer<ConfigurableApplicationContext> {
  private static final String REQUIRED = "chainsmith.required";

  @Override
  public void initialize(ConfigurableApplicationContext context) {
    // Whether a web context is a WAR's or a test's shows only later.
    if (Contexts.implementsBootType(context.getClass(), "WebServerApplicationContext")
        || Libraries.isA(
            context.getClass(),
            "org.springframework.web.context.support.GenericWebApplicationContext")) {
      context
          .getBeanFactory()
          .registerSingleton("chainsmithProxyCheck", new BeforeThePortOpens(context));
    }
  }

  private static void check(ConfigurableApplicationContext context) {
    boolean servlets = Contexts.servesRequests(context.getBeanFactory());
    if (Deployment.of(context) != Deployment.BOOT
        || !context.getEnvironment().getProperty(REQUIRED, Boolean.class, true)
        || context.containsLocalBean(BootRegistration.BEAN_NAME)
        || (servlets && ProxiesByHand.existIn(context))) {
      return;
    }
    boolean generated = context.containsBean(FilterChainProxy.NAME);
    String found = generated ? "The generated class" : AnnotatedClasses.firstIn(context);
    if (found == null) {
      return;
    }
    String cause;
    if (!servlets) {
      cause =
          "the server is reactive, and runs no servlet filters. Fix: set spring.main.web-application-type=servlet";
    } else if (generated) {
      cause =
          "it is in a parent context, whose filters Boot does not register. Fix: import it in the context that has the server";
    } else {
      cause =
          "no generated class is in this context. Fix: add @Import(FilterChainConfiguration.class), and if that class is missing, put chainsmith-processor on the annotation processor path";
    }
    throw new IllegalStateException(
        "%s declares filter chains, but no filter would run: %s. If this server is to have none, set %s=false."
            .formatted(found, cause, REQUIRED));
  }

  /** Once all the beans exist. An object that has no definition gets no earlier call. */
  private static final class BeforeThePortOpens implements SmartLifecycle {
    private final ConfigurableApplicationContext context;
    private volatile boolean running;

    BeforeThePortOpens(ConfigurableApplicationContext context) {
      this.context = context;
    }

    @Override
    public int getPhase() {
      return Integer.MIN_VALUE;
    }

    @Override
    public void start() {
      check(context);
      running = true;
    }

    @Override
    public void stop() {
      running = false;
    }

    @Override
    public boolean isRunning() {
      return running;
    }
  }
}
