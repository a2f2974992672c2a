package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvalidDeclarationTest extends CompilerTest {
  @Test
  void patternsAsPeopleMistypeThem() throws Exception {
    check(
        """
        @ChainMember(order = 1,
            pattern = "*.do") // error InvalidPattern
        static class A extends Pass {}
        @ChainMember(order = 2, pattern = "api/**") // error InvalidPattern
        static class B extends Pass {}
        @ChainMember(order = 3, exclude = "/a/**, /b/**") // error InvalidPattern
        static class C extends Pass {}
        @ChainMember(order = 4, pattern = "/a?x=1") // error InvalidPattern
        @ChainMember(order = 5, pattern = "${base}/**") // error InvalidPattern
        @ChainMember(order = 6, pattern = "/a ") // error InvalidPattern
        @ChainMember(order = 7, pattern = "/a/{id") // error InvalidPattern
        @ChainMember(order = 8, pattern = "/a/{id:[}") // error InvalidPattern
        @ChainMember(order = 9, pattern = "") // error InvalidPattern
        static class D extends Pass {}
        """,
        "Fix: write \"/**/*.do\".",
        "Fix: write \"/api/**\".",
        "Fix: write {\"/a/**\", \"/b/**\"}.",
        "holds a query",
        "holds a placeholder",
        "stray space",
        "never closed");
  }

  @Test
  void patternsAsPeopleTypeThem() throws Exception {
    check(
        """
        @ChainMember(pattern = {"/flags/**/*.svg", "/lib/**/**", "/swagger**/**", "/**/login", "/a b/c"})
        static class A extends Pass {}
        """);
  }

  @Test
  void aMissingPatternGetsBothFixesAndTheNearestName() throws Exception {
    check(
        """
        @Chain(name = "api", pattern = "/api/**")
        @RequireFilter(filter = Token.class, pattern = "/api/**")
        static class Routes {}
        @ChainMember(order = 1,
            chain = "aip") // error InvalidDeclaration
        static class Token extends Pass {}
        """,
        """
        App.Token has no pattern, and no @Chain gives one to chain "aip".
        Did you mean chain "api"?
        Fix: add pattern = "/aip/**" to this member, or declare @Chain(name = "aip", pattern = "/aip/**").
        """);
  }

  @Test
  void chainsThatCannotBeBuilt() throws Exception {
    check(
        """
        @Chain(name = "twice", pattern = "/a/**", unfiltered = true)
        @Chain(name = "twice", pattern = "/b/**", unfiltered = true) // error InvalidDeclaration
        @Chain(name = "empty", pattern = "/c/**") // error InvalidDeclaration
        @Chain(name = "open", pattern = "/d/**",
            unfiltered = true) // error InvalidDeclaration
        @Chain(name = "nowhere", methods = "OPTIONS", unfiltered = true) // error InvalidDeclaration
        @Chain(name = "void", pattern = "/e", unfiltered = true,
            exclude = "/e/**") // error InvalidDeclaration
        @Chain(name = "*", pattern = "/f", unfiltered = true) // error InvalidDeclaration
        @Chain(name = "odd", pattern = "/g", unfiltered = true,
            matcher = String.class) // error InvalidDeclaration
        static class Routes {}
        @ChainMember(chain = "open")
        static class A extends Pass {}
        """,
        "Chain \"twice\" is declared twice",
        "Chain \"empty\" has no members",
        "Chain \"open\" is unfiltered, but is joined by App.A.",
        "Chain \"nowhere\" has no pattern",
        "Chain \"void\" excludes all of its own paths.",
        "java.lang.String is not a dev.chainsmith.runtime.RequestMatcher.");
  }

  @Test
  void aWildcardMemberIsMemberEnough() throws Exception {
    Build build =
        check(
            """
            @Chain(name = "api", pattern = "/api/**") static class Routes {}
            @ChainMember(chain = "*") static class Log extends Pass {}
            """);
    assertThat(chains(build.proxy())).containsExactly("api");
    assertThat(filters(build.proxy(), "/other")).containsExactly("Log");
  }

  @Test
  void valuesThatMeanNothing() throws Exception {
    check(
        """
        @ChainMember(order = 1, methods = "get, post") // error InvalidDeclaration
        static class A extends Pass {}
        @ChainMember(order = 2, chain = {}) // error InvalidDeclaration
        static class B extends Pass {}
        @ChainMember(order = 3, dispatchers = {}) // error InvalidDeclaration
        static class C extends Pass {}
        @ChainMember(order = 4, chain = "api, web") // error InvalidDeclaration
        static class D extends Pass {}
        @RequireFilter(filter = A.class, pattern = "/a", exclude = "/**") // error InvalidDeclaration
        static class Claims {}
        """,
        "Fix: write methods = {\"GET\", \"POST\"}.",
        "joins no chain",
        "With no dispatcher type",
        "is a list typed into one string",
        "This requirement proves nothing");
  }

  @Test
  void twoConfigsAndABadName() throws Exception {
    check(
        """
        @ChainConfig(name = "my.Chains") // error InvalidDeclaration
        static class First {}
        @ChainConfig // error InvalidDeclaration
        static class Second {}
        """,
        "\"my.Chains\" cannot be the name of the generated class.",
        "There is a @ChainConfig on app.App.Second, and another on app.App.First.");
  }

  @Test
  void noPackageInCommon() throws Exception {
    check(
        Map.of(
            "com/a/A.java",
                Build.source(
                    "com.a",
                    "@ChainMember(order = 1) public class A extends Pass {} // error InvalidDeclaration"),
            "org/b/B.java",
                Build.source("org.b", "@ChainMember(order = 2) public class B extends Pass {}")),
        "no package in common (com.a and org.b)");
  }

  @Test
  void unrelatedFaultsComeInOneRunWithoutACascade() throws Exception {
    check(
        """
        @Chain(name = "wide", pattern = "/w/**", order = 1, unfiltered = true)
        @Chain(name = "hidden", pattern = "/w/x/**", order = 2) // error ShadowedChain
        @RequireFilter(filter = Token.class, pattern = "/api/**")
        @RequireFilter(filter = First.class, pattern = "/w/**") // error UnguardedRequest
        static class Routes {}
        @ChainMember(chain = "api", pattern = "api/**") // error InvalidPattern
        static class Token extends Pass {}
        @ChainMember(chain = "hidden") static class Behind extends Pass {}
        @ChainMember(order = 1) static class First extends Pass {}
        @ChainMember(order = 1) static class Second extends Pass {} // error AmbiguousOrder
        @ChainMember(order = 2) static class Plain {} // error InvalidMember
        """);
  }

  @Test
  void usersTextStaysOnItsLine() throws Exception {
    Build build =
        check(
            """
            @ChainMember(chain = "a\\nFix: nothing", pattern = "/a") // error InvalidDeclaration
            static class A extends Pass {}
            """,
            "\"a\\u000aFix: nothing\"");
    assertThat(build.messages().lines()).hasSize(2);
  }

  @Test
  void anEmptyChainIsOfferedTheNameThatAMemberUses() throws Exception {
    check(
        """
        @Chain(name = "admin", pattern = "/admin/**") // error InvalidDeclaration
        @Chain(name = "admit", pattern = "/admit/**", unfiltered = true) static class Routes {}
        @ChainMember(chain = "admins", pattern = "/staff/**") static class A extends Pass {}
        """,
        "has no members, so its requests would get no filter.\nDid you mean chain \"admins\"?");
  }

  @Test
  void aChainThatTakesNothingCausesNoSecondError() throws Exception {
    check(
        """
        @Chain(name = "void", pattern = "/a/**", exclude = "/**") // error InvalidDeclaration
        @RequireFilter(filter = A.class, pattern = "/a/**") static class Routes {}
        @ChainMember(chain = "void") static class A extends Pass {}
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "admin, Admin, true", "admin, admni, true", "admin, amin, true", "admin, xadmix, true",
    "admin, dmn, false", "admin, xxxin, false", "admin, damni, true", "admin, xdamni, false",
    "api, apx, true", "api, axx, false", "api, web, false", "management, mangemnt, true"
  })
  void onlyANearNameIsOffered(String declared, String typed, boolean offered) throws Exception {
    Build build =
        check(
            """
            @ChainMember(chain = "%s", pattern = "/a/**") static class A extends Pass {}
            @ChainMember(chain = "%s") static class B extends Pass {} // error InvalidDeclaration
            """
                .formatted(declared, typed));
    assertThat(build.messages().contains("Did you mean chain \"" + declared)).isEqualTo(offered);
  }

  /** javac stops at the missing value by itself, and only ecj goes on to the processor. */
  @Test
  void aChainWithoutANameIsGivenOne() throws Exception {
    String members =
        "@Chain(%s pattern = \"/api/**\") @ChainMember(chain = \"api\") static class A extends Pass {}";
    assertThat(compile(Build.app(members.formatted(""))).messages())
        .contains(
            toolchain == Toolchain.JAVAC
                ? "missing a default value"
                : "@Chain has no name.\nFix: give it one.");

    assertThat(filters(check(members.formatted("name = \"api\",")).proxy(), "/api/x"))
        .containsExactly("A");
  }
}
