package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.metrics.ApplicationStartup;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The check before a handler runs, taking 2,000 handlers in turn. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class EndpointCheckBenchmark {
  @Param({"guarded200", "unclaimed200"})
  public String application;

  private ConfigurableApplicationContext context;
  private HandlerInterceptor interceptor;
  private HandlerMethod[] handlers;
  private Filter proxy;
  private FilterChain afterTheProxy;
  private StubRequest request;
  private HttpServletRequest routed;
  private int next;

  @Setup
  public void setUp() throws IOException, ClassNotFoundException, ServletException {
    context =
        BootApplications.start(
            application, ApplicationStartup.DEFAULT, "management.observations.enable.all=false");
    interceptor =
        context.getBean("chainsmithInterceptor", MappedInterceptor.class).getInterceptor();
    handlers =
        context
            .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
            .getHandlerMethods()
            .values()
            .toArray(new HandlerMethod[0]);
    proxy = context.getBean(dev.chainsmith.runtime.FilterChainProxy.class);
    ServletContext server = context.getBean(ServletContext.class);
    request = new StubRequest("GET", "/api/v1/service1/7", server);
    Filter last = (Filter) server.getAttribute("chainsmithLastFilter");
    FilterChain servlet = (in, out) -> routed = (HttpServletRequest) in;
    afterTheProxy = (in, out) -> last.doFilter(in, out, servlet);
    route();
  }

  private void route() throws IOException, ServletException {
    StubRequest.recycle();
    proxy.doFilter(request, StubRequest.RESPONSE, afterTheProxy);
  }

  @TearDown
  public void stop() {
    context.close();
  }

  /** A refusal would throw, as the stub's response takes no error. */
  @Benchmark
  public boolean check() throws Exception {
    next = next + 1 == handlers.length ? 0 : next + 1;
    return interceptor.preHandle(routed, StubRequest.RESPONSE, handlers[next]);
  }

  /**
   * With the proxy, which keeps the record that the check reads, and the filter before the servlet.
   */
  @Benchmark
  public boolean routeAndCheck() throws Exception {
    route();
    return check();
  }
}
