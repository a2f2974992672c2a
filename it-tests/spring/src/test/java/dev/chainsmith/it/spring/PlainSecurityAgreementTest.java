package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;

/** Settings of Spring Security that mean the same whether or not its chains are members. */
@ExtendWith(OutputCaptureExtension.class)
class PlainSecurityAgreementTest {
  private static final String SECURITY = "spring.autoconfigure.exclude=";
  private static final String LOGGED = "logging.level.dev.chainsmith=warn";
  private static final String ONLY_REQUESTS = "spring.security.filter.dispatcher-types=request";

  /** A line that starts with "+" is only in the form with members, one with "-" in the other. */
  private static final String SOURCE =
      """
      @SpringBootApplication
      class App {
        @Bean
      - @Order(1)
      + @ChainMember(chain = "api", order = 1, pattern = "/api/**")
        SecurityFilterChain api(HttpSecurity http) throws Exception {
          return http
      -       .securityMatcher("/api/**")
              .authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
              .httpBasic(Customizer.withDefaults()).build();
        }
        @Bean
      - @Order(2)
      + @ChainMember(order = 1)
        SecurityFilterChain site(HttpSecurity http, @Value("${explicit:true}") boolean explicit) throws Exception {
          return http.authorizeHttpRequests(rules -> rules
                  .requestMatchers("/public/**").permitAll().anyRequest().authenticated())
              .securityContext(context -> context.requireExplicitSave(explicit))
              .csrf(csrf -> csrf.disable()).formLogin(Customizer.withDefaults()).build();
        }
        @Bean
        UserDetailsService users() {
          return new InMemoryUserDetailsManager(
              User.withUsername("ada").password("{noop}a").build(), User.withUsername("bob").password("{noop}b").build());
        }
      }
      @RestController
      class Pages {
        @GetMapping("/me")
        String me(java.security.Principal user) {
          return user.getName();
        }
        @GetMapping("/public/broken")
        void broken() {
          throw new IllegalStateException("on purpose");
        }
        @RequestMapping("/public/forward")
        void forward(String to, HttpServletRequest in, HttpServletResponse out) throws Exception {
          in.getRequestDispatcher(to).forward(in, out);
        }
      }
      """;

  private static final String WITH_MEMBERS = SOURCE.replaceAll("(?m)^-.*\n|^\\+", "");
  private static final Compiled MEMBERS = Compiled.of(WITH_MEMBERS);
  private static final Compiled PLAIN =
      Compiled.withoutProcessor(SOURCE.replaceAll("(?m)^\\+.*\n|^-", ""));

  @Test
  void errorDispatchesCanBeLeftOutAndNoOthers(CapturedOutput log) throws Exception {
    for (Compiled form : List.of(PLAIN, MEMBERS)) {
      try (BootApp app = form.start(SECURITY, LOGGED, ONLY_REQUESTS)) {
        assertThat(app.get("/api/a").status()).isEqualTo(401);
        assertThat(app.get("/public/missing").status()).isEqualTo(404);
        assertThat(app.get("/public/broken").status()).isEqualTo(500);
        if (form.equals(MEMBERS)) {
          assertThat(app.get("/public/forward?to=/me").status()).isEqualTo(302);
        }
      }
    }
    assertThat(log).contains("leaves out [FORWARD, INCLUDE, ASYNC], but");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@ChainMember(order = 1, dispatchers = {DispatcherType.REQUEST, DispatcherType.ERROR})",
        "@ChainMember(order = 1)"
      })
  void whatTheSourceAsksForKeepsThem(String member, CapturedOutput log) throws Exception {
    String claim =
        member.contains("ERROR")
            ? ""
            : "@RequireFilter(member = \"site\", pattern = \"/error\", dispatchers = DispatcherType.ERROR) class Claims {}";
    Compiled form = Compiled.of(WITH_MEMBERS.replace("@ChainMember(order = 1)", member) + claim);
    try (BootApp app = form.start(SECURITY, LOGGED, ONLY_REQUESTS)) {
      assertThat(app.get("/public/missing").status()).isEqualTo(302);
    }
    assertThat(log.getAll()).containsPattern("ERROR], but site");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSignInByAForwardLasts(boolean explicit) throws Exception {
    for (Compiled form : List.of(PLAIN, MEMBERS)) {
      try (BootApp app = form.start(SECURITY, "explicit=" + explicit)) {
        Browser browser = new Browser(app.port());
        browser.form("POST", "/login", "username=ada&password=a");
        browser.form("POST", "/public/forward?to=/login", "username=bob&password=b");
        assertThat(browser.get("/me").body()).isEqualTo("bob");
      }
    }
  }

  @Test
  void thePrivilegeEvaluatorAnswersForAnyUri() {
    assertThat(privileges(MEMBERS)).isEqualTo(privileges(PLAIN)).contains("/public/a true");
  }

  private static List<String> privileges(Compiled form) {
    List<String> answers = new ArrayList<>();
    try (BootApp app = form.start(SECURITY)) {
      WebInvocationPrivilegeEvaluator evaluator = app.bean(WebInvocationPrivilegeEvaluator.class);
      for (String uri :
          "/public/a public/a api/a me ../me ./public/a /public/a?b=c /public/../me /api/a /../a //public/a http://localhost/public/a #top /public/a;b"
              .split(" ", -1)) {
        for (String context : new String[] {"", null, "/shop"}) {
          try {
            answers.add(uri + " " + evaluator.isAllowed(context, uri, "GET", null));
          } catch (IllegalArgumentException bySpring) {
            answers.add(uri + " " + bySpring.getMessage());
          }
        }
      }
    }
    return answers;
  }
}
