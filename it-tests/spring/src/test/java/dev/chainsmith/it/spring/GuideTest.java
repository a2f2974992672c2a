package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Guide.APPLICATION;
import static dev.chainsmith.it.spring.Guide.SECURED;
import static dev.chainsmith.it.spring.Guide.joined;
import static dev.chainsmith.it.spring.Guide.listing;
import static dev.chainsmith.it.spring.Guide.pages;
import static dev.chainsmith.it.spring.Guide.security;
import static dev.chainsmith.it.spring.Guide.securityWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The guide's listings open what they say and no more, and start without a report. */
@Tag("adopted")
@ExtendWith(OutputCaptureExtension.class)
class GuideTest {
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
    "A single-page application, / /assets/a.js",
    "Actuator and probes, /actuator/health/liveness",
    "API docs, /swagger-ui/index.html /v3/api-docs"
  })
  void eachSectionOpensItsPages(String heading, String open, CapturedOutput log) throws Exception {
    String source = joined(securityWith(listing(heading, 0)), pages(), APPLICATION);
    try (Reported started = start(Compiled.of(source), log)) {
      assertOpensOnly(started, open.split(" ", -1));
      assertThat(AccessTable.of(started.app().context()).who("GET", "/orders"))
          .isEqualTo("signed in");
    }
  }

  @Test
  void theAdoptedApplicationOpensWhatItsRulesDid(CapturedOutput log) throws Exception {
    try (Reported started = start(Compiled.of(joined(security(), pages(), APPLICATION)), log)) {
      assertOpensOnly(started, "/css/a.css", "/actuator/health/liveness");
      Browser browser = new Browser(started.app().port());
      String token = browser.get("/login").body().replaceFirst("(?s).*value=\"(.*?)\".*", "$1");
      browser.form("POST", "/login", "username=ada&password=secret&_csrf=" + token);
      assertThat(browser.get("/orders").body()).isEqualTo("two orders");
    }
  }

  @Test
  void aViewControllerShowsTheLoginPage(CapturedOutput log) throws Exception {
    String source =
        joined(securityWith(listing("A login page", 1)), listing("A login page", 0), APPLICATION);
    try (Reported started = start(Compiled.of(source).with("static/sign-in.html", "form"), log)) {
      assertThat(started.app().get("/login")).isEqualTo(Reply.ok("form"));
      assertOpensOnly(started);
    }
  }

  private static Reported start(Compiled compiled, CapturedOutput log) {
    compiled
        .with("static/css/a.css", "css")
        .with("static/assets/a.js", "js")
        .with("static/index.html", "start");
    return Reported.start(compiled, log, SECURED, "management.endpoint.health.probes.enabled=true");
  }

  private static void assertOpensOnly(Reported started, String... open) throws Exception {
    BootApp app = started.app();
    assertThat(started.report()).isEmpty();
    assertThat(app.get("/login?error").status()).isEqualTo(200);
    for (String page : PAGES) {
      assertThat(app.get(page).status())
          .as(page)
          .isEqualTo(List.of(open).contains(page) ? 200 : 302);
    }
  }
}
