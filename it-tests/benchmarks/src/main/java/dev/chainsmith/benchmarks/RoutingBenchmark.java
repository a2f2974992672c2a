package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One request through a contender, from its entry to the application. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class RoutingBenchmark {
  @Param("chainsmith")
  public String contender;

  @Param("3")
  public String workload;

  private Filter filter;
  private StubRequest[] requests;
  private FilterChain application;
  private int next;

  @Setup
  public void setUp(Blackhole sink) throws IOException, ReflectiveOperationException {
    Workload load = Workload.named(workload);
    filter = Peers.contender(contender, load);
    requests = load.requests().toArray(new StubRequest[0]);
    application = consuming(sink);
  }

  /** An application that uses both, so that no wrapper can be optimised away. */
  static FilterChain consuming(Blackhole sink) {
    return (request, response) -> {
      sink.consume(request);
      sink.consume(response);
    };
  }

  @Benchmark
  public void request() throws IOException, ServletException {
    filter.doFilter(requests[next++ & (Workload.REQUESTS - 1)], StubRequest.RESPONSE, application);
  }
}
