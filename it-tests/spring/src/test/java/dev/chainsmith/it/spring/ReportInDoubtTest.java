package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The report beside rules that cannot be read, code that is shared, and a second server. */
@ExtendWith(OutputCaptureExtension.class)
class ReportInDoubtTest {
  private static final String APP =
      """
      import org.springframework.http.HttpMethod;
      import org.springframework.security.web.access.IpAddressAuthorizationManager;
      @SpringBootApplication @ChainConfig(guards = SecurityFilterChain.class, unguarded = {%s}) class App {
        @Bean @ChainMember SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
          return http.csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults())
              .authorizeHttpRequests(rules -> rules%s.anyRequest().authenticated()).build();
        }
      }
      %s
      """;
  private static final String OPEN = "@Unguarded(\"why\")";
  private static final String ONE_LIST = ".requestMatchers(open).permitAll()";
  private static final String PREFLIGHTS =
      ".requestMatchers(org.springframework.web.cors.CorsUtils::isPreFlightRequest).permitAll()";
  private static final String ABOUT =
      "@RestController class Web { %s @RequestMapping(\"/about\") void about() {} @GetMapping(\"/orders\") void orders() {} }";

  private static Compiled app(String entries, String rules, String code, String waiver) {
    return Compiled.of(APP.formatted(entries, rules, code.formatted(waiver)))
        .with("static/css/a.css", "css");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PREFLIGHTS,
        ".requestMatchers(in -> in.getHeader(\"X-Debug\") != null).hasRole(\"ADMIN\")"
      })
  void aMatcherThatCannotBeReadHidesNoLine(String unreadable, CapturedOutput log) throws Exception {
    String rules = unreadable + ".requestMatchers(\"/about\", \"/css/**\").permitAll()";
    String entries;
    try (Reported first = Reported.start(app("", rules, ABOUT, ""), log, SECURED)) {
      assertThat(first.report())
          .contains("put " + OPEN + " on Web.about()\n")
          .doesNotContain("orders");
      entries = first.entries();
      assertThat(entries).isEqualTo("\"/css/**\"");
    }
    try (Reported second =
        Reported.start(
            app(entries, unreadable + ONE_LIST, ABOUT, OPEN),
            log,
            SECURED,
            "logging.level.dev.chainsmith=warn")) {
      assertThat(second.report()).isEmpty();
      assertThat(second.app().get("/about").status()).isEqualTo(200);
      assertThat(second.app().get("/css/a.css").status()).isEqualTo(200);
    }
  }

  @Test
  void aMatcherThatCannotBeReadHidesNoCaution(CapturedOutput log) {
    String rules = ".requestMatchers(HttpMethod.GET, \"/about\").permitAll()" + PREFLIGHTS;
    try (Reported first = Reported.start(app("", rules, ABOUT, ""), log, SECURED)) {
      assertThat(first.report()).contains("OpenRequests would open POST /about too");
    }
  }

  @Test
  void aRuleThatMayLetStrangersInIsNamed(CapturedOutput log) throws Exception {
    String rule =
        ".requestMatchers(\"/about\").access(IpAddressAuthorizationManager.hasIpAddress(\"127.0.0.1\"))";
    String told = "logging.level.dev.chainsmith=info";
    try (Reported first = Reported.start(app("", rule, ABOUT, ""), log, SECURED, told)) {
      assertThat(first.report())
          .contains("INFO", "keep it, and declare its targets open too:\n  /about");
      assertThat(first.app().get("/about").status()).isEqualTo(401);
    }
    try (Reported second =
        Reported.start(app("", rule + ONE_LIST, ABOUT, OPEN), log, SECURED, told)) {
      assertThat(second.report()).isEmpty();
      assertThat(second.app().get("/about").status()).isEqualTo(200);
    }
  }

  @Test
  void movingOpenRequestsUpIsNotOfferedWhereThatOpensMore(CapturedOutput log) throws Exception {
    String rules =
        ".requestMatchers(HttpMethod.GET, \"/about\").permitAll().requestMatchers(\"/a*\").hasRole(\"ADMIN\")";
    try (Reported first = Reported.start(app("", rules, ABOUT, ""), log, SECURED)) {
      assertThat(first.report())
          .contains(
              "keep the rule GET /about: it is an exception to the later rule /a*, and in its place OpenRequests would open POST /about too")
          .doesNotContain("move OpenRequests");
    }
    try (Reported second = Reported.start(app("", rules + ONE_LIST, ABOUT, OPEN), log, SECURED)) {
      assertThat(second.report()).isEmpty();
      assertThat(second.app().get("/about").status()).isEqualTo(200);
      assertThat(second.app().send("POST", "/about").status()).isEqualTo(401);
    }
  }

  @Test
  void aMethodThatClassesShareIsOpenedInAnOverride(CapturedOutput log) throws Exception {
    String code =
        """
        abstract class Crud { @GetMapping String list() { return "all"; } }
        @RestController @RequestMapping("/books") class Books extends Crud { %s }
        @RestController @RequestMapping("/people") class People extends Crud {}
        """;
    try (Reported first =
        Reported.start(
            app("", ".requestMatchers(\"/books\").permitAll()", code, ""), log, SECURED)) {
      assertThat(first.report())
          .contains("on an override of the inherited Books.list(), since other classes share");
    }
    String override = OPEN + " @Override String list() { return super.list(); }";
    try (Reported second = Reported.start(app("", ONE_LIST, code, override), log, SECURED)) {
      assertThat(second.report()).isEmpty();
      assertThat(second.app().get("/books").body()).isEqualTo("all");
      assertThat(second.app().get("/people").status()).isEqualTo(401);
    }
  }

  @Test
  void aLockedWebSocketIsTold(CapturedOutput log) throws Exception {
    String code =
        """
        @Configuration class Sockets {
          @Component %s @jakarta.websocket.server.ServerEndpoint("/ws/chat") public static class Chat {}
          @Bean org.springframework.beans.factory.SmartInitializingSingleton export(ServletContext server) {
            return () -> {
              try {
                ((jakarta.websocket.server.ServerContainer) server.getAttribute("jakarta.websocket.server.ServerContainer")).addEndpoint(Chat.class);
              } catch (Exception e) { throw new IllegalStateException(e); }
            };
          }
        }
        """;
    try (Reported first =
        Reported.start(
            app("", ".requestMatchers(\"/ws/**\").permitAll()", code, ""), log, SECURED)) {
      assertThat(first.report())
          .contains("Chat on /ws/chat, by the rule /ws/**", "put " + OPEN + " on Chat");
      assertThat(BeyondMvcTest.handshake(first.app().port(), "/ws/chat", "")).contains(" 401");
    }
    try (Reported second = Reported.start(app("", ONE_LIST, code, OPEN), log, SECURED)) {
      assertThat(second.report()).isEmpty();
      assertThat(BeyondMvcTest.handshake(second.app().port(), "/ws/chat", "")).contains(" 101");
    }
  }

  @ParameterizedTest
  @Tag("extended")
  @ValueSource(booleans = {true, false})
  void aProbeOnTheManagementPortIsTold(boolean byPath, CapturedOutput log) throws Exception {
    String request =
        "org.springframework.boot."
            + (Compiled.ON_BOOT_3
                ? "actuate.autoconfigure.security.servlet"
                : "security.autoconfigure.actuate.web.servlet")
            + ".EndpointRequest.to(\"health\")";
    String rule =
        ".requestMatchers(%s).permitAll()".formatted(byPath ? "\"/actuator/health/**\"" : request);
    String[] properties = {
      SECURED, "management.server.port=0", "management.server.address=127.0.0.1"
    };
    String entries;
    try (Reported first = Reported.start(app("", rule, "", ""), log, properties)) {
      assertThat(first.report()).contains("Actuator on /actuator/health, by the rule");
      assertThat(first.app().management().get("/actuator/health").status()).isEqualTo(401);
      entries = first.entries();
    }
    try (Reported second = Reported.start(app(entries, ONE_LIST, "", ""), log, properties)) {
      assertThat(second.report()).isEmpty();
      assertThat(second.app().management().get("/actuator/health").status()).isEqualTo(200);
      assertThat(second.app().management().get("/actuator").status()).isEqualTo(401);
    }
  }
}
