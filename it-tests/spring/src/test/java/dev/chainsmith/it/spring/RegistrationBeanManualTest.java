package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual's listings on moving from {@code FilterRegistrationBean} do what it says. */
class RegistrationBeanManualTest {
  private static final String IMPORTS =
      """
      import dev.chainsmith.runtime.RequestMatcher;
      import dev.chainsmith.runtime.RequestMatchers;
      import jakarta.servlet.annotation.WebInitParam;
      import org.springframework.web.cors.CorsConfiguration;
      """;

  private static final String APPLICATION =
      """
      @SpringBootApplication
      @RestController
      class App {
        @GetMapping({"/home", "/api/a/b", "/search/a"})
        String page(HttpServletRequest request) { return Trail.of(request); }
      }

      class AuditFilter extends TrailFilter { AuditFilter() { super("audit"); } }
      class LimitFilter extends TrailFilter { LimitFilter() { super("limit"); } }

      class XssFilter extends HttpFilter {
        @Override protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain)
            throws IOException, ServletException {
          Trail.add(in, "xss:" + getInitParameter("tags"));
          chain.doFilter(in, out);
        }
      }
      """;

  private static final String GUARDED =
      """
      @SpringBootApplication
      @Import(FilterChainConfiguration.class)
      @ChainConfig(guards = TokenFilter.class)
      @RestController
      class App {
        @GetMapping("/api/public/export") String export() { return "secret"; }
      }
      """;

  private static final String REFUSING =
      """
      @Override protected void doFilterInternal(HttpServletRequest in, HttpServletResponse out, FilterChain chain) {
        out.setStatus(401);
      }""";

  private static String listing(int index) throws IOException {
    String text = Files.readString(Path.of(System.getProperty("chainsmith.docs"), "migration.md"));
    return Pattern.compile("(?s)```java\n(.*?)```")
        .matcher(text.substring(text.indexOf("## From FilterRegistrationBean")))
        .results()
        .toList()
        .get(index)
        .group(1)
        .replace("...", REFUSING);
  }

  @Test
  void beforeAndAfterAnswerAlike() throws Exception {
    Compiled before = Compiled.withoutProcessor(IMPORTS + listing(0) + APPLICATION);
    Compiled after = Compiled.of(IMPORTS + listing(1) + APPLICATION);

    assertThat(answers(after, "limit.paths=/search/**"))
        .isEqualTo(answers(before, "limit.paths=/search/*"))
        .containsExactly("", "xss:b,i", "limit");
    assertThat(answers(after, "limit.paths=/home,/api/**", "audit.enabled=true", "xss.tags=p"))
        .isEqualTo(answers(before, "limit.paths=/home,/api/*", "audit.enabled=true", "xss.tags=p"))
        .containsExactly("audit limit", "xss:p audit limit", "audit");
  }

  private static List<String> answers(Compiled compiled, String... properties) throws Exception {
    List<String> answers = new ArrayList<>();
    try (BootApp app = compiled.start(properties)) {
      for (String url : List.of("/home", "/api/a/b", "/search/a")) {
        answers.add(app.get(url).body());
      }
    }
    return answers;
  }

  @Test
  void theProofSeesAnExcludeButNotAFiltersOwnList() throws Exception {
    try (BootApp app = Compiled.of(listing(2) + GUARDED).start()) {
      assertThat(app.get("/api/public/export")).isEqualTo(Reply.ok("secret"));
    }
    assertThatThrownBy(() -> Compiled.of(listing(3) + GUARDED))
        .hasMessageContainingAll("[chainsmith/UnguardedEndpoint]", "GET /api/public/export");
  }

  @Test
  void aRefusalHasCorsHeadersOnlyFromAFilterAheadOfTheProxy() throws Exception {
    String allowed = "Access-Control-Allow-Origin: https://shop.example";
    String ahead = listing(4);
    String asMember =
        ahead
            .replace(
                "FilterRegistrationBean<CorsFilter> cors()",
                "@ChainMember(order = 1) CorsFilter cors()")
            .replace("return registration;", "return registration.getFilter();");

    try (BootApp app =
        Compiled.of(IMPORTS + listing(1) + asMember + APPLICATION).start("limit.paths=/x")) {
      assertThat(fromAnotherOrigin(app, "/api/a/b")).startsWith("HTTP/1.1 200").contains(allowed);
      assertThat(fromAnotherOrigin(app, "/api/a;b"))
          .startsWith("HTTP/1.1 400")
          .doesNotContain(allowed);
    }
    try (BootApp app =
        Compiled.of(IMPORTS + listing(1) + ahead + APPLICATION).start("limit.paths=/x")) {
      assertThat(fromAnotherOrigin(app, "/api/a;b")).startsWith("HTTP/1.1 400").contains(allowed);
    }
  }

  private static String fromAnotherOrigin(BootApp app, String path) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), app.port())) {
      socket.setSoTimeout(120_000);
      String request =
          "GET %s HTTP/1.1\r\nHost: localhost\r\nOrigin: https://shop.example\r\nConnection: close\r\n\r\n";
      socket
          .getOutputStream()
          .write(request.replace("%s", path).getBytes(StandardCharsets.US_ASCII));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }
}
