package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/**
 * An application full of libraries answers as its twin without us, after one start with a report.
 */
@Tag("adopted")
@ExtendWith(OutputCaptureExtension.class)
class LibraryTwinTest {
  private static final String SOURCE =
      """
      import org.springframework.data.map.repository.config.EnableMapRepositories;
      import org.springframework.data.repository.CrudRepository;
      import org.springframework.graphql.data.method.annotation.QueryMapping;
      import org.springframework.web.socket.config.annotation.*;
      @SpringBootApplication @EnableWebSocket
      @EnableMapRepositories(considerNestedRepositories = true)
      CONFIG
      public class App implements WebSocketConfigurer, WebMvcConfigurer {
        GUARD
        @Bean UserDetailsService users() {
          return new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}ann").build());
        }
        @Override public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
          registry.addHandler(new org.springframework.web.socket.handler.TextWebSocketHandler(), "/chat").withSockJS();
        }
        @Override public void addResourceHandlers(ResourceHandlerRegistry registry) {
          registry.addResourceHandler("/app/**").addResourceLocations("classpath:/spa/").resourceChain(false)
              .addResolver(new org.springframework.web.servlet.resource.PathResourceResolver() {
                @Override protected org.springframework.core.io.Resource getResource(
                    String path, org.springframework.core.io.Resource location) throws IOException {
                  return location.createRelative("index.html");
                }
              });
        }
        @Controller static class Queries {
          WAIVER @QueryMapping String greeting() { return "hello"; }
        }
        @RestController static class Orders {
          @Unguarded("public") @GetMapping("/about") String about() { return "about"; }
          @GetMapping("/api/orders") String all() { return "orders"; }
        }
        public static class Book { @org.springframework.data.annotation.Id public String id; }
        public static class Loan { @org.springframework.data.annotation.Id public String id; }
        WAIVER public interface Books extends CrudRepository<Book, String> {}
        public interface Loans extends CrudRepository<Loan, String> {}
      }
      """;
  private static final String CHAIN =
      """
      @Bean %s SecurityFilterChain site(HttpSecurity http%s) throws Exception {
        return http.authorizeHttpRequests(rules -> rules%s.anyRequest().authenticated())
            .csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults()).build();
      }
      """;
  private static final String PERMITS =
      """
      .requestMatchers("/swagger-ui/**", "/swagger-ui.html", "/v3/api-docs/**", "/h2-console/**", "/chat/**", "/graphql",
          "/actuator/health/**", "/webjars/**", "/favicon.ico", "/app/**", "/", "/index.html", "/error").permitAll()
      .requestMatchers(org.springframework.http.HttpMethod.GET, "/books/**").permitAll()
      """;
  private static final String GUARDS = "@ChainConfig(guards = %s.class, unguarded = {%s})";
  private static final List<String> OPEN =
      List.of(
          "GET /swagger-ui/index.html",
          "GET /swagger-ui/swagger-initializer.js",
          "GET /swagger-ui.html",
          "GET /v3/api-docs",
          "GET /v3/api-docs/swagger-config",
          "GET /h2-console/",
          "GET /chat/info",
          "GET /chat",
          "POST /graphql",
          "GET /actuator/health",
          "GET /actuator/health/liveness",
          "GET /webjars/lib/lib.js",
          "GET /favicon.ico",
          "GET /app/cart/7",
          "GET /",
          "GET /index.html",
          "GET /books",
          "GET /books/7");
  private static final List<String> SHUT =
      List.of(
          "GET /api/orders",
          "GET /loans",
          "DELETE /books/7",
          "GET /actuator/beans",
          "GET /secret.txt",
          "GET /v3/api-docs.yaml");
  private static final String[] PROPERTIES = {
    "spring.h2.console.enabled=true",
    "spring.graphql.schema.locations=classpath:schemas/",
    "management.endpoint.health.probes.enabled=true",
    "management.endpoints.web.exposure.include=health,beans",
    "spring.autoconfigure.exclude="
  };

  private static Compiled app(String config, String guard, String waiver) {
    return Compiled.of(
            SOURCE.replace("CONFIG", config).replace("GUARD", guard).replace("WAIVER", waiver))
        .with("schemas/schema.graphqls", "type Query { greeting: String }")
        .with("META-INF/resources/webjars/lib/lib.js", "js")
        .with("spa/index.html", "spa")
        .with("static/index.html", "start")
        .with("static/favicon.ico", "icon")
        .with("static/secret.txt", "secret");
  }

  private static Compiled secured(String entries, String rules, String waiver) {
    return app(
        GUARDS.formatted("SecurityFilterChain", entries),
        CHAIN.formatted("@ChainMember", ", OpenRequests open", rules),
        waiver);
  }

  private static Map<String, Integer> statuses(BootApp app) throws Exception {
    Map<String, Integer> statuses = new LinkedHashMap<>();
    for (String request : Stream.concat(OPEN.stream(), SHUT.stream()).toList()) {
      String[] parts = request.split(" ", 2);
      statuses.put(request, app.send(parts[0], parts[1]).status());
      statuses.put(
          request + " as ann",
          app.send(parts[0], parts[1], "Authorization", "Basic YW5uOmFubg==").status());
    }
    return statuses;
  }

  private static int query(BootApp app) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + app.port() + "/graphql"))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString("{\"query\":\"{greeting}\"}"))
            .build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  @Test
  void theReportsOneLineMakesTheOneList(CapturedOutput log) throws Exception {
    Map<String, Integer> before;
    try (BootApp twin = app("", CHAIN.formatted("", "", PERMITS), "").start(PROPERTIES)) {
      before = statuses(twin);
    }
    assertThat(OPEN)
        .allSatisfy(request -> assertThat(before.get(request)).as(request).isNotIn(401, 403));
    assertThat(SHUT)
        .allSatisfy(request -> assertThat(before.get(request)).as(request).isEqualTo(401));
    String entries;
    try (Reported first =
        Reported.start(secured("", PERMITS, "@Unguarded(\"why\")"), log, PROPERTIES)) {
      assertThat(query(first.app())).isEqualTo(401);
      assertThat(first.report())
          .contains("These @Unguarded count for nothing:", "Queries.greeting()", "Books is not");
      entries = first.entries();
    }
    try (Reported second =
        Reported.start(
            secured(entries, ".requestMatchers(open).permitAll()", ""), log, PROPERTIES)) {
      assertThat(statuses(second.app())).containsAllEntriesOf(before);
      assertThat(second.report()).isEmpty();
      assertThat(second.app().get("/about").status()).isEqualTo(200);
      assertThat(query(second.app())).isEqualTo(200);
    }
  }

  @Test
  void underAPlainGuardEachLockedPageIsToldAndEachFixOpensIt(CapturedOutput log) throws Exception {
    String token =
        "@ChainMember(pattern = {\"/api/**\", \"/actuator/**\", \"/v3/**\", \"/swagger-ui.html\", \"/h2-console/**\", \"/chat/**\", %s})"
            + " public static class Token extends HttpFilter {}";
    String[] properties =
        Stream.concat(
                Stream.of(PROPERTIES).filter(each -> !each.endsWith("exclude=")),
                Stream.of(Compiled.EXTENDED_WITHOUT_SECURITY))
            .toArray(String[]::new);
    List<String> pages =
        List.of(
            "/swagger-ui/index.html",
            "/favicon.ico",
            "/webjars/lib/lib.js",
            "/app/cart/7",
            "/books",
            "/index.html");
    String report;
    try (Reported first =
        Reported.start(
            app(GUARDS.formatted("App.Token", ""), token.formatted(""), ""), log, properties)) {
      for (String page : pages) {
        assertThat(first.app().get(page).status()).as(page).isEqualTo(403);
      }
      assertThat(query(first.app())).isEqualTo(403);
      report = first.report();
      assertThat(report.lines().filter(line -> line.contains("/books"))).hasSize(2);
    }
    Compiled fixed =
        app(
            GUARDS.formatted("App.Token", offered(report, "add (\"[^\"]+\") to")),
            token.formatted(offered(report, "run on (\"[^\"]+\")\\.")),
            "");
    try (Reported second = Reported.start(fixed, log, properties)) {
      assertThat(second.report()).isEmpty();
      for (String page : pages) {
        assertThat(second.app().get(page).status()).as(page).isEqualTo(200);
      }
      assertThat(query(second.app())).isEqualTo(200);
    }
  }

  private static String offered(String report, String regex) {
    return Pattern.compile(regex)
        .matcher(report)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  @Test
  void aWildcardThatOpensActuatorIsToldUntilTheEndpointsAreNamed(CapturedOutput log)
      throws Exception {
    try (Reported started =
        Reported.start(
            secured("\"/actuator/**\"", ".requestMatchers(open).permitAll()", ""),
            log,
            PROPERTIES)) {
      assertThat(started.report())
          .contains("opens these of Actuator's endpoints", "/actuator/beans")
          .doesNotContain("/actuator/health, by");
      assertThat(started.report())
          .contains("Fix: name the endpoints that are open, as in \"/actuator/health/**\"");
      assertThat(started.app().get("/actuator/beans").status()).isEqualTo(200);
    }
    try (Reported named =
        Reported.start(
            secured("\"/actuator/health/**\"", ".requestMatchers(open).permitAll()", ""),
            log,
            PROPERTIES)) {
      assertThat(named.report()).isEmpty();
      assertThat(named.app().get("/actuator/health").status()).isEqualTo(200);
      assertThat(named.app().get("/actuator/beans").status()).isEqualTo(401);
    }
  }
}
