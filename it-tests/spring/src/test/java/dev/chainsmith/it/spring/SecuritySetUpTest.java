package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** No set-up lets a routed request skip its Spring Security chain. */
@ExtendWith(OutputCaptureExtension.class)
class SecuritySetUpTest {
  private static final String SECURED = "spring.autoconfigure.exclude=";

  private static final Compiled APP =
      Compiled.of(
          """
          @SpringBootApplication
          @ChainConfig(guards = SecurityFilterChain.class)
          @Chain(name = "api", pattern = "/api/**")
          class App {
            static HttpSecurity basic(HttpSecurity http, String realm) throws Exception {
              return http.authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
                  .httpBasic(basic -> basic.realmName(realm));
            }

            @Bean
            @Profile("!dev & !neither")
            @ChainMember(order = 700, optional = true)
            SecurityFilterChain production(HttpSecurity http) throws Exception {
              return basic(http, "production").build();
            }

            @Bean
            @Profile("dev | both")
            @ChainMember(order = 700, optional = true)
            SecurityFilterChain development(HttpSecurity http) throws Exception {
              return basic(http, "development").build();
            }

            @Bean
            @ChainMember(chain = "api", order = 700)
            SecurityFilterChain api(HttpSecurity http, Audit audit, @Value("${api:}") String how) throws Exception {
              return switch (how) {
                case "narrow" -> basic(http, "api").securityMatcher("/api/only").build();
                case "twice" -> basic(http, "api")
                    .addFilterAfter(audit, org.springframework.security.web.csrf.CsrfFilter.class).build();
                case "null" -> null;
                case "bare" -> http.exceptionHandling(handling -> handling.disable()).build();
                default -> basic(http, "api").build();
              };
            }

            @Component
            @ChainMember(chain = "*", order = 800)
            static class Audit extends TrailFilter {
              Audit() {
                super("audit");
              }
            }

            @Bean
            @Profile("stranger")
            SecurityFilterChain stranger(HttpSecurity http) throws Exception {
              return http.securityMatcher("/api/open/**").build();
            }

            @Bean
            @Profile("ignoring")
            WebSecurityCustomizer ignoring() {
              return web -> web.ignoring().requestMatchers("/api/docs/**");
            }

            @Bean
            @Profile("debug")
            WebSecurityCustomizer debug() {
              return web -> web.debug(true);
            }

            @Bean
            @Profile("registered")
            FilterRegistrationBean<Filter> again() {
              return new FilterRegistrationBean<>(new DelegatingFilterProxy("springSecurityFilterChain"));
            }

            @Bean
            @Profile("early")
            FilterRegistrationBean<Filter> early(SecurityFilterChain api) {
              return new FilterRegistrationBean<>((in, out, chain) -> chain.doFilter(in, out));
            }

            @RestController
            static class Pages {
              @GetMapping({"/page", "/api/page"})
              String page() {
                return "page";
              }
            }
          }
          """);

  @ParameterizedTest
  @CsvSource({
    "spring.profiles.active=none, production",
    "spring.profiles.active=dev, development",
    "spring.profiles.active=debug, production",
    "spring.profiles.active=early, production",
    "spring.main.lazy-initialization=true, production"
  })
  void eachPathGetsItsChain(String property, String realm) throws Exception {
    try (BootApp app = APP.start(SECURED, property)) {
      assertThat(challenge(app, "/page")).contains(realm);
      assertThat(app.get("/api/page").status()).isEqualTo(401);
      assertThat(app.bean(ServletContext.class).getFilterRegistrations())
          .doesNotContainKey("springSecurityFilterChain");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spring.profiles.active=neither|but none is|@Profile(\"!dev\")",
        "spring.profiles.active=both|[development, production] are|@Profile(\"!dev\")",
        "spring.profiles.active=stranger|bean stranger is no member|put @ChainMember(chain = ",
        "spring.profiles.active=ignoring|web.ignoring()|@Chain(name = \"ignored\", pattern = \"/api/docs/**\", unfiltered = true)",
        "spring.profiles.active=registered|would run twice|remove that registration",
        "api=twice|audit would run twice|remove its addFilter call",
        "api=null|Member api is not among Spring Security's chains|return a chain"
      })
  void whatWouldVoidTheProofsStopsStartUp(String property, String cause, String fix) {
    assertThat(APP.refusal(SECURED, property)).contains(cause, fix);
  }

  @Test
  void aSecurityMatcherIsWarnedOfAndSkipsNothing(CapturedOutput output) throws Exception {
    try (BootApp app = APP.start(SECURED, "api=narrow", "logging.level.dev.chainsmith=warn")) {
      assertThat(output).containsOnlyOnce("has a securityMatcher, which is not asked");
      assertThat(app.get("/api/page").status()).isEqualTo(401);
    }
  }

  @Test
  void aChainWithNoEntryPointStillLetsNobodyIn() throws Exception {
    try (BootApp app = APP.start(SECURED, "api=bare")) {
      assertThat(app.get("/api/page").status()).isIn(401, 403);
    }
  }

  private static String challenge(BootApp app, String url) throws Exception {
    return new Browser(app.port()).get(url).headers().firstValue("WWW-Authenticate").orElse("");
  }
}
