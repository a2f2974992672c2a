package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Either answer to the warning of an unfiltered management port ends it, and does as it says. */
@Tag("extended")
@ExtendWith(OutputCaptureExtension.class)
class ManagementFixTest {
  private static final Compiled APP =
      Compiled.of(
          """
          @SpringBootApplication
          class App {
            @Bean @ChainMember
            Filter closed() {
              return (in, out, rest) -> ((HttpServletResponse) out).setStatus(401);
            }
          }
          """);

  @ParameterizedTest
  @CsvSource({
    "unrelated=true, true, 200",
    "chainsmith.management.filtered=true, false, 401",
    "chainsmith.management.filtered=false, false, 200"
  })
  void thePropertyDecides(String property, boolean warns, int status, CapturedOutput log)
      throws Exception {
    try (BootApp app =
        APP.start(
            Compiled.EXTENDED_WITHOUT_SECURITY,
            "management.server.port=0",
            "management.server.address=127.0.0.1",
            property)) {
      assertThat(app.management().get("/actuator/health").status()).isEqualTo(status);
    }
    assertThat(log.getAll().contains("Fix: set chainsmith.management.filtered")).isEqualTo(warns);
  }
}
