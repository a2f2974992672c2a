package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The fixes for a chain, a handler or a member that the application's own scan does not bring. */
@ExtendWith(OutputCaptureExtension.class)
class LibraryFixesTest {
  private static final Alternatives SECURITY =
      new Alternatives(
"""
@Configuration @ConditionalOnProperty(name = "hooks", matchIfMissing = true) class HooksLibrary {
  @Bean @ChainMember(chain = "hooks", pattern = "/hooks/**")
  SecurityFilterChain hooks(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(rules -> rules.anyRequest().denyAll()).build();
  }
}
@RestController class Docs { @GetMapping("/docs/a") String page() { return "docs"; } }
""",
"""
@EnableWebMvc @EnableWebSecurity @ComponentScan
@ChainConfig(guards = SecurityFilterChain.class«¦, include = HooksLibrary.class¦»«¦, unguarded = "/docs/**"»)
«¦@Chain(name = "ignored", pattern = "/docs/**", unfiltered = true)»
class App {
  @Bean @ChainMember PERMIT_ALL
  @Bean UserDetailsService users() { return new InMemoryUserDetailsManager(); }
  «@Bean @Profile("ignoring") WebSecurityCustomizer ignoring() { return web -> web.ignoring().requestMatchers("/docs/**"); }¦»
}
""");

  @Test
  void aChainIsIncludedOrSwitchedOffAndAHandlerGetsAnEntry() throws Exception {
    Compiled faulty = SECURITY.faulty();
    assertThatThrownBy(() -> Mended.Mocked.start(faulty))
        .hasStackTraceContaining(
            "If it comes from a library, switch it off, or if it has @ChainMember there, name its class in");
    assertThatThrownBy(
            () -> Mended.Mocked.start(faulty, "hooks=false", "spring.profiles.active=ignoring"))
        .hasStackTraceContaining("or an unguarded entry if its source is not yours");

    try (Mended.Mocked included = Mended.Mocked.start(SECURITY.after(1))) {
      assertThat(included.get("/hooks/a").status()).isEqualTo(403);
      assertThat(included.get("/docs/a")).isEqualTo(Reply.ok("docs"));
    }
    try (Mended.Mocked switchedOff = Mended.Mocked.start(SECURITY.after(2), "hooks=false")) {
      assertThat(switchedOff.get("/hooks/a").status()).isEqualTo(404);
    }
  }

  @Test
  void aMemberThatIsNotScannedIsReplacedOrLeftOut(CapturedOutput log) throws Exception {
    Alternatives app =
        new Alternatives(
            "",
"""
@EnableWebMvc @Import({FilterChainConfiguration.class, Page.class})
class App {
  «¦@Bean Token own() { return new Token("own"); }¦»
}
@Component @ChainMember«¦¦(optional = true) @Profile("never")»
class Token extends TrailFilter {
  Token() { this("token"); }
  Token(String name) { super(name); }
}
@RestController class Page { @GetMapping("/") String page(HttpServletRequest in) { return Trail.of(in); } }
""");
    List<String> trails = List.of("token", "own", "");
    for (int fix = 0; fix < trails.size(); fix++) {
      try (Mended.Mocked started = Mended.Mocked.start(app.after(fix))) {
        assertThat(started.get("/")).isEqualTo(Reply.ok(trails.get(fix)));
      }
    }
    assertThat(log)
        .containsOnlyOnce("To replace it, define a bean of its type. To leave it out, mark it");
  }
}
