package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static dev.chainsmith.it.spring.Baselines.failure;
import static dev.chainsmith.it.spring.Baselines.rows;
import static dev.chainsmith.it.spring.Baselines.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The access table of applications with our own chains and claims. */
class AccessGuardsTest {
  @TempDir Path folder;

  @Test
  void guardsAreConditionsWithoutAnyOfSpringSecuritysChains() throws Exception {
    String source =
        """
        @SpringBootApplication @Import(FilterChainConfiguration.class)
        @ChainConfig(guards = Token.class, unguarded = "/css/**")
        @Chain(name = "partner", pattern = "/api/partner", matcher = Partner.class) class App {}
        class Asking extends HttpFilter {
          protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain rest) throws IOException, ServletException {
            if (request.getHeader(getClass().getSimpleName()) != null) rest.doFilter(request, response); else response.sendError(401);
          }
        }
        class Partner implements dev.chainsmith.runtime.RequestMatcher {
          public boolean matches(HttpServletRequest request) { return request.getHeader("Partner") != null; }
        }
        @ChainMember(chain = "partner", order = 1) class Quota extends HttpFilter {}
        @ChainMember(chain = "api", order = 2, pattern = "/api/**") class Audit extends HttpFilter {}
        @ChainMember(chain = "api", order = 10, pattern = "/api/**", exclude = "POST /api/register") class Token extends Asking {}
        @ChainMember(chain = "api", order = 20, pattern = "/api/admin/**") class Admin extends Asking {}
        @RestController class Users {
          @GetMapping("/api/users") void list() {}
          @Behind(Admin.class) @GetMapping("/api/admin/users") void admin() {}
          @Unguarded("Anyone | <b>may</b> `sign up`") @PostMapping("/api/register") void register() {}
          @Unguarded("Partners have a quota") @GetMapping("/api/partner") void partner() {}
        }
        """;
    try (BootApp app =
        Compiled.of(source).with("static/css/a.css", "a").with("static/b.txt", "b").start()) {
      AccessTable table = AccessTable.of(app.context());
      assertThat(rows(table))
          .contains(
              "GET /api/users = filter(Token)",
              "GET /api/admin/users = filter(Admin) and filter(Token)",
              "GET /api/partner = filter(Token) or custom(Partner)",
              "GET /** within /css/** = anyone");
      assertThat(table.toString())
          .contains("@Unguarded: Anyone \\| <b>may</b> `sign up` ``", "- Unread filter: `Audit`");
      assertThat(table.who("POST", "/api/register")).isEqualTo("anyone");
      assertThat(table.who("GET", "/b.txt")).isEqualTo("nobody");
      assertThat(app.get("/b.txt").status()).isEqualTo(403);
      assertThat(app.get("/css/a.css").status()).isEqualTo(200);
      assertThat(app.get("/api/admin/users", "Token", "t").status()).isEqualTo(401);
      assertThat(update(table, folder.resolve("access.md"))).isEmpty();
      assertThat(failure(table, folder.resolve("access.md"))).isEmpty();
    }
  }

  @Test
  void rulesAndClaimsThatDisagreeAreFaultsUntilTheirFixesAreFollowed() throws Exception {
    String source =
        """
        @SpringBootApplication @Import(FilterChainConfiguration.class)
        @ChainConfig(guards = SecurityFilterChain.class %s)
        @Chain(name = "api", pattern = "/api/**", matcher = SecurityFilterChain.class) class App {
          @Bean @ChainMember(chain = "api", order = 10) SecurityFilterChain api(HttpSecurity http) throws Exception {
            return http.securityMatcher("/api/v2/**").authorizeHttpRequests(rules -> rules.anyRequest().hasRole("API")).build();
          }
          @Bean @ChainMember(order = 10) SecurityFilterChain site(HttpSecurity http) throws Exception {
            return http.httpBasic(Customizer.withDefaults()).authorizeHttpRequests(rules -> rules
                .requestMatchers("/about", "/css/**", "/nothing/**" %s).permitAll().anyRequest().authenticated()).build();
          }
        }
        @RestController class Pages {
          %s @GetMapping("/about") void about() {}
          @Unguarded("Prices are public") @GetMapping("/prices") void prices() {}
          @GetMapping("/api/{version}/orders") void orders() {}
        }
        """;
    Path file = folder.resolve("access.md");
    try (BootApp app =
        Compiled.of(source.formatted("", "", "")).with("static/css/a.css", "a").start(SECURED)) {
      AccessTable table = AccessTable.of(app.context());
      assertThat(rows(table))
          .contains(
              "GET /about = signed in",
              "GET /prices = signed in",
              "GET /api/{version}/orders within /api/v2/** = ROLE_API");
      assertThat(update(table, file))
          .contains(
              "UndeclaredOpen GET /about",
              "example: GET /css/a.css",
              "UnguardedButClosed GET /prices")
          .doesNotContain("/nothing");
      for (String path : List.of("/about", "/css/a.css", "/prices")) {
        assertThat(app.get(path).status()).as(path).isEqualTo(401);
      }
    }
    String mended =
        source.formatted(
            ", unguarded = \"/css/**\"", ", \"/prices\"", "@Unguarded(\"Who we are\")");
    try (BootApp app = Compiled.of(mended).with("static/css/a.css", "a").start(SECURED)) {
      assertThat(update(AccessTable.of(app.context()), file)).isEmpty();
      for (String path : List.of("/about", "/css/a.css", "/prices")) {
        assertThat(app.get(path).status()).as(path).isEqualTo(200);
      }
    }
  }
}
