package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles an application before and after an edit, and compares the two builds. */
class RouteDiffTest {
  private static final String FILTERS =
      """
      @Chain(name = "api", pattern = "/api/**")
      @RequireFilter(filter = Token.class, pattern = "/api/orders/**")
      static class Routes {}
      @ChainMember(chain = "api", order = 1) static class Token extends Pass {}
      @ChainMember(chain = "api", order = 2, initParams = @WebInitParam(name = "level", value = "all"))
      static class Audit extends Pass {}
      """;

  private static final String HANDLERS =
      """
      @ChainConfig(guards = Token.class, unguarded = "/health") static class Settings {}
      @ChainMember(chain = "api", order = 1, pattern = "/api/**") static class Token extends Pass {}
      @ChainMember(chain = "api", order = 2, pattern = "/api/**") static class Audit extends Pass {}
      @RestController @RequestMapping("/api/users") static class Users {
        @GetMapping("/{id}") void get() {}
        @Behind(Audit.class) @DeleteMapping("/{id}") void delete() {}
        @Unguarded("public") @PostMapping("/register") void register() {}
      }
      """;

  @TempDir Path folder;

  private Path routesOf(String members) throws IOException {
    Build build = Toolchain.JAVAC.compile(folder, EndpointTest.app(EndpointTest.SPRING, members));
    assertThat(build.summary()).as(build.messages()).noneMatch(each -> each.contains("error"));
    return build.classes().resolve("META-INF/chainsmith/routes");
  }

  /** The edits are pairs of what to replace, and by what. */
  private Diff edit(String members, String... edits) throws IOException {
    String edited = members;
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(edited).contains(edits[i]);
      edited = edited.replace(edits[i], edits[i + 1]);
    }
    return Diff.run("diff", routesOf(members), routesOf(edited));
  }

  @Test
  void bothCompilersWriteTheSameBytes() throws IOException {
    String members =
        HANDLERS
            + "@ChainMember static Filter made(int[] sizes, java.util.List<String> names) { return null; }";
    Build ecj = Toolchain.ECJ.compile(folder, EndpointTest.app(EndpointTest.SPRING, members));
    assertThat(routesOf(members)).hasSameBinaryContentAs(ecj.generated(".routes").orElseThrow());
  }

  @Test
  void lossesComeFirstAndEachNewExcludeHasItsExample() throws IOException {
    edit(
            FILTERS,
            "order = 1)",
            "order = 3, exclude = {\"/api/*.png\", \"POST /api/admin/**\"})",
            "static class Routes {}",
            "@ChainMember static class Session extends Pass {}",
            "/api/orders/**",
            "/api/orders/*",
            "\"all\"",
            "\"none\"")
        .assertPrints(
"""
Losses
  GET /api/a.png loses App.Token: it goes to chain "api", where App.Token excludes /api/*.png
  POST /api/admin loses App.Token: it goes to chain "api", where App.Token excludes POST /api/admin/**

Weaker endpoints and claims
  GET /api/orders/a/a is no longer required to run Token

Changed order
  GET /api now runs App.Audit before App.Token

Other changes
  The init parameter "level" of App.Audit was "all" and is now "none"

Gains
  GET / gains App.Session
""");
  }

  @Test
  void namesAndSpellingsAreNoDifference() throws IOException {
    edit(
            HANDLERS,
            "chain = \"api\"",
            "chain = \"rest\"",
            "\"/api/**\"",
            "{\"/api\", \"/api/{first}/{*rest}\"}",
            "Users",
            "People",
            "get()",
            "find()",
            "{id}",
            "{login}",
            "\"public\"",
            "\"open to all\"",
            "@Behind(Audit.class)",
            "@Behind(member = \"audit\")")
        .assertSame();
  }

  @Test
  void aMemberIsKnownByItsClassWhenANamesakeAppears() throws IOException {
    edit(
            FILTERS,
            "static class Routes {}",
            "static class Web { @ChainMember static class Token extends Pass {} }",
            "filter = Token",
            "filter = App.Token")
        .assertPrints("Gains\n  GET / gains App.Web.Token\n");
  }

  @Test
  void aMemberThatKeepsOnlyItsNameIsNotTakenOnTrust() throws IOException {
    edit(
            "@ChainMember static class Token extends Pass {}",
            "static class Token extends Pass {}",
            "static Filter token() { return null; }")
        .assertPrints(
"""
Cannot be decided
  App.token() was app.App.Token and is now jakarta.servlet.Filter app.App.token(). It is compared as if it had only moved
""");
  }

  @Test
  void aMatcherThatBothSidesNameIsOneUnknown() throws IOException {
    String members =
        FILTERS
            + "@Chain(name = \"open\", pattern = \"/api/a/**\", matcher = Agree.class, unfiltered = true) static class More {}";
    edit(members, "\"open\"", "\"free\"").assertSame();
    edit(members, "\"/api/a/**\"", "{\"/api/a/**\", \"/api/b\"}")
        .assertPrints(
"""
Cannot be decided
  GET /api/b may lose App.Token: it goes to chain "open", which is unfiltered. That depends on whether Agree agrees
  GET /api/b may lose App.Audit: it goes to chain "open", which is unfiltered. That depends on whether Agree agrees
""");
  }

  @Test
  void aLossIsCertainIfEveryAnswerOfAMatcherLeadsToIt() throws IOException {
    edit(
            """
            @Chain(name = "special", pattern = "/**", matcher = Agree.class) static class Routes {}
            @ChainMember(chain = {"special", "default"}, order = 1) static class Token extends Pass {}
            @ChainMember(chain = "special", order = 2) static class Audit extends Pass {}
            """,
            "order = 1",
            "order = 1, exclude = \"/a\"")
        .assertPrints(
"""
Losses
  GET /a loses App.Token: it goes to chain "default", where App.Token excludes /a
""");
  }

  @Test
  void aMemberThatBecomesOptionalMayBeLost() throws IOException {
    edit(FILTERS, "order = 2", "order = 2, optional = true")
        .assertPrints(
"""
Cannot be decided
  GET /api may lose App.Audit: that is now optional. That depends on whether the application supplies it
""");
  }

  @Test
  void aRefusalIsNeitherALossNorAGain() throws IOException {
    String members = "@ChainConfig(denyUnmatched = true) " + FILTERS;
    edit(members, "= true", "= false")
        .assertPrints(
"""
No longer refused
  GET / is no longer refused: it matches no chain
""");
    edit(members, "\"/api/**\"", "\"/api/orders/**\"")
        .assertPrints(
"""
Now refused
  GET /api is now refused: it matches no chain
""");
  }

  @Test
  void springSecuritysOwnRulesAreSaidToBeUnseen() throws IOException {
    Diff diff =
        edit(
            """
            @Chain(name = "oauth", matcher = org.springframework.security.web.SecurityFilterChain.class)
            @Configuration static class Security {
              @Bean @ChainMember(chain = "oauth")
              org.springframework.security.web.SecurityFilterChain server() { return null; }
            }
            """,
            "\"oauth\"",
            "\"tokens\"");
    diff.assertSame();
    assertThat(diff.out())
        .endsWith("cannot see the rules inside a Spring Security chain: App.Security.server().\n");
  }

  @Test
  void anEndpointThatLosesAMemberIsNamed() throws IOException {
    edit(HANDLERS, "order = 2,", "order = 2, exclude = \"GET /api/**\",")
        .assertPrints(
"""
Losses
  GET /api loses App.Audit: it goes to chain "api", where App.Audit excludes GET /api/**

Weaker endpoints and claims
  App.Users.get() loses App.Audit: GET /api/users/a
""");
  }

  @Test
  void anEndpointThatNeedsLessIsWeaker() throws IOException {
    edit(HANDLERS, "@Behind(Audit.class)", "", "@GetMapping", "@Unguarded(\"why not\") @GetMapping")
        .assertPrints(
"""
Weaker endpoints and claims
  App.Users.delete() no longer needs Audit: DELETE /api/users/a
  App.Users.get() no longer needs a guard, by @Unguarded("why not"): GET /api/users/a
""");
    edit(HANDLERS, "@GetMapping", "@Behind(Audit.class) @GetMapping")
        .assertPrints(
"""
Stronger endpoints and claims
  App.Users.get() now needs Audit: GET /api/users/a
""");
  }

  @Test
  void anOpenEndpointThatGetsMoreRequestsIsWeaker() throws IOException {
    edit(HANDLERS, "/register", "/**")
        .assertPrints(
"""
Weaker endpoints and claims
  App.Users.register() gets new requests and needs no guard, by @Unguarded("public"): POST /api/users
""");
    edit(
            HANDLERS,
            "void get() {}",
            "void get() {} @Unguarded(\"mine\") @GetMapping(\"/me\") void me() {}")
        .assertPrints(
"""
Weaker endpoints and claims
  App.Users.me() takes requests from App.Users.get(), and does not need a guard, by @Unguarded("mine"): GET /api/users/me
""");
    edit(
            HANDLERS
                + "@Profile(\"dev\") @RestController static class Debug { @Unguarded(\"local\") @GetMapping(\"/dump\") void dump() {} }",
            "@Profile(\"dev\")",
            "")
        .assertPrints(
"""
Weaker endpoints and claims
  App.Debug.dump(), which is unguarded, had the conditions Profile {value=[dev]} and now has no condition: GET /dump
""");
  }

  @Test
  void requestsThatFallToAWeakerEndpointAreShown() throws IOException {
    edit(
            HANDLERS.replace(
                "void get() {}",
                "void get() {} @Behind(Audit.class) @GetMapping(\"/root\") void root() {}"),
            "@Behind(Audit.class) @GetMapping(\"/root\")",
            "")
        .assertPrints(
"""
Weaker endpoints and claims
  App.Users.get() takes requests from App.Users.root(), and does not need Audit: GET /api/users/root

Other changes
  App.Users.root() no longer gets some requests: GET /api/users/root
""");
  }

  @Test
  void widerGuardsAndExcusesAreWeakerClaims() throws IOException {
    edit(
            HANDLERS,
            "guards = Token.class",
            "guards = {Token.class, Audit.class}",
            "/health",
            "/health/**")
        .assertPrints(
"""
Weaker endpoints and claims
  GET /health/a now needs no guard, if the build does not see its handler: see /health/**
  Endpoints needed Token, and now need Token or Audit: DELETE /api/users/a
""");
    edit(
            HANDLERS,
            "guards = Token.class, unguarded = \"/health\"",
            "",
            "@Behind(Audit.class)",
            "",
            "@Unguarded(\"public\")",
            "")
        .assertPrints(
"""
Weaker endpoints and claims
  Endpoints needed Token, and now need no guard: DELETE /api/users/a
  App.Users.delete() is gone, or no longer needs Audit: DELETE /api/users/a
""");
  }
}
