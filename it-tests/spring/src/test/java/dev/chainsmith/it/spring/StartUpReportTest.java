package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Each line of the report at start-up, and that following it ends the report. */
@ExtendWith(OutputCaptureExtension.class)
class StartUpReportTest {
  private static final String SITE =
      """
      @SpringBootApplication
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {%s})
      public class App {
        @Bean @ChainMember
        SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
          return http.authorizeHttpRequests(rules -> rules%s.anyRequest().authenticated())
              .formLogin(form -> form.loginPage("/login").permitAll()).build();
        }
        @RestController static class Pages {
          %s @GetMapping("/login") String login() { return "form"; }
          @GetMapping("/orders") String orders() { return "orders"; }
        }
      }
      """;
  private static final String SECURED = "spring.autoconfigure.exclude=";
  private static final String OPEN = "@Unguarded(\"why\")";
  private static final String STYLES =
      ".requestMatchers(org.springframework.http.HttpMethod.GET, \"/css/**\", \"/built-later/**\").permitAll()";
  private static final String ONE_LIST = ".requestMatchers(open).permitAll()";
  private static final String ADMIN = ".requestMatchers(\"/admin/**\").hasRole(\"ADMIN\")";
  private static final String PLAIN =
      """
      import org.springframework.web.servlet.function.*;
      @SpringBootApplication
      @ChainConfig(guards = App.Token.class, unguarded = {%s})
      public class App {
        @ChainMember(pattern = {%s}) public static class Token extends HttpFilter {}
        @Bean RouterFunction<ServerResponse> status() {
          return RouterFunctions.route().GET("/status", request -> ServerResponse.ok().build()).build();
        }
        @RestController static class Pages {
          @GetMapping("/api/orders") String orders() { return "orders"; }
        }
      }
      """;

  private static Compiled site(String entries, String rules, String onLogin) {
    return withFiles(Compiled.of(SITE.formatted(entries, rules, onLogin)));
  }

  private static Compiled withFiles(Compiled app) {
    return app.with("static/css/site.css", "css").with("static/admin/tools.js", "js");
  }

  @Test
  void aLoginLoopComesFirstAndTheLinesToPasteEndIt(CapturedOutput log) throws Exception {
    String entries;
    try (Reported first = Reported.start(site("", STYLES, ""), log, SECURED)) {
      assertThat(first.report().lines().limit(2))
          .satisfiesExactly(
              line -> assertThat(line).contains("ERROR"),
              line -> assertThat(line).startsWith("The login page redirects to itself"));
      assertThat(first.report())
          .contains("put " + OPEN + " on App.Pages.login()")
          .doesNotContain("orders", "tools.js", "narrow it");
      assertThat(first.app().get("/login").status()).isEqualTo(302);
      entries = first.entries();
      assertThat(entries).isEqualTo("\"GET /built-later/**\", \"GET /css/**\"");
    }
    try (Reported second =
        Reported.start(
            site(entries, STYLES, OPEN), log, SECURED, "logging.level.dev.chainsmith=info")) {
      assertThat(second.report()).isEmpty();
      assertThat(log.getAll())
          .containsPattern("Chainsmith runs 1 chain with 1 member, and has checked \\d+ endpoints");
      assertThat(second.app().get("/login").status()).isEqualTo(200);
      assertThat(second.app().get("/css/site.css").status()).isEqualTo(200);
      assertThat(second.app().get("/orders").status()).isEqualTo(302);
    }
  }

  @Test
  void openRequestsBeforeAStricterRuleIsTold(CapturedOutput log) throws Exception {
    String entries = "\"GET /**/*.js\"";
    try (Reported early = Reported.start(site(entries, ONE_LIST + ADMIN, OPEN), log, SECURED)) {
      assertThat(early.report())
          .contains("WARN", "before a stricter rule", "/admin/**", "just before anyRequest()");
      assertThat(early.app().get("/admin/tools.js").status()).isEqualTo(200);
    }
    try (Reported moved = Reported.start(site(entries, ADMIN + ONE_LIST, OPEN), log, SECURED)) {
      assertThat(moved.report()).isEmpty();
      assertThat(moved.app().get("/admin/tools.js").status()).isEqualTo(302);
    }
  }

  @Test
  void anExceptionFromAWiderRuleIsNotTold(CapturedOutput log) throws Exception {
    try (Reported started =
        Reported.start(site("\"GET /admin/tools.js\"", ONE_LIST + ADMIN, OPEN), log, SECURED)) {
      assertThat(started.report()).isEmpty();
      assertThat(started.app().get("/admin/tools.js").status()).isEqualTo(200);
    }
  }

  @Test
  void anOpenHandlerThatSharesItsRequestsIsTold(CapturedOutput log) throws Exception {
    String shared =
        OPEN
            + " @GetMapping(\"/news\") String news() { return \"news\"; }"
            + " @GetMapping(path = \"/news\", params = \"drafts\") String drafts() { return \"drafts\"; } "
            + OPEN;
    try (Reported first = Reported.start(site("", ONE_LIST, shared), log, SECURED)) {
      assertThat(first.report())
          .contains("news() on /news, since App.Pages.drafts() may get GET /news too");
      assertThat(first.app().get("/news").status()).isEqualTo(302);
    }
  }

  @Test
  void anEntryThatExcusesNothingIsTold(CapturedOutput log) throws Exception {
    try (Reported started = Reported.start(site("\"GET /orders\"", ONE_LIST, OPEN), log, SECURED)) {
      assertThat(started.report())
          .contains(
              "\"GET /orders\" matches GET /orders",
              "Pages.orders() still needs a guard",
              "Fix: remove the entry");
      assertThat(started.app().get("/orders").status()).isEqualTo(302);
    }
  }

  @Test
  void theAccessTablesFaultsAreTold(CapturedOutput log) throws Exception {
    String hidden =
        ".requestMatchers(\"/orders/**\").authenticated().requestMatchers(\"/orders\").hasRole(\"ADMIN\")";
    try (Reported started = Reported.start(site("", hidden + ONE_LIST, OPEN), log, SECURED)) {
      assertThat(started.report()).contains("The access table has these faults:", "/orders/**");
    }
  }

  @Test
  void aMockServersClassPathIsNotTakenForFiles(CapturedOutput log) {
    String test =
        "@SpringBootTest(classes = App.class) class Checks { @Test void starts(@Autowired App app) {} }";
    Compiled app = Compiled.of(Compiled.TEST_IMPORTS + PLAIN.formatted("", "\"/api/**\"") + test);
    assertThat(app.passedTests("Checks")).isEqualTo(1);
    assertThat(log).contains("add \"GET /status\" to").doesNotContain("/META-INF/**");
  }

  @Test
  void underAPlainGuardFilesAndFunctionsAreToldWithBothFixes(CapturedOutput log) throws Exception {
    try (Reported first =
        Reported.start(withFiles(Compiled.of(PLAIN.formatted("", "\"/api/**\""))), log)) {
      assertThat(first.report())
          .contains(
              "Fix: have Token run on \"/admin/**\", or if it is open on purpose, add \"GET /admin/**\" to",
              "add \"GET /css/**\" to",
              "add \"GET /status\" to");
      assertThat(first.app().get("/status").status()).isEqualTo(403);
    }
    String fixed =
        PLAIN.formatted("\"GET /css/**\", \"GET /status\"", "\"/api/**\", \"/admin/**\"");
    try (Reported second = Reported.start(withFiles(Compiled.of(fixed)), log)) {
      assertThat(second.report()).isEmpty();
      for (String path : List.of("/status", "/css/site.css", "/admin/tools.js")) {
        assertThat(second.app().get(path).status()).as(path).isEqualTo(200);
      }
    }
  }
}
