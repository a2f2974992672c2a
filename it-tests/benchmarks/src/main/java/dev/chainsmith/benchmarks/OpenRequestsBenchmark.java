package dev.chainsmith.benchmarks;

import dev.chainsmith.runtime.spring.OpenRequests;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.metrics.ApplicationStartup;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.util.ServletRequestPathUtils;

/** One match of {@code OpenRequests}, beside the twenty matchers that it replaces. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class OpenRequestsBenchmark {
  static final String APPLICATION = "open200";

  /** With the pattern of the open handlers, they make twenty. */
  static final List<String> OPEN_FILES =
      List.of(
          "/index.html",
          "/*.js",
          "/*.txt",
          "/*.json",
          "/*.map",
          "/*.css",
          "/*.ico",
          "/*.png",
          "/*.svg",
          "/*.webapp",
          "/app/**",
          "/i18n/**",
          "/content/**",
          "/swagger-ui/**",
          "/fonts/**",
          "/images/**",
          "/media/**",
          "/help/**",
          "/legal/**");

  private static final String CLOSED = "/api/resource7/42";

  /** What the second matcher takes, what the thirteenth does, and what none does. */
  @Param({"/main.js", "/content/css/site.css", CLOSED})
  public String path;

  private ConfigurableApplicationContext context;
  private OpenRequests open;
  private List<RequestMatcher> twenty;
  private HttpServletRequest request;

  /** Keeps what the application was given, which is no bean. */
  public record Injected(OpenRequests open) {}

  @Setup
  public void setUp() throws IOException, ClassNotFoundException {
    context = BootApplications.start(APPLICATION, ApplicationStartup.DEFAULT);
    open = context.getBean(Injected.class).open();
    twenty =
        Stream.concat(OPEN_FILES.stream(), Stream.of("/api/*/about"))
            .<RequestMatcher>map(PathPatternRequestMatcher.withDefaults()::matcher)
            .toList();
    request = new StubRequest("GET", path, context.getBean(ServletContext.class));
    // Spring Security parses the path once for all its matchers, so that is not counted.
    ServletRequestPathUtils.parseAndCache(request);
    if (openRequests() != twentyMatchers() || openRequests() == path.equals(CLOSED)) {
      throw new IllegalStateException(path + " gets the wrong answer");
    }
  }

  @TearDown
  public void stop() {
    context.close();
  }

  @Benchmark
  public boolean openRequests() {
    return open.matcher(request).isMatch();
  }

  @Benchmark
  public boolean twentyMatchers() {
    for (RequestMatcher matcher : twenty) {
      if (matcher.matcher(request).isMatch()) {
        return true;
      }
    }
    return false;
  }
}
