package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.metrics.ApplicationStartup;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** Twenty chains of Spring Security's DSL: as members, and in the plain twin. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class SecurityDslBenchmark {
  @Param({"dsl", "twin"})
  public String contender;

  private ConfigurableApplicationContext context;
  private Filter filter;
  private ServletContext server;
  private List<StubRequest> requests;
  private FilterChain application;
  private int next;

  @Setup
  public void setUp(Blackhole sink) throws IOException, ClassNotFoundException, ServletException {
    context =
        BootApplications.start(
            contender, ApplicationStartup.DEFAULT, "management.observations.enable.all=false");
    filter =
        context.getBean(
            contender.equals("dsl") ? "chainsmithFilterChain" : "springSecurityFilterChain",
            Filter.class);
    server = context.getBean(ServletContext.class);
    requests = Workload.named("20").requests();
    application = RoutingBenchmark.consuming(sink);
    if (!request().containsHeader("X-Frame-Options")) {
      throw new IllegalStateException("Spring Security's chain did not run.");
    }
  }

  @TearDown
  public void stop() {
    context.close();
  }

  /** These filters need a whole request and response, and both sides pay the same for them. */
  @Benchmark
  public HttpServletResponse request() throws IOException, ServletException {
    StubRequest target = requests.get(next++ & (Workload.REQUESTS - 1));
    MockHttpServletRequest request =
        new MockHttpServletRequest(server, "GET", target.getRequestURI());
    request.setServletPath(target.getServletPath());
    HttpServletResponse response = new MockHttpServletResponse();
    filter.doFilter(request, response, application);
    return response;
  }
}
