package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Guide.APPLICATION;
import static dev.chainsmith.it.spring.Guide.SECURED;
import static dev.chainsmith.it.spring.Guide.blocks;
import static dev.chainsmith.it.spring.Guide.joined;
import static dev.chainsmith.it.spring.Guide.listing;
import static dev.chainsmith.it.spring.Guide.pages;
import static dev.chainsmith.it.spring.Guide.security;
import static dev.chainsmith.it.spring.Guide.securityWith;
import static dev.chainsmith.it.spring.Guide.withoutNewLines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.runtime.spring.AccessTable;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Follows the guide's steps, and sends the request from which each of its tasks starts. */
@Tag("extended")
@ExtendWith(OutputCaptureExtension.class)
class GuideTasksTest {
  private static final String JWT_FILTER =
      """
      import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
      import org.springframework.security.web.authentication.UsernamePasswordAuthenticationFilter;
      @Component class JwtFilter extends HttpFilter {
        protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain)
            throws IOException, ServletException {
          if ("Bearer good".equals(in.getHeader("Authorization"))) {
            SecurityContextHolder.setContext(new SecurityContextImpl(
                UsernamePasswordAuthenticationToken.authenticated("bob", null, List.of())));
          }
          chain.doFilter(in, out);
        }
      }
      @RestController class Orders { @GetMapping("/api/orders") String all() { return "orders"; } }
      """;

  @Test
  void theFirstStartLogsTheReportWhoseEntriesTheNextStepPastes(CapturedOutput log)
      throws Exception {
    Compiled begun = compile(listing("Adopt it", 0), withoutNewLines(pages()));
    try (Reported started = Reported.start(begun, log, SECURED)) {
      assertThat(started.report())
          .contains("ERROR")
          .contains(blocks("Adopt it", "text").get(0).strip());
      assertThat(security()).contains("unguarded = {" + started.entries() + "}");
    }
  }

  @Test
  void theAccessTestPassesUntilARuleIsDeleted(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("access.md");
    String test =
        listing("The access test", 0)
            .replace("@SpringBootTest", "@SpringBootTest(properties = \"" + SECURED + "\")")
            .replace("\"access.md\"", "java.net.URI.create(\"" + file.toUri() + "\")");
    Compiled adopted = compile(security(), pages(), test);
    try (BootApp app = adopted.start(SECURED)) {
      assertThat(Baselines.update(AccessTable.of(app.context()), file)).isEmpty();
    }

    assertThat(Files.readAllLines(file))
        .containsSubsequence(blocks("The access test", "markdown").get(0).lines().toList());
    assertThat(adopted.passedTests("AccessTest")).isOne();
    Compiled edited = compile(security().replaceFirst(".*hasRole.*", ""), pages(), test);
    assertThatThrownBy(() -> edited.passedTests("AccessTest"))
        .cause()
        .hasMessageContaining(blocks("The access test", "text").get(0));
  }

  @Test
  void aTokenSignsItsCallerIn(CapturedOutput log) throws Exception {
    try (BootApp app =
        compile(security(), pages(), listing("A JWT filter", 0), JWT_FILTER).start(SECURED)) {
      assertThat(app.get("/api/orders", "Authorization", "Bearer good"))
          .isEqualTo(Reply.ok("orders"));
      assertThat(app.get("/api/orders", "Authorization", "Bearer bad").status()).isEqualTo(403);
      assertThat(app.get("/orders", "Authorization", "Bearer good").status()).isEqualTo(302);
      assertThat(log.getAll().lines())
          .noneMatch(line -> line.matches(".*WARN.*dev.chainsmith.runtime.*"));
    }
  }

  @Test
  void theAuthorizationServerIssuesATokenBesideTheOtherChains() throws Exception {
    String imports =
        """
        import %s.OAuth2AuthorizationServerConfigurer;
        import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
        """
            .formatted(OAuthLoginTest.CONFIGURER);
    String server = listing("An authorization server", 0);
    String client = "spring.security.oauth2.authorizationserver.client.shop.registration.";
    Compiled compiled = compile(imports, security(), pages(), server, listing("Several chains", 0));
    try (BootApp app =
        compiled.start(
            SECURED,
            client + "client-id=shop",
            client + "client-secret={noop}secret",
            client + "client-authentication-methods=client_secret_post",
            client + "authorization-grant-types=client_credentials")) {
      HttpResponse<String> token =
          new Browser(app.port())
              .form(
                  "POST",
                  "/oauth2/token",
                  "grant_type=client_credentials&client_id=shop&client_secret=secret");

      assertThat(token.body()).contains("access_token");
      assertThat(app.get("/login").status()).isEqualTo(200);
      assertThat(app.get("/orders").status()).isEqualTo(302);
      assertThat(app.get("/api/orders").status()).isEqualTo(401);
    }
  }

  @Test
  void theSliceMeetsTheRealRules() throws Exception {
    String test =
        listing("Test slices", 0)
            .replace("(Pages.class)", "(value = Pages.class, properties = \"" + SECURED + "\")");
    String imports =
        Compiled.TEST_IMPORTS
            + "import org.springframework.security.test.context.support.WithMockUser;";

    assertThat(compile(imports, security(), pages(), test).passedTests("PagesTest")).isEqualTo(2);
  }

  @Test
  void anotherModulesControllerIsGuardedAndIsProvedOnceItIsIncluded() throws Exception {
    String library = listing("Several modules", 0).replace("public class", "class");
    Compiled unseen = Compiled.withLibrary(library, joined(security(), pages(), APPLICATION));
    try (BootApp app = unseen.start(SECURED)) {
      assertThat(app.get("/catalog")).isEqualTo(Reply.ok("four books"));
      assertThat(app.get("/catalog/costs").status()).isEqualTo(302);
    }

    String including = joined(securityWith(listing("Several modules", 1)), pages(), APPLICATION);
    String leaking =
        including.replace("AUTHENTICATION)", "AUTHENTICATION, exclude = \"/catalog/**\")");
    assertThat(Compiled.withLibrary(library, including).type("FilterChainConfiguration"))
        .isNotNull();
    assertThatThrownBy(() -> Compiled.withLibrary(library, leaking))
        .hasMessageContainingAll("UnguardedEndpoint", "Catalog.costs()");
  }

  private static Compiled compile(String... listings) {
    return Compiled.of(joined(String.join("\n", listings), APPLICATION))
        .with("static/css/site.css", "css");
  }
}
