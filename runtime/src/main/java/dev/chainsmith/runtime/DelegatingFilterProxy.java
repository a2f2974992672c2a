package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Objects;
import java.util.Optional;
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
  private final @Nullable Supplier<? extends @Nullable Filter> supplier;
  private final @Nullable String givenName;
  private @Nullable FilterConfig config;
  private boolean ownsLifecycle;
  private boolean destroyed;
  private volatile @Nullable Filter target;

  /** Takes the target's name from its init parameters, else from its own filter name. */
  public DelegatingFilterProxy() {
    this(null, null);
  }

  /** Finds its target by this name. */
  public DelegatingFilterProxy(String targetName) {
    this(null, Objects.requireNonNull(targetName, "targetName"));
  }

  /** Delegates to this filter. */
  public DelegatingFilterProxy(Filter target) {
    this(Optional.of(target)::get, null);
  }

  /** Asks the supplier until it has once returned a filter; null or an exception means not yet. */
  public DelegatingFilterProxy(Supplier<? extends @Nullable Filter> target) {
    this(Objects.requireNonNull(target, "target"), null);
  }

  private DelegatingFilterProxy(
      @Nullable Supplier<? extends @Nullable Filter> supplier, @Nullable String givenName) {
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
    try {
      resolve(config.getServletContext());
    } catch (TargetLookup.NotFound e) {
      Log.LOGGER.log(Level.DEBUG, "Will look again on first use", e);
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Filter known = target;
    (known != null ? known : resolve(request.getServletContext()))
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

  private synchronized Filter resolve(ServletContext context) throws ServletException {
    if (destroyed) {
      throw new ServletException("The delegating proxy was destroyed, so no request passes.");
    }
    Filter found = target;
    if (found == null) {
      found =
          supplier != null
              ? TargetLookup.ask(supplier)
              : TargetLookup.find(context, targetName(), parameter("contextAttribute"));
      if (found == this) {
        throw new ServletException(
            "The delegating proxy is its own target. Fix: name another filter.");
      }
      if (ownsLifecycle) {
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
}
