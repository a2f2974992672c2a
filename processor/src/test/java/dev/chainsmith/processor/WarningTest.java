package dev.chainsmith.processor;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarningTest extends CompilerTest {
  @Test
  void suspiciousPatterns() throws Exception {
    check(
        """
        @ChainMember(order = 1, pattern = "/druid/*") // warning SuspiciousPattern
        static class A extends Pass {}
        @ChainMember(order = 2, pattern = "/api**") // warning SuspiciousPattern
        static class B extends Pass {}
        @ChainMember(order = 3, exclude = "/a%20b") // warning SuspiciousPattern
        static class C extends Pass {}
        @ChainMember(order = 4, pattern = "/js/**.js") // warning SuspiciousPattern
        static class D extends Pass {}
        @ChainMember(order = 5, pattern = {"/a/*/b", "/a/**/*", "/a/{x}", "/a/*.js", "/100%", "/{x:%20|a}"})
        static class Sound extends Pass {}
        @RequireFilter(filter = A.class, pattern = "/druid/*") // warning SuspiciousPattern
        static class Claims {}
        @ChainMember(order = 6, pattern = "/{id}/v**") // warning SuspiciousPattern
        static class E extends Pass {}
        """,
        "Fix: write \"/druid/**\" for every depth, or \"/druid/{name}\" for one segment.",
        "Fix: write \"/api/**\" for every depth, or \"/api*\" for one segment.",
        "Fix: write \"/{id}/v/**\" for every depth",
        "has the escape %20, but patterns see the decoded path.",
        "Fix: write \"/js/**/*.js\" for every depth");
  }

  @Test
  void aNarrowerChainThatNobodyDeclared() throws Exception {
    String members =
        """
        @ChainMember(chain = "api", order = 1,
            pattern = "/api/**") %s
        %s static class Token extends Pass {}
        @ChainMember(chain = "admin", order = 2, pattern = "/api/admin/**")
        static class Admin extends Pass {}
        """;
    check(
        members.formatted("// warning BypassedMember", ""),
        "App.Token names /api/** in chain \"api\", but does not run on the part that goes to chain \"admin\" (/api/admin/**).\nexample: GET /api/admin\n");
    check(members.formatted("", "@Chain(name = \"admin\")"));
    check(
        members.formatted(
            "", "@ChainMember(chain = \"admin\", pattern = \"/api/admin/**\", order = 1)"));
  }

  @Test
  void anExemptionAtEveryDepth() throws Exception {
    String members =
        """
        @Chain(name = "assets", unfiltered = true,
            pattern = "%s") %s
        static class Routes {}
        @ChainMember static class Login extends Pass {}
        """;
    check(
        members.formatted("/**/*.js", "// warning BroadExemption"),
        "takes /**/*.js at every depth, also from chain \"default\" (/**).\nexample: GET /a.js\n");
    check(members.formatted("/static/**/*.js", ""));
  }

  @Test
  void twoWarningsAtOnePlaceAreBothShown() throws Exception {
    check(
        """
        @Chain(name = "assets", unfiltered = true, pattern = "/**/img/*") // warning BroadExemption // warning SuspiciousPattern
        static class Routes {}
        @ChainMember static class Login extends Pass {}
        """);
  }

  @Test
  void aMemberThatChangesTheMethod() throws Exception {
    String members =
        """
        @ChainMember(order = 1) %s
        static org.springframework.web.filter.HiddenHttpMethodFilter hidden() { return null; }
        @ChainMember(order = 2, pattern = "/orders/**", methods = %s) static class Guard extends Pass {}
        """;
    check(
        members.formatted("// warning RewritingMember", "\"DELETE\""),
        "App.hidden() can change a request's method, but only after App.Guard (DELETE /orders/**)",
        "example: POST /orders\n");
    check(members.formatted("", "{\"POST\", \"PUT\", \"PATCH\", \"DELETE\"}"));
  }

  @Test
  void anEntrysMethodCountsForARewriter() throws Exception {
    String members =
        """
        @ChainMember(order = 1) %s
        static org.springframework.web.filter.HiddenHttpMethodFilter hidden() { return null; }
        @ChainMember(order = 2, exclude = "%s /users/register") static class Guard extends Pass {}
        """;
    check(
        members.formatted("// warning RewritingMember", "POST"), "example: POST /users/register\n");
    check(members.formatted("", "GET"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ForwardedHeaderFilter", "UrlHandlerFilter"})
  void aMemberThatChangesThePath(String filter) throws Exception {
    String members =
        """
        @ChainMember(order = 1) %s
        static org.springframework.web.filter.%s rewriter() { return null; }
        @ChainMember(order = 2, pattern = "%s") static class Guard extends Pass {}
        """;
    check(
        members.formatted("// warning RewritingMember", filter, "/admin/**"),
        "can change a request's path");
    check(members.formatted("", filter, "/**"));
  }

  @Test
  void onlyWarningsCanBeSilencedAndOnlyByTheirKey() throws Exception {
    check(
        """
        @SuppressWarnings("chainsmith:SuspiciousPattern")
        static class Quiet {
          @ChainMember(order = 1, pattern = "/a/*") static class A extends Pass {}
        }
        @SuppressWarnings({"chainsmith:BroadExemption", "all"})
        @ChainMember(order = 2, pattern = "/a/*") static class B extends Pass {} // warning SuspiciousPattern
        @SuppressWarnings("chainsmith:InvalidPattern")
        @ChainMember(order = 3, pattern = "a") static class C extends Pass {} // error InvalidPattern
        """);
  }

  @Test
  void aMemberThatIsBypassedInSeveralChainsIsOneWarning() throws Exception {
    check(
        """
        @ChainMember(chain = "a", pattern = "/a/**") // warning BypassedMember
        @ChainMember(chain = "b", pattern = "/b/**") static class Token extends Pass {}
        @ChainMember(chain = "x", pattern = "/a/x") static class X extends Pass {}
        @ChainMember(chain = "y", pattern = "/b/y") static class Y extends Pass {}
        """,
        "repeat its @ChainMember with chain = \"x\", pattern = \"/a/x\" and an order of its own,");
  }

  @Test
  void anErrorReplacesOnlyTheWarningForItsOwnChainAndFilter() throws Exception {
    check(
        """
        @RequireFilter(filter = Token.class, pattern = "/api/admin/**") // error UnguardedRequest
        @Chain(name = "assets", pattern = "/**/*.js", exclude = "/api/**", unfiltered = true) // warning BroadExemption
        static class Routes {}
        @ChainMember(chain = "api", order = 1, pattern = "/api/**") static class Token extends Pass {}
        @ChainMember(chain = "api", order = 2, pattern = "/api/**") static class Limit extends Pass {} // warning BypassedMember
        @ChainMember(chain = "admin", pattern = "/api/admin/**") static class Admin extends Pass {}
        @ChainMember static class Login extends Pass {}
        """);
  }

  @Test
  void aChainsOwnScopeCountsAsRoutingForARewriter() throws Exception {
    check(
        """
        @Chain(name = "api", pattern = "/api/**") static class Routes {}
        @ChainMember(chain = "*") // warning RewritingMember
        static org.springframework.web.filter.ForwardedHeaderFilter forwarded() { return null; }
        """,
        "but only after chain \"api\" (/api/**)");
  }
}
