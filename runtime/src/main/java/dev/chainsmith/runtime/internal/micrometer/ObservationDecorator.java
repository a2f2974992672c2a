package dev.chainsmith.runtime.internal.micrometer;

import dev.chainsmith.runtime.FilterChainDecorator;
import dev.chainsmith.runtime.FilterChainProxy;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import org.springframework.beans.factory.BeanFactory;

/** Observes each chain and each filter, together with all that runs inside it. */
public final class ObservationDecorator implements FilterChainDecorator {
  private final ObservationRegistry registry;

  private ObservationDecorator(ObservationRegistry registry) {
    this.registry = registry;
  }

  public static void addTo(FilterChainProxy.Builder proxy, BeanFactory beans) {
    ObservationRegistry registry = beans.getBeanProvider(ObservationRegistry.class).getIfUnique();
    if (registry != null && !registry.equals(ObservationRegistry.NOOP)) {
      proxy.decorator(new ObservationDecorator(registry));
    }
  }

  @Override
  public FilterChain decorateChain(String chainName, FilterChain chain) {
    return (request, response) ->
        observe(observation("chainsmith.chain", chainName), chain, request, response);
  }

  @Override
  public Filter decorateFilter(String chainName, String filterName, Filter filter) {
    return (request, response, rest) ->
        observe(
            observation("chainsmith.filter", chainName)
                .lowCardinalityKeyValue("filter", filterName),
            (in, out) -> filter.doFilter(in, out, rest),
            request,
            response);
  }

  private Observation observation(String name, String chainName) {
    return Observation.createNotStarted(name, registry).lowCardinalityKeyValue("chain", chainName);
  }

  private static void observe(
      Observation observation, FilterChain work, ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    Observation.Scope scope = observation.start().openScope();
    try (scope) {
      work.doFilter(request, response);
    } catch (Throwable thrown) {
      observation.error(thrown);
      throw thrown;
    } finally {
      observation.stop();
    }
  }
}
