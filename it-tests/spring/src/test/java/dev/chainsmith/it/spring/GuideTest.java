package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The guide's listings open what they say and no more, and start without a report. */
@Tag("adopted")
@ExtendWith(OutputCaptureExtension.class)
class GuideTest {
  private static final String APPLICATION =
      """
      @SpringBootApplication class App {}
      @Component class JwtFilter extends HttpFilter {}
      @RestController class Orders { @GetMapping("/orders") String all() { return "orders"; } }
      """;
  private static final List<String> PAGES =
      List.of(
          "/css/a.css",
          "/",
          "/assets/a.js",
          "/actuator/health/liveness",
          "/swagger-ui/index.html",
          "/v3/api-docs",
          "/actuator",
          "/orders");

  @ParameterizedTest
  @CsvSource({
    "Adopt it, /css/a.css",
    "A single-page application, / /assets/a.js",
    "Actuator and probes, /actuator/health/liveness",
    "API docs, /swagger-ui/index.html /v3/api-docs"
  })
  void eachSectionOpensItsPages(String heading, String open, CapturedOutput log) throws Exception {
    String security = listing("Adopt it");
    String config = listing(heading);
    String source =
        config.equals(security)
            ? security
            : security.replaceFirst("@ChainConfig.*", Matcher.quoteReplacement(config));
    Compiled compiled =
        Compiled.of(source + listing("A login page") + listing("A JWT filter") + APPLICATION)
            .with("static/css/a.css", "css")
            .with("static/assets/a.js", "js")
            .with("static/index.html", "start");
    try (Reported started =
        Reported.start(
            compiled,
            log,
            "spring.autoconfigure.exclude=",
            "management.endpoint.health.probes.enabled=true")) {
      assertThat(started.report()).isEmpty();
      assertThat(started.app().get("/login?error").status()).isEqualTo(200);
      for (String page : PAGES) {
        assertThat(started.app().get(page).status())
            .as(page)
            .isEqualTo(List.of(open.split(" ", -1)).contains(page) ? 200 : 302);
      }
      assertThat(AccessTable.of(started.app().context()).who("GET", "/orders"))
          .isEqualTo("signed in");
    }
  }

  private static String listing(String heading) throws IOException {
    return ManualTest.listings("guide.md", heading).get(0);
  }
}
