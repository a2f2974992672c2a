package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static dev.chainsmith.it.spring.Baselines.rows;
import static dev.chainsmith.it.spring.Baselines.tableOf;
import static dev.chainsmith.it.spring.Baselines.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The access table, on what only one of the two Boot lines has. */
class AccessVersionsTest {
  private static final String IMPORTS =
      """
      import org.springframework.security.access.prepost.PreAuthorize;
      import org.springframework.security.config.annotation.method.configuration.*;
      """;

  @Test
  void whatOnlyThisLineHasIsRead(@TempDir Path folder) throws Exception {
    if (Compiled.ON_BOOT_3) {
      theOlderDslIsCustomAndNoFault(folder.resolve("access.md"));
    } else {
      versionsAndFactorsAreSpeltOut();
    }
  }

  private static void theOlderDslIsCustomAndNoFault(Path file) throws Exception {
    String source =
        """
        @SpringBootApplication @EnableGlobalMethodSecurity(prePostEnabled = true) class App {
          @Bean @Order(1) SecurityFilterChain old(HttpSecurity http) throws Exception {
            return http.securityMatcher("/old/**").authorizeRequests(rules -> rules.anyRequest().hasRole("A")).build();
          }
          @Bean PERMIT_ALL
        }
        @RestController class Pages {
          @GetMapping({"/old/page", "/{area}/any/**"}) public void page() {}
          @PreAuthorize("hasRole('B')") @GetMapping("/new/any/{id}") public void voted() {}
        }
        """;
    try (BootApp app =
        Compiled.withoutProcessor(IMPORTS + source)
            .start(SECURED, "spring.mvc.pathmatch.matching-strategy=ant-path-matcher")) {
      AccessTable table = AccessTable.of(app.context());
      assertThat(table.who("GET", "/old/page")).isEqualTo("custom(FilterSecurityInterceptor)");
      assertThat(table.who("GET", "/new/any/7")).startsWith("custom(").contains("hasRole('B')");
      assertThat(table.who("GET", "/new/any/7/8")).isEqualTo("anyone");
      assertThat(app.get("/new/any/7").status()).isEqualTo(401);
      assertThat(app.get("/new/any/7/8").status()).isEqualTo(200);
      assertThat(update(table, file)).isEmpty();
    }
  }

  private static void versionsAndFactorsAreSpeltOut() {
    String source =
        """
        @SpringBootApplication @EnableMethodSecurity
        @org.springframework.security.config.annotation.authorization.EnableMultiFactorAuthentication(authorities = "FACTOR_OTT")
        class App {
          @Bean SecurityFilterChain site(HttpSecurity http) {
            return http.authorizeHttpRequests(rules -> rules.requestMatchers("/both").hasAllRoles("A", "B").anyRequest().permitAll()).build();
          }
        }
        @RestController class Orders {
          @GetMapping("/both") void both() {}
          @PreAuthorize("hasRole('OLD')") @GetMapping(path = "/orders", version = "1") void one() {}
          @PreAuthorize("hasAllAuthorities('N', 'M')") @GetMapping(path = "/orders", version = "2+") void two() {}
        }
        """;
    AccessTable table =
        tableOf(
            Compiled.withoutProcessor(IMPORTS + source),
            "spring.mvc.apiversion.use.header=X-Version");
    assertThat(rows(table))
        .contains(
            "GET /both = FACTOR_OTT and ROLE_A and ROLE_B",
            "GET /orders with version 1 = FACTOR_OTT and ROLE_OLD",
            "GET /orders with version 2+ = FACTOR_OTT and M and N");
    assertThat(table.who("GET", "/orders"))
        .isEqualTo("(FACTOR_OTT and M and N) or (FACTOR_OTT and ROLE_OLD)");
  }
}
