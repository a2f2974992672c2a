package dev.chainsmith.benchmarks;

import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.metrics.ApplicationStartup;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.ObservationFilterChainDecorator;

/** One request through the proxy as a Boot application has it, at 20 chains. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class BootBenchmark {
  @Param({"chainsmith", "holder", "spring", "observed", "chains-observed", "spring-observed"})
  public String contender;

  private ConfigurableApplicationContext context;
  private Filter filter;
  private StubRequest[] requests;
  private FilterChain application;
  private int next;

  @Setup
  public void setUp(Blackhole sink) throws IOException, ClassNotFoundException {
    context = start(contender);
    Workload load = Workload.named("20");
    filter = contender(contender, context, load);
    requests = load.requests().toArray(new StubRequest[0]);
    application = RoutingBenchmark.consuming(sink);
  }

  static ConfigurableApplicationContext start(String contender)
      throws IOException, ClassNotFoundException {
    return BootApplications.start(
        "boot",
        ApplicationStartup.DEFAULT,
        "management.observations.enable.chainsmith=" + !contender.equals("chainsmith"),
        "management.observations.enable.chainsmith.filter=" + contender.equals("observed"));
  }

  static Filter contender(String name, ConfigurableApplicationContext context, Workload load) {
    return switch (name) {
      case "holder" -> BootBenchmark::holderAlone;
      case "spring" -> Peers.springSecurity(load, proxy -> {});
      case "spring-observed" ->
          Peers.springSecurity(
              load,
              proxy ->
                  proxy.setFilterChainDecorator(
                      new ObservationFilterChainDecorator(
                          context.getBean(ObservationRegistry.class))));
      default -> context.getBean(dev.chainsmith.runtime.FilterChainProxy.class);
    };
  }

  /** What the proxy must ask of Spring Security so that no user stays on the thread. */
  private static void holderAlone(
      ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (SecurityContextHolder.getContext().getAuthentication() == null) {
      chain.doFilter(request, response);
      SecurityContextHolder.clearContext();
    }
  }

  @TearDown
  public void stop() {
    context.close();
  }

  @Benchmark
  public void request() throws IOException, ServletException {
    filter.doFilter(requests[next++ & (Workload.REQUESTS - 1)], StubRequest.RESPONSE, application);
  }
}
