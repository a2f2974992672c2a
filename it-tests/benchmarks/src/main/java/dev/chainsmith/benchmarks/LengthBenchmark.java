package dev.chainsmith.benchmarks;

import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.ServletException;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Paths that keep as many wildcards as possible in play, and match nothing in the end. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class LengthBenchmark {
  @Param({"/a", "a", "%C3%A4"})
  public String repeated;

  @Param({"128", "1024", "8192"})
  public int length;

  private FilterChainProxy proxy;
  private StubRequest request;

  @Setup
  public void setUp() {
    proxy =
        FilterChainProxy.builder()
            .chain(
                ChainSpec.named("wild")
                    .pattern(
                        "/**/a/**/a/**/a/**/a/**/b",
                        "/**/*/*/*/*/**/*a*/b",
                        "/*a*a*a*a*a*a*a*b",
                        "/**/*a*a*a*b/**")
                    .unfiltered())
            .build();
    request = new StubRequest("GET", "/a" + repeated.repeat((length - 2) / repeated.length()));
  }

  @Benchmark
  public void request() throws IOException, ServletException {
    proxy.doFilter(request, StubRequest.RESPONSE, (passed, response) -> {});
  }
}
