package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.jetty.WebSocketOrder;
import dev.chainsmith.runtime.internal.spring.ContextBridge;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Collections;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands in {@code web.xml} for a filter that is made elsewhere. By name, it looks in Spring's root
 * and dispatcher contexts, and then in the servlet context attribute of that name: at start if it
 * can, else on first use. Until it finds its target, no request passes.
 *
 * <p>Its init parameters:
 *
 * <ul>
 *   <li>{@code targetBeanName}: the name, by default its own filter name
 *   <li>{@code contextAttribute}: the servlet context attribute that holds the only Spring context
 *       to search
 *   <li>{@code targetFilterLifecycle}: whether the target gets {@code init} and {@code destroy}
 *       from this proxy; by default its maker is taken to see to that
 * </ul>
 */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class DelegatingFilterProxy implements Filter {
  private static final String ROOT_CONTEXT =
      "org.springframework.web.context.WebApplicationContext.ROOT";

  private final @Nullable Filter given;
  private final @Nullable Supplier<? extends @Nullable Filter> supplier;
  private final @Nullable String givenName;
  private @Nullable FilterConfig config;
  private boolean ownsLifecycle;
  private boolean destroyed;
  private volatile @Nullable Filter target;

  /** Takes the target's name from its init parameters, else from its own filter name. */
  public DelegatingFilterProxy() {
    this(null, null, null);
  }

  /** Finds its target by this name. */
  public DelegatingFilterProxy(String targetName) {
    this(null, null, Objects.requireNonNull(targetName, "targetName"));
  }

  /** Delegates to this filter. */
  public DelegatingFilterProxy(Filter target) {
    this(Objects.requireNonNull(target, "target"), null, null);
  }

  /** Asks the supplier until it has once returned a filter; null or an exception means not yet. */
  public DelegatingFilterProxy(Supplier<? extends @Nullable Filter> target) {
    this(null, Objects.requireNonNull(target, "target"), null);
  }

  private DelegatingFilterProxy(
      @Nullable Filter given,
      @Nullable Supplier<? extends @Nullable Filter> supplier,
      @Nullable String givenName) {
    this.given = given;
    this.supplier = supplier;
    this.givenName = givenName;
  }

  @Override
  public synchronized void init(FilterConfig config) throws ServletException {
    this.config = config;
    destroyed = false;
    String lifecycle = parameter("targetFilterLifecycle");
    ownsLifecycle = lifecycle != null && lifecycle.matches("(?i)true|on|yes|1");
    if (lifecycle != null && !ownsLifecycle && !lifecycle.matches("(?i)false|off|no|0")) {
      throw new ServletException(
          "targetFilterLifecycle is " + Text.quote(lifecycle) + ". Fix: write true or false.");
    }
    WebSocketOrder.keep(config.getServletContext());
    resolve(config.getServletContext(), false);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Filter known = target;
    (known != null ? known : Objects.requireNonNull(resolve(request.getServletContext(), true)))
        .doFilter(request, response, chain);
  }

  @Override
  public synchronized void destroy() {
    Filter started = target;
    target = null;
    destroyed = true;
    if (started != null && ownsLifecycle) {
      started.destroy();
    }
  }

  private synchronized @Nullable Filter resolve(ServletContext context, boolean required)
      throws ServletException {
    if (destroyed) {
      throw new ServletException("The delegating proxy was destroyed, so no request passes.");
    }
    Filter found = target;
    if (found == null) {
      found =
          given != null
              ? given
              : supplier != null
                  ? ask(supplier, required)
                  : find(context, targetName(), parameter("contextAttribute"), required);
      if (found == this) {
        throw new ServletException(
            "The delegating proxy is its own target. Fix: name another filter.");
      }
      if (found != null && ownsLifecycle) {
        found.init(config);
      }
      target = found;
    }
    return found;
  }

  private String targetName() throws ServletException {
    String name = parameter("targetBeanName");
    name =
        name != null
            ? name
            : givenName != null ? givenName : config != null ? config.getFilterName() : null;
    if (name == null) {
      throw new ServletException(
          "The delegating proxy has no target name. Fix: give it one, or call init first.");
    }
    return name;
  }

  private @Nullable String parameter(String name) {
    String value = config == null ? null : config.getInitParameter(name);
    return value == null ? null : value.strip();
  }

  /** Returns null if the supplier has no target yet and none is required. */
  private static @Nullable Filter ask(
      Supplier<? extends @Nullable Filter> supplier, boolean required) throws ServletException {
    Filter found;
    try {
      found = supplier.get();
    } catch (RuntimeException e) {
      return notFound("The delegating proxy's supplier failed.", e, required);
    }
    return found != null
        ? found
        : notFound("The delegating proxy's supplier returned no filter.", null, required);
  }

  /** Returns null if nothing has the name yet and no target is required. */
  private static @Nullable Filter find(
      ServletContext context, String name, @Nullable String contextAttribute, boolean required)
      throws ServletException {
    String where;
    Object found;
    if (contextAttribute != null) {
      where = "the Spring context in the attribute " + Text.quote(contextAttribute);
      found = bean(context.getAttribute(contextAttribute), name);
    } else {
      where =
          "Spring's root and dispatcher contexts, if any, and the servlet context attribute of that name";
      found = bean(context.getAttribute(ROOT_CONTEXT), name);
      found = found != null ? found : soleBeanInOtherContexts(context, name);
      found = found != null ? found : context.getAttribute(name);
    }
    if (found == null) {
      return notFound(
          "Found no filter named "
              + Text.quote(name)
              + " in "
              + where
              + ". Fix: put it there, or set targetBeanName.",
          null,
          required);
    }
    if (found instanceof Filter filter) {
      return filter;
    }
    throw new ServletException(
        Text.quote(name)
            + " is a "
            + found.getClass().getName()
            + ", not a Filter. Fix: set targetBeanName.");
  }

  private static @Nullable Filter notFound(
      String message, @Nullable Throwable cause, boolean required) throws ServletException {
    if (required) {
      throw new ServletException(message + " No request passes.", cause);
    }
    Log.LOGGER.log(Level.DEBUG, message + " Will look again on first use.", cause);
    return null;
  }

  private static @Nullable Object soleBeanInOtherContexts(ServletContext context, String name)
      throws ServletException {
    Object found = null;
    for (String attribute : Collections.list(context.getAttributeNames())) {
      Object bean = bean(context.getAttribute(attribute), name);
      if (bean != null && found != null && bean != found) {
        throw new ServletException(
            "Several Spring contexts have a bean "
                + Text.quote(name)
                + ". Fix: set contextAttribute.");
      }
      found = bean != null ? bean : found;
    }
    return found;
  }

  private static @Nullable Object bean(@Nullable Object candidate, String name) {
    try {
      if (!ContextBridge.isContext(candidate)) {
        return null;
      }
    } catch (NoClassDefFoundError springIsAbsent) {
      return null;
    }
    return ContextBridge.bean(candidate, name);
  }
}
