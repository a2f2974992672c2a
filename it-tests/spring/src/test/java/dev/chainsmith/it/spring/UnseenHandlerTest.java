package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.DelegatingFilterProxy;
import dev.chainsmith.runtime.FilterChainProxy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The checks that need no {@code guards}, and those outside Boot. */
@ExtendWith(OutputCaptureExtension.class)
class UnseenHandlerTest {
  private static final String LOGGED = "logging.level.dev.chainsmith=warn";

  private static final Compiled APP =
      Compiled.withLibrary(
              """
              @RestController
              @Profile("library")
              @Behind(member = "token")
              class Reports {
                @GetMapping("${reports.path}")
                String all() {
                  return "reports";
                }

                @Unguarded("It says nothing")
                @GetMapping("/ping")
                String ping() {
                  return "pong";
                }
              }
              """,
              Compiled.TEST_IMPORTS
                  + """
                  @SpringBootApplication
                  @Import(FilterChainConfiguration.class)
                  @RequireFilter(filter = Token.class, pattern = "/api/**")
                  @RequireFilter(filter = Token.class, pattern = "/private/**")
                  class App {}

                  @ChainMember(pattern = {"/api/**", "/private/**"})
                  class Token extends TrailFilter {
                    Token() {
                      super("token");
                    }
                  }

                  @RestController
                  class Orders {
                    @GetMapping("/api/orders/{id}")
                    String one() {
                      return "order";
                    }
                  }

                  @EnableWebMvc
                  @Import(Reports.class)
                  class Mvc {}

                  @WebMvcTest(properties = {"spring.profiles.active=library", "reports.path=/api/r"})
                  @AutoConfigureMockMvc(addFilters = false)
                  class WithoutFilters {
                    @Test
                    void reachesTheHandler(@Autowired MockMvc mvc) throws Exception {
                      mvc.perform(get("/api/r")).andExpect(content().string("reports"));
                    }
                  }
                  """)
          .with("static/private/a.txt", "a");

  @Test
  void aBehindThatOnlyALibraryHasStillCounts() throws Exception {
    assertThat(APP.refusal("spring.profiles.active=library", "reports.path=/reports"))
        .contains("Reports.all() on /reports needs member \"token\"")
        .doesNotContain("ping");
    try (BootApp app = APP.start("spring.profiles.active=library", "reports.path=/api/reports")) {
      assertThat(app.get("/api/reports")).isEqualTo(Reply.ok("reports"));
    }
  }

  @Test
  void aRequirementThatCoversNoHandlerGetsAWarning(CapturedOutput output) {
    APP.start(LOGGED).close();
    assertThat(output).doesNotContain("covers no handler");

    APP.start(LOGGED, "spring.mvc.servlet.path=/v2").close();
    assertThat(output)
        .contains(
            "Token on [/api/**] covers no handler", "Token on [/private/**] covers no handler");
  }

  @Test
  void aTestMaySwitchAllFiltersOff() {
    assertThat(APP.passedTests("WithoutFilters")).isOne();
  }

  @ParameterizedTest
  @CsvSource({"true, 200", "false, 403"})
  void withoutBootAProxyThatWasNeverMappedIsCaught(boolean mapped, int status, @TempDir Path folder)
      throws Exception {
    String webXml =
        WebXml.root(APP.type("FilterChainConfiguration"))
            + (WebXml.parameter("spring.profiles.active", "library")
                    + WebXml.parameter("reports.path", "/api/reports"))
                .replace("init-param", "context-param")
            + WebXml.dispatcher(APP.type("Mvc"))
            + (mapped
                ? WebXml.filter(FilterChainProxy.NAME, DelegatingFilterProxy.class.getName(), "")
                : "");
    try (PlainTomcat server = APP.inLoader(() -> PlainTomcat.withWebXml(folder, webXml))) {
      assertThat(server.get("/api/reports").status()).isEqualTo(status);
      assertThat(server.get("/ping")).isEqualTo(Reply.ok("pong"));
    }
  }
}
