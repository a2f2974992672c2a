package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** The report tells of Jakarta REST resources that are locked, and its lines open them. */
@Tag("deployed")
@ExtendWith(OutputCaptureExtension.class)
class OpenResourcesTest {
  private static final String SOURCE =
      """
      @SpringBootApplication @ChainConfig(%s) public class App {
        @Bean @ChainMember SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
          return http.httpBasic(Customizer.withDefaults())
              .authorizeHttpRequests(rules -> rules.requestMatchers(%s).permitAll().anyRequest().authenticated()).build();
        }
        @Bean Rest rest() { return new Rest(); }
        @jakarta.ws.rs.ApplicationPath("/api") public static class Rest extends org.glassfish.jersey.server.ResourceConfig {
          Rest() { super(Shop.class); }
        }
        @jakarta.ws.rs.Path("/shop") public static class Shop {
          %s @jakarta.ws.rs.GET @jakarta.ws.rs.Path("status") public String status() { return "up"; }
          @jakarta.ws.rs.GET @jakarta.ws.rs.Path("orders") public String orders() { return "orders"; }
        }
      }
      """;
  private static final String GUARDS = "guards = SecurityFilterChain.class";
  private static final String OPEN = "@Unguarded(\"why\")";

  @Test
  void aResourceThatOnlyARuleOpensOrOnlyAnAnnotationIsTold(CapturedOutput log) throws Exception {
    try (Reported ruled =
        Reported.start(
            Compiled.of(SOURCE.formatted(GUARDS, "\"/api/shop/status\"", "")), log, SECURED)) {
      assertThat(ruled.report())
          .contains("put " + OPEN + " on Shop.status()")
          .doesNotContain("orders", "keep");
      assertThat(ruled.app().get("/api/shop/status").status()).isEqualTo(401);
    }
    try (Reported unclaimed =
        Reported.start(Compiled.of(SOURCE.formatted("", "open", OPEN)), log, SECURED)) {
      assertThat(unclaimed.report())
          .contains("any @Unguarded resource below /api/", "Fix: set guards");
      assertThat(unclaimed.app().get("/api/shop/status").status()).isEqualTo(401);
    }
    try (Reported fixed =
        Reported.start(Compiled.of(SOURCE.formatted(GUARDS, "open", OPEN)), log, SECURED)) {
      assertThat(fixed.report()).isEmpty();
      assertThat(fixed.app().get("/api/shop/status").body()).isEqualTo("up");
      assertThat(fixed.app().get("/api/shop/orders").status()).isEqualTo(401);
      String[] preflight = {
        "Origin", "https://shop.example", "Access-Control-Request-Method", "GET"
      };
      assertThat(fixed.app().send("OPTIONS", "/api/shop/status", preflight).status())
          .isEqualTo(200);
      assertThat(fixed.app().send("OPTIONS", "/api/shop/orders", preflight).status())
          .isIn(401, 403);
    }
  }

  @Test
  void anOpenResourceThatTheRulesCloseIsTold(CapturedOutput log) throws Exception {
    try (Reported closed =
        Reported.start(Compiled.of(SOURCE.formatted(GUARDS, "\"/none\"", OPEN)), log, SECURED)) {
      assertThat(closed.report())
          .contains(
              "Shop.status() on /api/shop/status, by the rule any request",
              "put a permitAll() for it or for OpenRequests",
              "remove @Unguarded")
          .doesNotContain("orders");
      assertThat(closed.app().get("/api/shop/status").status()).isEqualTo(401);
    }
    try (Reported ruled =
        Reported.start(
            Compiled.of(SOURCE.formatted(GUARDS, "\"/api/shop/status\"", OPEN)), log, SECURED)) {
      assertThat(ruled.report()).isEmpty();
      assertThat(ruled.app().get("/api/shop/status").body()).isEqualTo("up");
    }
    try (Reported removed =
        Reported.start(Compiled.of(SOURCE.formatted(GUARDS, "\"/none\"", "")), log, SECURED)) {
      assertThat(removed.report()).isEmpty();
      assertThat(removed.app().get("/api/shop/status").status()).isEqualTo(401);
    }
  }

  private static Compiled variant(String rules, String waiver, String from, String to) {
    return Compiled.of(SOURCE.formatted(GUARDS, rules, waiver).replace(from, to));
  }

  @Test
  void aResourceIsJudgedWhereAPropertyHasMovedIt(CapturedOutput log) throws Exception {
    String mount = "@jakarta.ws.rs.ApplicationPath(\"/api\")";
    String moved = "spring.jersey.application-path=/api";
    try (Reported first =
        Reported.start(variant("\"/api/shop/status\"", "", mount, ""), log, SECURED, moved)) {
      assertThat(first.report()).contains("Shop.status() on /api/shop/status", "put " + OPEN);
    }
    try (Reported second = Reported.start(variant("open", OPEN, mount, ""), log, SECURED, moved)) {
      assertThat(second.report()).isEmpty();
      assertThat(second.app().get("/api/shop/status").body()).isEqualTo("up");
    }
  }

  @Test
  void aResourcesRuleThatMustStayIsTold(CapturedOutput log) {
    String later = ".requestMatchers(\"/api/**\").authenticated().anyRequest()";
    try (Reported first =
        Reported.start(variant("\"/api/shop/status\"", "", ".anyRequest()", later), log, SECURED)) {
      assertThat(first.report())
          .contains("keep the rule /api/shop/status, or move OpenRequests up");
    }
  }

  @Test
  void aSecondWayToAResourceIsTold(CapturedOutput log) {
    String shop = "@jakarta.ws.rs.Path(\"/shop\") public static class Shop {";
    String locators =
        shop
            + """
        @jakarta.ws.rs.Path("sold") public Part sold() { return new Part(); }
        @jakarta.ws.rs.Path("drafts") public Part drafts() { return new Part(); } }
        public static class Part {
        """;
    try (Reported first =
        Reported.start(variant("\"/api/shop/sold/status\"", "", shop, locators), log, SECURED)) {
      assertThat(first.report())
          .contains("OpenRequests would open GET /api/shop/drafts/status too");
    }
  }

  @Test
  void aResourceWithAClosedRivalGetsARuleOfItsOwn(CapturedOutput log) throws Exception {
    try (Reported first =
        Reported.start(variant("open", OPEN, "(\"orders\")", "(\"{id}\")"), log, SECURED)) {
      assertThat(first.report()).contains("put a permitAll() for it before that rule");
    }
    try (Reported second =
        Reported.start(
            variant("\"/api/shop/status\"", OPEN, "(\"orders\")", "(\"{id}\")"), log, SECURED)) {
      assertThat(second.report()).isEmpty();
      assertThat(second.app().get("/api/shop/status").body()).isEqualTo("up");
    }
  }
}
