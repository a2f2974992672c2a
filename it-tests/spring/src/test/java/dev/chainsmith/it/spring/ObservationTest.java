package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.sample.TrailFilter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.Filter;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** With an {@code ObservationRegistry} bean, each chain and member is observed. */
@Chain(name = "observed", pattern = "/observed/**")
class ObservationTest {
  /** How a request left the proxy. */
  record Exit(Throwable thrown, Observation stillOpen) {}

  static class Members {
    final IOException failure = new IOException("the member's own");

    @Bean
    @ChainMember(chain = "observed", order = 1, optional = true)
    Filter passing() {
      return (request, response, chain) -> {
        boolean observed =
            StackWalker.getInstance()
                .walk(
                    frames ->
                        frames.anyMatch(frame -> frame.getClassName().contains("micrometer")));
        new TrailFilter(observed ? "observed" : "direct").doFilter(request, response, chain);
      };
    }

    @Bean
    @ChainMember(chain = "observed", order = 2, optional = true, pattern = "/observed/failure")
    Filter throwing() {
      return (request, response, chain) -> {
        throw failure;
      };
    }
  }

  @Import({Members.class, Events.class, SimpleMeterRegistry.class})
  static class Observed {
    final BlockingQueue<Exit> exits = new LinkedBlockingQueue<>();

    @Bean
    @SuppressWarnings("deprecation") // Boot 3.5 has no other way to make the handler.
    ObservationRegistry registry(MeterRegistry meters, Events events) {
      ObservationRegistry registry = ObservationRegistry.create();
      registry
          .observationConfig()
          .observationPredicate((name, context) -> !name.startsWith("spring.security."))
          .observationHandler(new DefaultMeterObservationHandler(meters))
          .observationHandler(new StartLog(events));
      return registry;
    }

    @Bean
    FilterRegistrationBean<Filter> outside(ObservationRegistry registry) {
      FilterRegistrationBean<Filter> registration =
          new FilterRegistrationBean<>(
              (request, response, chain) -> {
                Throwable thrown = catchThrowable(() -> chain.doFilter(request, response));
                exits.add(new Exit(thrown, registry.getCurrentObservation()));
              });
      registration.setOrder(Integer.MIN_VALUE);
      return registration;
    }
  }

  record StartLog(Events events) implements ObservationHandler<Observation.Context> {
    @Override
    public boolean supportsContext(Observation.Context context) {
      return context.getName().startsWith("chainsmith.");
    }

    @Override
    public void onStart(Observation.Context context) {
      events.add("open " + subject(context));
    }

    @Override
    public void onStop(Observation.Context context) {
      events.add("close " + subject(context));
    }

    private static String subject(Observation.Context context) {
      String tag = context.getName().substring("chainsmith.".length());
      return context.getLowCardinalityKeyValue(tag).getValue();
    }
  }

  @Test
  void eachChainAndFilterIsTimedByName() throws Exception {
    try (BootApp app = BootApp.testMembersWith(Observed.class)) {
      assertThat(app.get("/observed")).isEqualTo(Reply.ok("observed"));
      assertThat(exit(app)).isEqualTo(new Exit(null, null));

      MeterRegistry meters = app.bean(MeterRegistry.class);
      assertThat(meters.get("chainsmith.chain").tag("chain", "observed").timer().count()).isOne();
      assertThat(
              meters
                  .get("chainsmith.filter")
                  .tags("chain", "observed", "filter", "passing")
                  .timer()
                  .count())
          .isOne();
      assertThat(app.bean(Events.class).all())
          .containsExactly("open observed", "open passing", "close passing", "close observed");
    }
  }

  @Test
  void anExceptionArrivesUnchangedAndStopsEveryObservation() throws Exception {
    try (BootApp app = BootApp.testMembersWith(Observed.class)) {
      app.get("/observed/failure");

      assertThat(exit(app)).isEqualTo(new Exit(app.bean(Members.class).failure, null));
      assertThat(app.bean(Events.class).all())
          .containsExactly(
              "open observed",
              "open passing",
              "open throwing",
              "close throwing",
              "close passing",
              "close observed");
      assertThat(
              app.bean(MeterRegistry.class)
                  .get("chainsmith.filter")
                  .tags("filter", "throwing", "error", "IOException")
                  .timer()
                  .count())
          .isOne();
    }
  }

  @Test
  void withoutARegistryNoObservationCodeRuns() throws Exception {
    try (BootApp app = BootApp.testMembersWith(Members.class)) {
      assertThat(app.get("/observed")).isEqualTo(Reply.ok("direct"));
    }
  }

  private static Exit exit(BootApp app) throws InterruptedException {
    return app.bean(Observed.class).exits.poll(2, TimeUnit.MINUTES);
  }
}
