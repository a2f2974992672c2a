package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.recorder;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.Filter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The manual's example is this code, and prints what the manual shows. */
class RuntimeManualTest {
  private static final Path PAGE = Path.of("../docs/runtime.md");
  private static final Path SOURCE =
      Path.of("src/test/java/dev/chainsmith/runtime/RuntimeManualTest.java");

  private final Filter tokenFilter = recorder("token");
  private final Filter csrfFilter = recorder("csrf");
  private final Filter sessionFilter = recorder("session");

  @Test
  void theExampleCompilesAndPrintsAsShown() throws IOException {
    FilterChainProxy proxy =
        FilterChainProxy.builder()
            .filter("token", tokenFilter)
            .filter("csrf", csrfFilter)
            .filter("session", sessionFilter)
            .matcher("office", RequestMatchers.ipRange("10.0.0.0/8"))
            .chain(ChainSpec.named("metrics").pattern("/metrics").matcher("office").unfiltered())
            .chain(ChainSpec.named("api").pattern("/api/**").exclude("/api/docs/**"))
            .member("token")
            .chain(ChainSpec.named("web"))
            .member("session")
            .member(MemberSpec.of("csrf").methods("POST"))
            .build();

    String page = Files.readString(PAGE);
    assertThat(Files.readString(SOURCE))
        .containsIgnoringWhitespaces(page.split("```(java)?", -1)[1]);
    assertThat(page)
        .contains(
            "\n" + proxy + "\n```", "\n" + proxy.explain("GET", "/api/docs/index.html") + "\n```");
  }
}
