package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Following the report opens what the rules opened, and no more. */
@ExtendWith(OutputCaptureExtension.class)
class LinesToPasteTest {
  private static final String PARTLY_OPEN =
      """
      import org.springframework.http.HttpMethod;
      import org.springframework.security.web.servlet.util.matcher.*;
      import org.springframework.security.web.util.matcher.*;
      @SpringBootApplication
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {%1$s}) class App {
        static RequestMatcher path(String pattern) { return PathPatternRequestMatcher.withDefaults().matcher(pattern); }
        @Bean @ChainMember SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
          return http.csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults())
              .authorizeHttpRequests(rules -> rules
                  .requestMatchers(HttpMethod.GET, "/any").permitAll()
                  .requestMatchers("/teaser", "/feed/public").permitAll()
                  .requestMatchers(new AndRequestMatcher(path("/files/**"), new NegatedRequestMatcher(path("/files/own/**")))).permitAll()
                  %2$s.anyRequest().authenticated()).build();
        }
        @Bean ServletRegistrationBean<Feed> feed() { return new ServletRegistrationBean<>(new Feed(), "/feed/*"); }
        @jakarta.servlet.annotation.WebServlet("/feed/*") %3$s public static class Feed extends HttpServlet {
          protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
        }
      }
      @RestController class Web {
        %3$s @RequestMapping("/any") String any() { return "any"; }
        %3$s @GetMapping({"/teaser", "/full"}) String story() { return "story"; }
      }
      """;
  private static final String OPEN_CHAINS =
      """
      @SpringBootApplication @ChainConfig(guards = SecurityFilterChain.class, unguarded = {%1$s}) class App {
        @Bean @ChainMember(chain = "assets", pattern = {"/css/**", "/public/**"})
        SecurityFilterChain assets(HttpSecurity http) throws Exception {
          return http.authorizeHttpRequests(rules -> rules.anyRequest().permitAll()).build();
        }
        @Bean @ChainMember(chain = "hooks", pattern = "/hooks/**") SecurityFilterChain hooks(HttpSecurity http) throws Exception {
          return http.csrf(csrf -> csrf.disable()).build();
        }
        @Bean @ChainMember SecurityFilterChain site(HttpSecurity http) throws Exception {
          return http.httpBasic(Customizer.withDefaults()).authorizeHttpRequests(rules -> rules.anyRequest().permitAll()).build();
        }
      }
      @RestController class Web {
        %2$s @GetMapping("/public/about") String about() { return "about"; }
        %2$s @PostMapping("/hooks/pay") String hook() { return "paid"; }
        @GetMapping("/orders") String orders() { return "orders"; }
      }
      """;
  private static final String OPEN = "@Unguarded(\"why\")";

  private static Compiled withFiles(String source) {
    return Compiled.of(source)
        .with("static/files/a.txt", "open")
        .with("static/files/own/b.txt", "closed")
        .with("static/css/a.css", "css");
  }

  @Test
  void aDeclarationThatWouldOpenMoreThanItsRuleSaysSo(CapturedOutput log) throws Exception {
    try (Reported first =
        Reported.start(withFiles(PARTLY_OPEN.formatted("", "", "")), log, SECURED)) {
      assertThat(first.report())
          .contains(
              "on Web.any(), keep the rule GET /any, and add a rule that closes the rest: OpenRequests would open POST /any too",
              "on Web.story(), keep the rule /teaser, and add a rule that closes the rest: OpenRequests would open GET /full too",
              "on App.Feed, keep the rule /feed/public, and add",
              "add \"/files/**\" to unguarded, keep the rule",
              "OpenRequests would open GET /files/own too")
          .doesNotContain("add to @ChainConfig");
    }
    String rest =
        ".requestMatchers(\"/any\", \"/full\", \"/feed/**\", \"/files/**\").authenticated().requestMatchers(open).permitAll()";
    try (BootApp app =
        withFiles(PARTLY_OPEN.formatted("\"/files/**\"", rest, OPEN)).start(SECURED)) {
      for (String path : List.of("/any", "/teaser", "/feed/public", "/files/a.txt")) {
        assertThat(app.get(path).status()).as(path).isEqualTo(200);
      }
      for (String path : List.of("/full", "/feed/own", "/files/own/b.txt")) {
        assertThat(app.get(path).status()).as(path).isEqualTo(401);
      }
      assertThat(app.send("POST", "/any").status()).isEqualTo(401);
    }
  }

  @Test
  void aChainThatOpensSomePathsCountsAsTheirRule(CapturedOutput log) throws Exception {
    String entries;
    try (Reported first = Reported.start(withFiles(OPEN_CHAINS.formatted("", "")), log, SECURED)) {
      assertThat(first.report())
          .contains("put " + OPEN + " on Web.about()\n", "put " + OPEN + " on Web.hook()\n")
          .doesNotContain("orders");
      entries = first.entries();
      assertThat(entries).isEqualTo("\"/css/**\", \"/hooks/**\", \"/public/**\"");
    }
    try (Reported second =
        Reported.start(withFiles(OPEN_CHAINS.formatted(entries, OPEN)), log, SECURED)) {
      assertThat(second.report()).isEmpty();
      assertThat(second.app().get("/css/a.css").body()).isEqualTo("css");
      assertThat(second.app().get("/public/about").body()).isEqualTo("about");
      assertThat(second.app().send("POST", "/hooks/pay").body()).isEqualTo("paid");
    }
  }

  @Test
  @Tag("extended")
  void anExceptionToALaterRuleIsToldBeforeAndAfterItIsLost(CapturedOutput log) throws Exception {
    String health = ".requestMatchers(EndpointRequest.to(\"health\")).permitAll()";
    String admins = ".requestMatchers(EndpointRequest.toAnyEndpoint()).hasRole(\"ADMIN\")";
    String oneList = ".requestMatchers(open).permitAll()";
    String entries;
    try (Reported first = Reported.start(withActuator("", health + admins), log, SECURED)) {
      assertThat(first.report())
          .contains(
              "keep the rule EndpointRequest.to(health), or move OpenRequests up to its place");
      entries = first.entries();
    }
    try (Reported lost = Reported.start(withActuator(entries, admins + oneList), log, SECURED)) {
      assertThat(lost.report())
          .contains(
              "a rule closes them",
              "\"/actuator/health/**\", by the rule EndpointRequest.toAnyEndpoint()");
      assertThat(lost.app().get("/actuator/health").status()).isEqualTo(401);
    }
    for (String rules : List.of(health + admins + oneList, oneList + admins)) {
      try (Reported fixed = Reported.start(withActuator(entries, rules), log, SECURED)) {
        assertThat(fixed.report()).isEmpty();
        assertThat(fixed.app().get("/actuator/health").status()).isEqualTo(200);
        assertThat(fixed.app().get("/actuator").status()).isEqualTo(401);
      }
    }
  }

  private static Compiled withActuator(String entries, String rules) {
    String boot =
        Compiled.ON_BOOT_3
            ? "actuate.autoconfigure.security.servlet"
            : "security.autoconfigure.actuate.web.servlet";
    return Compiled.of(
        """
        import org.springframework.boot.%s.EndpointRequest;
        @SpringBootApplication @ChainConfig(guards = SecurityFilterChain.class, unguarded = {%s}) class App {
          @Bean @ChainMember SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
            return http.httpBasic(Customizer.withDefaults())
                .authorizeHttpRequests(rules -> rules%s.anyRequest().authenticated()).build();
          }
        }
        """
            .formatted(boot, entries, rules));
  }
}
