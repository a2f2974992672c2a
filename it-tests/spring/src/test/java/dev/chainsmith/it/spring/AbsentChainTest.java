package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainProxy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A Spring Security chain that a profile has switched off leaves no path open unnoticed. */
@ExtendWith(OutputCaptureExtension.class)
class AbsentChainTest {
  private static final String SECURITY = "spring.autoconfigure.exclude=";
  private static final String LOGGED = "logging.level.dev.chainsmith=warn";

  private static final Compiled APP =
      Compiled.of(
          """
          @SpringBootApplication
          class App {
            static SecurityFilterChain open(HttpSecurity http) throws Exception {
              return http.authorizeHttpRequests(rules -> rules.anyRequest().permitAll()).build();
            }
            @Bean @Profile("dev") @ChainMember(chain = "docs", order = 1, pattern = "/v3/api-docs/**", optional = true)
            SecurityFilterChain docs(HttpSecurity http) throws Exception {
              return open(http);
            }
            @Bean @Profile("dev") @ChainMember(chain = "hooks", order = 1, pattern = "/hooks/**", optional = true)
            SecurityFilterChain hooks(HttpSecurity http) throws Exception {
              return open(http);
            }
            @Bean @ChainMember(chain = "hooks", order = 2, pattern = "/hooks/**")
            Filter signature() {
              return new TrailFilter("signature");
            }
            @Bean @Profile("dev") @ChainMember(chain = "debug", order = 2, pattern = "/debug/**", optional = true)
            Filter debug() {
              return new TrailFilter("debug");
            }
            @Bean @ChainMember(chain = "*", order = 0)
            Filter log() {
              return new TrailFilter("log");
            }
            @Bean @ChainMember(order = 1)
            SecurityFilterChain site(HttpSecurity http) throws Exception {
              return http.authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
                  .httpBasic(Customizer.withDefaults()).build();
            }
          }
          @RestController
          class Pages {
            @GetMapping({"/v3/api-docs", "/hooks/a", "/debug/a"})
            String page(HttpServletRequest request) {
              return Trail.of(request);
            }
          }
          """);

  @Test
  void withoutItsOnlyMemberAChainTakesNothing(CapturedOutput log) throws Exception {
    try (BootApp app = APP.start(SECURITY, LOGGED)) {
      assertThat(app.get("/v3/api-docs").status()).isEqualTo(401);
      assertThat(app.bean(FilterChainProxy.class).explain("GET", "/v3/api-docs").toString())
          .contains("passed over \"docs\": it needs docs, which is absent");
      assertThat(app.get("/hooks/a")).isEqualTo(Reply.ok("log signature"));
      assertThat(app.get("/debug/a")).isEqualTo(Reply.ok("log"));
    }
    assertThat(log.getAll().lines().filter(line -> line.contains("no security chain runs")))
        .singleElement()
        .asString()
        .contains("chain \"hooks\"", "/hooks/**");
  }

  @Test
  void withItTheChainIsThere(CapturedOutput log) throws Exception {
    try (BootApp app = APP.start(SECURITY, LOGGED, "spring.profiles.active=dev")) {
      assertThat(app.get("/v3/api-docs")).isEqualTo(Reply.ok("log"));
    }
    assertThat(log).doesNotContain("no security chain runs");
  }
}
