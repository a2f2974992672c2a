package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static dev.chainsmith.it.spring.Baselines.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/**
 * Where Spring Security's rules and the claims disagree, the start-up report, the access table and
 * the refusal of a request each offer fixes. Every one is followed, and silences all three.
 */
@ExtendWith(OutputCaptureExtension.class)
class ReportFixesTest {
  private static final Alternatives SITE =
      new Alternatives(
"""
@RestController class Library {
  @GetMapping("/dict/{id}") void word() {}
  @GetMapping("/terms") void terms() {}
}
""",
"""
import static org.springframework.http.HttpMethod.*;
@SpringBootApplication
@ChainConfig(guards = SecurityFilterChain.class, unguarded = {
    «"GET /orders", "GET /dict/a"¦¦"GET /dict/{id}", "/terms", "/css/**"»})
class App {
  @Bean @ChainMember
  SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
    return http.httpBasic(Customizer.withDefaults()).csrf(csrf -> csrf.disable()).authorizeHttpRequests(rules -> rules
        .requestMatchers("/logo", «"/about", "/terms", "/css/**", "/mine"¦"/help"¦=»).permitAll()
        .requestMatchers(«¦POST, »"/users/register").permitAll()
        .requestMatchers("/«*¦site»/faq").permitAll()
        «¦.requestMatchers("/prices").permitAll()¦»
        .requestMatchers("/prices/**").authenticated()
        .requestMatchers(open).permitAll()
        .anyRequest().authenticated()).build();
  }
}
@RestController class Pages {
  @Unguarded("why") @GetMapping({"/logo", "/site/faq"}) void open() {}
  «¦¦@Unguarded("why")» @GetMapping("/about") void about() {}
  «¦¦@Unguarded("why")» @GetMapping("/orders") void orders() {}
  «@Unguarded("why")¦=¦» @GetMapping("/prices") void prices() {}
  @Unguarded("why") @PostMapping("/users/register") void register() {}
  @GetMapping("/users/{id}") void user() {}
  @GetMapping("/files/{name}") void file() {}
  @Unguarded("why") @GetMapping("/news") void news() {}
  «¦¦@Unguarded("why")» @GetMapping(path = "/«news¦drafts¦=»", params = "drafts") void drafts() {}
}
@RestController @Unguarded("why") class Own {
  «@Behind(SecurityFilterChain.class)¦=¦» @GetMapping("/mine") void mine() {}
}
""");

  /** What the first fix of each message keeps closed, and the second opens. */
  private static final List<String> OPENED_BY_CHOICE =
      List.of("/about", "/terms", "/css/a.css", "/mine", "/orders", "/dict/a");

  @TempDir Path folder;

  private static Reported start(Compiled app, CapturedOutput log) {
    return Reported.start(app.with("static/css/a.css", "a"), log, SECURED);
  }

  private String faultsOf(BootApp app) {
    return update(AccessTable.of(app.context()), folder.resolve("access.md"));
  }

  @Test
  void eachIsTold(CapturedOutput log) throws Exception {
    try (Reported started = start(SITE.faulty(), log)) {
      assertThat(started.report())
          .contains(
              "remove the @Behind of Own.mine()",
              "put @Unguarded(\"why\") on Pages.about()",
              "if the rule /users/register is not meant for Pages.user(), give it a method or narrow it",
              "if the rule /*/faq is not meant for Pages.file(), give it a method or narrow it",
              "the build saw it. Fix: remove the entry, and if the handler is open on purpose, put @Unguarded(\"why\") on it",
              "its whole mapping. Fix: remove the entry, and if the handler is open on purpose, add \"GET /dict/{id}\" to @ChainConfig(unguarded)",
              "may get GET /news too. Fix: move one of the two to another path, or declare both open",
              "GET /prices. Fix: add a permitAll() rule for it, or remove @Unguarded. If a closed handler shares its path, move one of the two first");
      assertThat(faultsOf(started.app()))
          .contains(
              "UndeclaredOpen GET /about",
              "UndeclaredOpen GET /terms",
              "on the handler, or narrow the rule. If its source is not yours, add its pattern to",
              "add the rule's pattern to @ChainConfig(unguarded), or narrow the rule");
      for (String path : OPENED_BY_CHOICE) {
        assertThat(started.app().get(path).status()).as(path).isEqualTo(401);
      }
      assertThat(log)
          .contains(
              "Fix: make the chain's rules ask for a sign-in here, or if it is open on purpose, put @Unguarded",
              "ask for a sign-in here, or if it is open on purpose, add \"GET /terms\" to",
              "ask for a sign-in here, or remove the @Behind");
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 401, 200, /drafts?drafts", "2, 200, 401, /news?drafts"})
  void eachFixWorks(int fix, int ofTheChosen, int ofThePrices, String drafts, CapturedOutput log)
      throws Exception {
    try (Reported started = start(SITE.after(fix), log)) {
      BootApp app = started.app();
      assertThat(started.report()).isEmpty();
      assertThat(faultsOf(app)).isEmpty();
      for (String path : OPENED_BY_CHOICE) {
        assertThat(app.get(path).status()).as(path).isEqualTo(ofTheChosen);
      }
      assertThat(app.get("/prices").status()).isEqualTo(ofThePrices);
      assertThat(app.send("POST", "/users/register").status()).isEqualTo(200);
      assertThat(app.get("/site/faq").status()).isEqualTo(200);
      assertThat(app.get("/news").status()).isEqualTo(200);
      assertThat(app.get("/users/register").status()).isEqualTo(401);
      assertThat(app.get("/files/faq").status()).isEqualTo(401);
      assertThat(app.get(drafts).status()).isEqualTo(ofTheChosen);
      assertThat(log).doesNotContain("Denied");
    }
  }
}
