package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.annotation.Import;

/** It runs on Boot 3.3 and on Boot 3.4. */
@Tag("old-boot")
class OldestBootTest {
  @Test
  void startsOrNamesTheOldestVersion() throws Exception {
    String version = SpringBootVersion.getVersion();
    assertThat(version).startsWith(System.getProperty("expected.boot"));
    if (version.startsWith("3.3.")) {
      assertThat(BootApp.refusal(() -> BootApp.start(List.of(Small.class))))
          .contains("Spring Framework 6.2", "Spring Boot has from 3.4", "this is 6.1.");
    } else {
      try (BootApp app = BootApp.start(List.of(Small.class))) {
        assertThat(app.get("/once")).isEqualTo(Reply.ok("single"));
      }
    }
  }

  @Import(BootApp.TestMembers.class)
  static class Small {}
}
