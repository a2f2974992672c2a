package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.util.StringUtils;

/** Our observations beside those that Actuator makes of each request. */
@Tag("extended")
class ActuatorObservationTest {
  private static final Compiled APP =
      Compiled.of(
          """
          import io.micrometer.observation.*;
          import org.springframework.http.server.observation.ServerRequestObservationContext;

          @SpringBootApplication
          @Chain(name = "api", pattern = "/api/**")
          class App {
            @Autowired @Lazy ObservationRegistry registry;

            @Bean
            @ChainMember(chain = "api", order = 1)
            Filter outer() {
              return (in, out, chain) -> {
                registry.getCurrentObservation().lowCardinalityKeyValue("by.filter", "yes");
                chain.doFilter(in, out);
              };
            }

            @Bean
            @ChainMember(chain = "api", order = 2)
            Filter inner() {
              return new TrailFilter("inner");
            }

            @Bean
            ObservationPredicate quiet() {
              return (name, context) -> {
                HttpServletRequest ours = context.get(HttpServletRequest.class);
                return context instanceof ServerRequestObservationContext server
                    ? !server.getCarrier().getRequestURI().contains("health")
                    : ours == null || ours.getParameter("quiet") == null;
              };
            }

            @RestController
            static class Pages {
              @Autowired ObservationRegistry registry;

              @GetMapping("/api/page")
              String page() {
                registry.getCurrentObservation().lowCardinalityKeyValue("by.controller", "yes");
                return "page";
              }
            }
          }
          """);

  private static BootApp start(String... more) {
    String[] usual = {
      Compiled.EXTENDED_WITHOUT_SECURITY,
      "server.tomcat.threads.max=1",
      "server.tomcat.threads.min-spare=1"
    };
    return APP.start(StringUtils.concatenateStringArrays(usual, more));
  }

  /** With one thread, a further request waits until the last one's observations have stopped. */
  private static MeterRegistry metersAfter(BootApp app, String url) throws Exception {
    app.get(url);
    app.get("/actuator/health");
    return app.bean(MeterRegistry.class);
  }

  private static List<String> ours(MeterRegistry meters) {
    return meters.getMeters().stream()
        .map(meter -> meter.getId().getName())
        .filter(name -> name.startsWith("chainsmith."))
        .toList();
  }

  @Test
  void tagsStayOnTheRequestsObservation() throws Exception {
    try (BootApp app = start()) {
      MeterRegistry meters = metersAfter(app, "/api/page");

      assertThat(
              meters
                  .get("http.server.requests")
                  .tags("by.controller", "yes", "by.filter", "yes")
                  .timer()
                  .count())
          .isOne();
      assertThat(meters.get("chainsmith.filter").timers())
          .hasSize(2)
          .allMatch(timer -> timer.getId().getTags().size() == 3);
    }
  }

  @Test
  void nothingIsStartedUnderARequestThatIsNotObserved() throws Exception {
    try (BootApp app = start()) {
      assertThat(ours(metersAfter(app, "/api/health/missing"))).isEmpty();
      assertThat(ours(metersAfter(app, "/api/page?quiet"))).isEmpty();
    }
  }

  @Test
  void aFiltersOwnTimeLeavesOutWhatFollowsIt() throws Exception {
    try (BootApp app = start()) {
      MeterRegistry meters = metersAfter(app, "/api/page");

      // This follows from the nesting alone, however slow the machine is.
      assertThat(nanoseconds(meters, "chainsmith.filter.self", "outer"))
          .isPositive()
          .isLessThanOrEqualTo(
              nanoseconds(meters, "chainsmith.filter", "outer")
                  - nanoseconds(meters, "chainsmith.filter", "inner"));
    }
  }

  private static double nanoseconds(MeterRegistry meters, String name, String filter) {
    return meters
        .get(name)
        .tags("chain", "api", "filter", filter)
        .timer()
        .totalTime(TimeUnit.NANOSECONDS);
  }

  @Test
  void eachKindCanBeSwitchedOff() throws Exception {
    try (BootApp app = start("management.observations.enable.chainsmith.filter=false")) {
      assertThat(ours(metersAfter(app, "/api/page")))
          .contains("chainsmith.chain")
          .allMatch(name -> name.startsWith("chainsmith.chain"));
    }
    try (BootApp app = start("management.observations.enable.chainsmith=false")) {
      assertThat(ours(metersAfter(app, "/api/page"))).isEmpty();
    }
  }
}
