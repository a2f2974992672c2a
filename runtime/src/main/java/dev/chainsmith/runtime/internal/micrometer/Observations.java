package dev.chainsmith.runtime.internal.micrometer;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.dispatch.IntegrationPlugs;
import dev.chainsmith.runtime.internal.dispatch.StepWatcher;
import dev.chainsmith.runtime.internal.routing.Member;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/**
 * Observes each chain and each filter. None of these observations becomes the current one, so what
 * a filter or a controller adds to that stays on the request's.
 */
public final class Observations implements Consumer<Dispatch> {
  private static final String CHAIN = "chainsmith.chain";
  private static final String FILTER = "chainsmith.filter";

  /** Where Spring keeps the request's observation, for the dispatches that it does not follow. */
  private static final String OF_REQUEST =
      "org.springframework.web.filter.ServerHttpObservationFilter.observation";

  private final ObservationRegistry registry;
  private final boolean observesChains;
  private final boolean observesFilters;
  private final @Nullable OwnTimes ownTimes;

  private Observations(ObservationRegistry registry, BeanFactory beans, Environment environment) {
    this.registry = registry;
    observesChains = isEnabled(CHAIN, environment);
    observesFilters = isEnabled(FILTER, environment);
    boolean meters =
        ClassUtils.isPresent(
            "io.micrometer.core.instrument.MeterRegistry", getClass().getClassLoader());
    ownTimes = meters ? new OwnTimes(beans) : null;
  }

  public static void addTo(IntegrationPlugs plugs, BeanFactory beans, Environment environment) {
    ObservationRegistry registry = beans.getBeanProvider(ObservationRegistry.class).getIfUnique();
    if (registry != null && !registry.equals(ObservationRegistry.NOOP)) {
      Observations observations = new Observations(registry, beans, environment);
      if (observations.observesChains || observations.observesFilters) {
        plugs.onEntry.add(observations);
      }
    }
  }

  /** Boot's own switches, read once, so that what is off costs nothing on a request. */
  private static boolean isEnabled(String name, Environment environment) {
    return Stream.of(name, "chainsmith", "all")
        .map(
            prefix ->
                environment.getProperty("management.observations.enable." + prefix, Boolean.class))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(true);
  }

  @Override
  public void accept(Dispatch dispatch) {
    Observation current = registry.getCurrentObservation();
    Object ofRequest =
        current == null || current.isNoop() ? dispatch.request.getAttribute(OF_REQUEST) : null;
    Observation parent = ofRequest instanceof Observation kept ? kept : current;
    if (parent == null || !parent.isNoop()) {
      dispatch.watch(new Watcher(dispatch, parent));
    }
  }

  private final class Watcher implements StepWatcher {
    private final Dispatch dispatch;
    private @Nullable Observation parent;

    /** The time spent so far in the steps that the running member has called. */
    private long downstream;

    Watcher(Dispatch dispatch, @Nullable Observation parent) {
      this.dispatch = dispatch;
      this.parent = parent;
    }

    @Override
    public void around(
        int index, ServletRequest request, ServletResponse response, FilterChain step)
        throws IOException, ServletException {
      if (index == 0 && observesChains) {
        observe(
            Observation.createNotStarted(CHAIN, this::context, registry),
            request,
            response,
            observesFilters ? (in, out) -> observeStep(0, in, out, step) : step);
      } else if (!observesFilters) {
        step.doFilter(request, response);
      } else if (index == 0 || ownTimes == null) {
        observeStep(index, request, response, step);
      } else {
        timeForItsCaller(index, request, response, step);
      }
    }

    /** Lets a predicate or a handler read the request, as {@code get(HttpServletRequest.class)}. */
    private Observation.Context context() {
      Observation.Context context = new Observation.Context();
      context.put(HttpServletRequest.class, dispatch.request);
      return context.addLowCardinalityKeyValue(KeyValue.of("chain", dispatch.chainName()));
    }

    private void timeForItsCaller(
        int index, ServletRequest request, ServletResponse response, FilterChain step)
        throws IOException, ServletException {
      long before = downstream;
      long entered = System.nanoTime();
      try {
        observeStep(index, request, response, step);
      } finally {
        downstream = before + System.nanoTime() - entered;
      }
    }

    private void observeStep(
        int index, ServletRequest request, ServletResponse response, FilterChain step)
        throws IOException, ServletException {
      if (index == dispatch.selection().size) {
        step.doFilter(request, response);
        return;
      }
      Member member = dispatch.selection().members[index];
      Observation observation =
          Observation.createNotStarted(
              FILTER,
              () ->
                  context()
                      .addLowCardinalityKeyValue(KeyValue.of("filter", member.rule.filterName())),
              registry);
      OwnTimes times = observation.isNoop() ? null : ownTimes;
      observe(
          observation,
          request,
          response,
          times == null
              ? step
              : (in, out) -> {
                downstream = 0;
                long started = System.nanoTime();
                try {
                  step.doFilter(in, out);
                } finally {
                  times.record(
                      dispatch.chainName(),
                      member.rule.filterName(),
                      System.nanoTime() - started - downstream);
                }
              });
    }

    private void observe(
        Observation observation, ServletRequest request, ServletResponse response, FilterChain work)
        throws IOException, ServletException {
      Observation outer = parent;
      if (!observation.isNoop()) {
        observation.parentObservation(outer).start();
        parent = observation;
      }
      try {
        work.doFilter(request, response);
      } catch (Throwable thrown) {
        observation.error(thrown);
        throw thrown;
      } finally {
        parent = outer;
        observation.stop();
      }
    }
  }
}
