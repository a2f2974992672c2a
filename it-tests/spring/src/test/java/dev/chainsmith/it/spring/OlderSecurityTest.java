package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.chainsmith.runtime.spring.AccessTable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * One application on a Spring Security whose rules cannot be read, and on those that the fix names.
 */
class OlderSecurityTest {
  private static AccessTable table() {
    return Baselines.tableOf(
        Compiled.withoutProcessor(
            """
            @SpringBootApplication class App {}
            @RestController class Pages { @GetMapping("/orders") void orders() {} }
            """));
  }

  @Test
  @Tag("old-boot")
  void thereIsNoTableOnSpringSecurity64() {
    assertThatIllegalStateException()
        .isThrownBy(OlderSecurityTest::table)
        .withMessageContaining("this release of Chainsmith cannot read this version")
        .withMessageEndingWith("Fix: use Spring Security 6.5 or 7, as Spring Boot 3.5 and 4 do.");
  }

  @Test
  void thereIsOneOnALaterVersion() {
    assertThat(table().who("GET", "/orders")).isEqualTo("signed in");
  }
}
