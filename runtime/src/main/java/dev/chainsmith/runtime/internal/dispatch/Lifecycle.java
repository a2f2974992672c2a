package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.routing.ManagedFilter;
import dev.chainsmith.runtime.internal.routing.RouterAssembly;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Gives each filter instance one {@code init}, and one {@code destroy} in reverse order. */
public final class Lifecycle {
  private static final String NOT_RUNNING =
      "The filter chains were destroyed or failed to start, so no request passes.";

  private final List<Config> configs = new ArrayList<>();
  private final IdentityHashMap<Filter, Config> byInstance = new IdentityHashMap<>();
  private volatile boolean running;
  private boolean everStarted;
  private boolean failed;

  private final BiFunction<Filter, FilterConfig, FilterConfig> adapter;

  /** The adapter may give a filter another view of its configuration. */
  public Lifecycle(
      List<RouterAssembly.Named> instances,
      BiFunction<Filter, FilterConfig, FilterConfig> adapter) {
    this.adapter = adapter;
    for (RouterAssembly.Named each : instances) {
      add(each.name(), each.filter(), each.parameters());
    }
  }

  private void add(String name, Filter filter, Map<String, String> parameters) {
    Config known = byInstance.get(filter);
    if (known == null) {
      Config config = new Config(name, filter, new LinkedHashMap<>(parameters));
      byInstance.put(filter, config);
      configs.add(config);
    } else if (!known.parameters.equals(parameters)) {
      throw new IllegalStateException(
          Text.quote(known.name)
              + " and "
              + Text.quote(name)
              + " are one instance with different init parameters. Fix: use two instances.");
    }
  }

  public boolean isRunning() {
    return running;
  }

  /** Covers a delegating proxy that forwards no {@code init}; it never revives a stopped proxy. */
  public synchronized void startOnFirstUse(ServletContext context) throws ServletException {
    if (everStarted && !running) {
      throw new ServletException(NOT_RUNNING);
    }
    start(context);
  }

  public synchronized void start(ServletContext context) throws ServletException {
    if (running) {
      return;
    }
    if (failed) {
      // Undertow tries again on each request, but some members have been destroyed by now.
      throw new ServletException(NOT_RUNNING);
    }

    everStarted = true;
    int started = 0;
    try {
      for (Config config : configs) {
        config.context = context;
        try {
          Filter target =
              config.filter instanceof ManagedFilter managed ? managed.target() : config.filter;
          config.filter.init(adapter.apply(target, config));
        } catch (ServletException | RuntimeException e) {
          throw new ServletException(
              "Filter " + Text.quote(config.name) + " failed to start: " + e + hint(e), e);
        }
        started++;
      }
      running = true;
    } finally {
      if (!running) {
        failed = true;
        destroyFirst(started);
      }
    }
  }

  private static String hint(Exception failure) {
    return String.valueOf(failure.getMessage()).contains("FilterRegistration")
        ? ". A member has no registration with the container. Fix: if this filter needs one,"
            + " register it there, and take it out of its chains."
        : "";
  }

  public synchronized void stop() {
    if (running) {
      running = false;
      destroyFirst(configs.size());
    }
  }

  private void destroyFirst(int count) {
    for (int i = count - 1; i >= 0; i--) {
      try {
        configs.get(i).filter.destroy();
      } catch (RuntimeException | LinkageError e) {
        Log.LOGGER.log(
            Level.WARNING, "Filter " + Text.quote(configs.get(i).name) + " failed to stop", e);
      }
    }
  }

  private static final class Config implements FilterConfig {
    final String name;
    final Filter filter;
    final Map<String, String> parameters;
    volatile @Nullable ServletContext context;

    Config(String name, Filter filter, Map<String, String> parameters) {
      this.name = name;
      this.filter = filter;
      this.parameters = parameters;
    }

    @Override
    public String getFilterName() {
      return name;
    }

    @Override
    public @Nullable ServletContext getServletContext() {
      return context;
    }

    @Override
    public @Nullable String getInitParameter(String key) {
      return parameters.get(key);
    }

    @Override
    public Enumeration<String> getInitParameterNames() {
      return Collections.enumeration(parameters.keySet());
    }
  }
}
