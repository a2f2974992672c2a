package dev.chainsmith.runtime.internal.container;

import dev.chainsmith.runtime.internal.spring.undertow.UndertowHook;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A filter that is mapped to every servlet by name, and so runs just before each. Unlike the proxy,
 * it sees a named dispatcher's forwards, and it starts once the container answers every question.
 * It does nothing until it is given work.
 */
public final class LastFilter implements ServletContainerInitializer, Filter {
  private static final String NAME = "chainsmithLastFilter";

  private volatile @Nullable Consumer<ServletContext> onStart;
  private volatile @Nullable Filter check;
  private volatile boolean seesNamedDispatches;

  /** Only the checks in Spring have work for it. */
  @Override
  public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context) {
    // An embedded Jetty's context has no loader unless it is given one.
    ClassLoader loader = context.getClassLoader();
    if ((loader == null ? getClass().getClassLoader() : loader)
            .getResource("org/springframework/web/context/ContextLoader.class")
        != null) {
      addTo(context);
    }
  }

  public static void addTo(ServletContext context) {
    LastFilter filter = new LastFilter();
    FilterRegistration.Dynamic registration = context.addFilter(NAME, filter);
    if (registration != null) {
      registration.setAsyncSupported(true);
      registration.addMappingForServletNames(
          EnumSet.complementOf(EnumSet.of(DispatcherType.ERROR)), true, "*");
      filter.seesNamedDispatches =
          !UndertowHook.isNeededOn(context) || UndertowHook.install(filter, context);
      context.setAttribute(NAME, filter);
    }
  }

  /** Whether it is there, and sees named dispatches. */
  public static boolean watches(ServletContext context) {
    LastFilter filter = of(context);
    return filter != null && filter.seesNamedDispatches;
  }

  /** Null where the container ran no initializer of ours. */
  public static @Nullable LastFilter of(ServletContext context) {
    return context.getAttribute(NAME) instanceof LastFilter filter ? filter : null;
  }

  public void onStart(Consumer<ServletContext> work) {
    onStart = work;
  }

  public void runBeforeServlets(Filter work) {
    check = work;
  }

  @Override
  public void init(FilterConfig config) {
    Consumer<ServletContext> work = onStart;
    if (work != null) {
      work.accept(config.getServletContext());
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain servlet)
      throws IOException, ServletException {
    Filter work = check;
    if (work == null) {
      servlet.doFilter(request, response);
    } else {
      work.doFilter(request, response, servlet);
    }
  }
}
