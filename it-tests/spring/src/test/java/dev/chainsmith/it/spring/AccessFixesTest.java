package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static dev.chainsmith.it.spring.Baselines.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.chainsmith.runtime.spring.AccessTable;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fix for a fault in the access table is followed, and the rule then does what was meant. */
class AccessFixesTest {
  private static final String[] ADA = {"Authorization", Client.basic("ada", "secret")};
  private static final Alternatives SHOP =
      new Alternatives(
          "",
"""
import static org.springframework.http.HttpMethod.*;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.*;

@SpringBootApplication @EnableMethodSecurity class App {
  @Bean UserDetailsService accounts() {
    return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").roles("USER").build());
  }
  @Bean WebSecurityCustomizer ignored() { return web -> web.ignoring().requestMatchers("/docs/«**¦open»"); }
  @Bean @Order(1) SecurityFilterChain hooks(HttpSecurity http) throws Exception {
    return http.securityMatcher("/hooks/«**¦open¦=»").httpBasic(Customizer.withDefaults()).authorizeHttpRequests(rules -> rules
        «¦¦.requestMatchers("/hooks/deploy").hasRole("ADMIN")»
        .anyRequest().permitAll()).build();
  }
  @Bean @Order(2) SecurityFilterChain site(HttpSecurity http) throws Exception {
    return http.httpBasic(Customizer.withDefaults()).authorizeHttpRequests(rules -> rules
        «.requestMatchers("/hooks/deploy").hasRole("ADMIN")¦=¦»
        .requestMatchers("/docs/secret").hasRole("ADMIN")
        .requestMatchers(«GET, ¦»"/reports").hasRole("ADMIN")
        «.requestMatchers("/api/**").authenticated()¦»
        .requestMatchers("/api/admin/**").hasRole("ADMIN")
        «¦.requestMatchers("/api/**").authenticated()»
        .anyRequest().authenticated()).build();
  }
}
interface Audited { @PreAuthorize("hasRole('ADMIN')") void audit(); }
class Base { «¦@PreAuthorize("hasRole('ADMIN')")» @GetMapping("/audit") public void audit() {} }
@RestController class Audits extends Base implements Audited {}
@RestController class Pages {
  @GetMapping({"/hooks/open", "/hooks/deploy", "/docs/open", "/docs/secret", "/reports", "/api/own", "/api/admin/users"}) void page() {}
}
""");

  /** Telling the two apart in one segment takes more than a million places. */
  private static final Alternatives ENTANGLED =
      new Alternatives(
          "",
"""
@SpringBootApplication class App {
  @Bean UserDetailsService accounts() {
    return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").roles("USER").build());
  }
  @Bean SecurityFilterChain site(HttpSecurity http) throws Exception {
    return http.httpBasic(Customizer.withDefaults()).authorizeHttpRequests(rules -> rules
        .requestMatchers("«¦/keys¦»/*a«????????????¦????????????¦??»").hasRole("ADMIN")
        .requestMatchers("«¦/notes¦»/*b«????????????¦????????????¦??»").hasRole("USER")
        .anyRequest().denyAll()).build();
  }
}
@RestController class Pages { @GetMapping({"«¦/keys¦»/{id}", "«/¦/notes/{id}¦/»"}) void page() {} }
""");

  private static final List<String> FOR_ADMINS =
      List.of("/hooks/deploy", "/docs/secret", "/reports", "/api/admin/users", "/audit");

  @TempDir Path folder;

  private String faultsOf(BootApp app) {
    return update(AccessTable.of(app.context()), folder.resolve("access.md"));
  }

  @Test
  void eachIsTold() throws Exception {
    try (BootApp app = SHOP.faulty().start(SECURED)) {
      assertThat(faultsOf(app))
          .contains(
              "example: GET /hooks/deploy\n    Fix: narrow the earlier chain, or move the rule into it.",
              "example: GET /docs/secret\n    Fix: narrow web.ignoring() of /docs/**.",
              "Fix: leave the method out of the matcher that names GET",
              "Fix: move it above the rule /api/**.",
              "If it is there, repeat the annotation on the method.");
      for (String path : FOR_ADMINS) {
        assertThat(app.send("HEAD", path, ADA).status()).as(path).isEqualTo(200);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void eachFixWorks(int fix) throws Exception {
    try (BootApp app = SHOP.after(fix).start(SECURED)) {
      assertThat(faultsOf(app)).isEmpty();
      for (String path : FOR_ADMINS) {
        assertThat(app.send("HEAD", path, ADA).status()).as(path).isEqualTo(403);
      }
      for (String path : List.of("/hooks/open", "/docs/open", "/api/own")) {
        assertThat(app.get(path, ADA).status()).as(path).isEqualTo(200);
      }
    }
  }

  @Test
  void patternsThatCombineInTooManyWaysAreSetApartOrMadeSimpler() throws Exception {
    assertThatIllegalStateException()
        .isThrownBy(() -> Baselines.tableOf(ENTANGLED.faulty()))
        .withMessageContainingAll(
            "the patterns that overlap ",
            "*a????????????",
            "too many ways",
            "start those patterns with literal segments, or use fewer wildcards after a * or **")
        .withMessageNotContaining("Glob");

    try (BootApp app = ENTANGLED.after(1).start(SECURED)) {
      AccessTable table = AccessTable.of(app.context());
      assertThat(table.who("GET", "/keys/a123456789012")).isEqualTo("ROLE_ADMIN");
      assertThat(table.who("GET", "/notes/b123456789012")).isEqualTo("ROLE_USER");
      assertThat(app.get("/keys/a123456789012", ADA).status()).isEqualTo(403);
      assertThat(app.get("/notes/b123456789012", ADA).status()).isEqualTo(200);
    }
    try (BootApp app = ENTANGLED.after(2).start(SECURED)) {
      assertThat(AccessTable.of(app.context()).who("GET", "/b12")).isEqualTo("ROLE_USER");
      assertThat(app.get("/b12", ADA).status()).isEqualTo(200);
    }
  }
}
