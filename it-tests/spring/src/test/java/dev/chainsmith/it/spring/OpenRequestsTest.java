package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;

/** {@code OpenRequests} matches what surely goes to something declared open, and no more. */
class OpenRequestsTest {
  private static final String LIBRARY =
      """
      @RestController class Dictionary {
        @GetMapping("/dict/{id}") String word() { return "word"; }
        @GetMapping("/about") String about() { return "about"; }
      }
      """;
  private static final String SOURCE =
      """
      import org.springframework.security.web.authentication.switchuser.SwitchUserFilter;
      import org.springframework.security.web.util.matcher.RequestMatcher;
      @SpringBootApplication
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"GET /**/*.js", "GET /about", "/ping", "GET /feed"})
      public class App {
        @Bean @ChainMember
        SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
          return http.authorizeHttpRequests(rules -> rules.requestMatchers(open).permitAll().anyRequest().denyAll())
              .addFilter(switchUser()).addFilterAfter(otherSwitches(), SwitchUserFilter.class).csrf(csrf -> csrf.disable()).build();
        }
        static Filter switchUser() {
          return ready(new SwitchUserFilter());
        }
        static Filter otherSwitches() {
          var moved = new SwitchUserFilter();
          moved.setSwitchUserUrl("/login/moved");
          var both = new org.springframework.web.filter.CompositeFilter();
          both.setFilters(List.of(ready(moved)));
          return both;
        }
        @Bean @Profile("own") SwitchUserFilter ownSwitch() {
          return ready(new SwitchUserFilter() {
            protected boolean requiresSwitchUser(HttpServletRequest in) { return in.getRequestURI().equals("/login/own"); }
          });
        }
        static SwitchUserFilter ready(SwitchUserFilter filter) {
          filter.setUserDetailsService(new InMemoryUserDetailsManager(User.withUsername("bob").password("x").roles("ADMIN").build()));
          filter.setSuccessHandler((in, out, user) -> out.setStatus(200));
          filter.afterPropertiesSet();
          return filter;
        }
        @RestController @CrossOrigin static class Login {
          @Unguarded("public") @PostMapping("/login/{provider}") String with() { return "form"; }
          @DeleteMapping("/login/{provider}") String unlink() { return "unlinked"; }
        }
        @Bean Object matchersSeen(org.springframework.beans.factory.ObjectProvider<RequestMatcher> one,
            Optional<List<RequestMatcher>> all) {
          return "matchers: " + one.getIfAvailable() + " " + all.orElse(List.of());
        }
        @Bean ServletRegistrationBean<HttpServlet> ping() {
          return new ServletRegistrationBean<>(new HttpServlet() {
            @Override protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
          }, "/ping", "/private.js", "/feed");
        }
        @Bean ServletRegistrationBean<HttpServlet> rpc() {
          return new ServletRegistrationBean<>(new HttpServlet() {
            @Override protected void service(HttpServletRequest in, HttpServletResponse out) {}
          }, "/rpc.js");
        }
        @RestController @RequestMapping("/users") static class Users {
          @Unguarded("public") @GetMapping("/{id}") String one() { return "one"; }
          @DeleteMapping("/{id}") String delete() { return "deleted"; }
          @GetMapping("/export") String export() { return "all"; }
          @GetMapping(path = "/audit", params = "full") String audit() { return "audit"; }
          @Unguarded("public") @GetMapping("/broken") String broken() { throw new IllegalStateException("broken"); }
        }
        @RestController @Unguarded("public") static class News {
          @GetMapping("/news") String news() { return "news"; }
          @Behind(SecurityFilterChain.class) @GetMapping("/news/mine") String mine() { return "mine"; }
        }
      }
      """;

  private static BootApp app;

  @BeforeAll
  static void start() {
    app =
        Compiled.withLibrary(LIBRARY, SOURCE)
            .with("static/js/app.js", "js")
            .with("static/secret.txt", "secret")
            .start("spring.autoconfigure.exclude=", "logging.level.org.apache.catalina=off");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource({
    "GET,/users/7,true",
    "HEAD,/users/7,true",
    "GET,/users/%37,true",
    "GET,/news,true",
    "GET,/about,true",
    "GET,/js/app.js,true",
    "GET,/ping,true",
    "DELETE,/users/7,false",
    "GET,/users/export,false",
    "GET,/users/%65xport,false",
    "GET,/users/audit,false",
    "GET,/news/mine,false",
    "GET,/dict/a.js,false",
    "GET,/secret.txt,false",
    "POST,/about,false"
  })
  void theMatcherTheTableAndTheServerAgree(String method, String path, boolean isOpen)
      throws Exception {
    assertThat(app.send(method, path).status()).isEqualTo(isOpen ? 200 : 403);
    // Our own check would refuse the closed ones too, so the rules are asked alone.
    assertThat(app.bean(WebInvocationPrivilegeEvaluator.class).isAllowed("", path, method, null))
        .isEqualTo(isOpen);
    if (!path.contains("%") && !method.equals("POST")) {
      assertThat(AccessTable.of(app.context()).who(method, path))
          .isEqualTo(isOpen ? "anyone" : "nobody");
    }
  }

  @Test
  void switchingTheUserIsLeftToTheLaterRules() throws Exception {
    assertThat(app.send("POST", "/login/github").status()).isEqualTo(200);
    assertThat(app.send("POST", "/login/impersonate?username=bob").status()).isEqualTo(403);
    assertThat(app.send("POST", "/login/moved?username=bob").status()).isEqualTo(403);
    AccessTable table = AccessTable.of(app.context());
    assertThat(table.who("POST", "/login/github")).isEqualTo("anyone");
    assertThat(table.who("POST", "/login/impersonate")).isEqualTo("nobody");
  }

  @ParameterizedTest
  @CsvSource({
    "POST,/login/github,200",
    "DELETE,/login/github,403",
    "GET,/rpc.js,403",
    "GET,/feed,200"
  })
  void aPreflightGoesByTheRequestThatItAnnounces(String method, String path, int status)
      throws Exception {
    String[] headers = {"Origin", "https://shop.example", "Access-Control-Request-Method", method};
    assertThat(app.send("OPTIONS", path, headers).status()).isEqualTo(status);
  }

  @Test
  void aSwitchThatDecidesInItsOwnCodeIsAsked() throws Exception {
    try (BootApp own =
        Compiled.withLibrary(LIBRARY, SOURCE)
            .start("spring.autoconfigure.exclude=", "spring.profiles.active=own")) {
      assertThat(own.send("POST", "/login/own?username=bob").status()).isEqualTo(403);
      assertThat(own.send("POST", "/login/github").status()).isEqualTo(200);
      assertThat(AccessTable.of(own.context()).who("POST", "/login/github"))
          .startsWith("not custom(");
    }
  }

  @Test
  void anErrorPageIsOpen() throws Exception {
    Reply reply = app.get("/users/broken");
    assertThat(reply.status()).isEqualTo(500);
    assertThat(reply.body()).contains("Internal Server Error");
  }

  @Test
  void itIsNotAmongTheApplicationsMatchers() {
    assertThat(app.context().getBean("matchersSeen")).isEqualTo("matchers: null []");
  }
}
