package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainOrderTest extends CompilerTest {
  @Test
  void explicitOrderThenNarrowerThenName() throws Exception {
    Build build =
        check(
            """
            @Chain(name = "z", pattern = "/z/**", order = Integer.MAX_VALUE)
            @Chain(name = "users", pattern = "/u/{id}")
            @Chain(name = "numbers", pattern = "/u/{id:\\\\d+}")
            @Chain(name = "seven", pattern = "/u/7")
            @Chain(name = "writes", pattern = "/b/**", methods = "POST")
            @Chain(name = "b", pattern = "/b/**")
            @Chain(name = "m2", pattern = "/m/**", matcher = {M.class, N.class})
            @Chain(name = "m1", pattern = "/m/**", matcher = M.class)
            @Chain(name = "default")
            static class Routes {}
            @ChainMember(chain = "*") static class A extends Pass {}
            static class M extends Agree {}
            static class N extends Agree {}
            """);
    assertThat(chains(build.proxy()))
        .containsExactly("z", "m2", "m1", "seven", "numbers", "users", "writes", "b", "default");
  }

  @Test
  void oneChainThatCutsAcrossSeveralIsOneError() throws Exception {
    check(
        """
        @Chain(name = "api", pattern = "/api/**")
        @Chain(name = "scripts", unfiltered = true,
            pattern = "/{any}/*.js") // error AmbiguousChains
        @Chain(name = "shop", pattern = "/shop/**")
        static class Routes {}
        @ChainMember(chain = "*") static class A extends Pass {}
        """,
        "whether chain \"scripts\" (/{any}/*.js) is tried before or after chain \"api\" (/api/**) and chain \"shop\" (/shop/**).",
        "example: GET /api/a.js\n",
        "add order = 1 to chain \"scripts\"");
  }

  @Test
  void equalScopesAreAmbiguousHoweverTheyAreSpelt() throws Exception {
    check(
        """
        @ChainMember(chain = "a", pattern = {"/x", "/x/{one}/**"}) static class A extends Pass {}
        @ChainMember(chain = "b", pattern = "/x/{*rest}") static class B extends Pass {} // error AmbiguousChains
        """,
        "example: GET /x\n");
  }

  @Test
  void aNarrowerChainWithFewerMatchersIsAmbiguous() throws Exception {
    check(
        """
        @Chain(name = "a", pattern = "/x/**", matcher = M.class, unfiltered = true)
        @Chain(name = "b", pattern = "/x/y", unfiltered = true) // error AmbiguousChains
        static class Routes {}
        static class M extends Agree {}
        """,
        "has all the other's matchers");
  }

  @Test
  void overlapOnlyOnPathsThatCannotBeRoutedIsNone() throws Exception {
    check(
        """
        @Chain(name = "b", pattern = "/{x:[.b]{0,2}}/a", unfiltered = true)
        @Chain(name = "c", pattern = "/{x:[.c]{0,2}}/a", unfiltered = true)
        static class Routes {}
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          /api/** /api/** /api
          /api/** /api/admin/** /api/admin
          /u/{id} /u/me /u/me
          /u/{id} /u/{name} /u/a
          /** /login /login
          /**/*.js /app/*.js /app/a.js
          /f/{*rest} /f/{a}/{b} /f/a/a
          /{v:v1|v2}/** /v2/users /v2/users
          /p/{slug:[a-z0-9-]{1,36}} /p/{n:[0-9]{3}} /p/111
          /a /a/ /a
          /é/** /é/ü /%C3%A9/%C3%BC
          """)
  void anEarlierChainHidesALaterOne(String first, String second, String example) throws Exception {
    check(
        """
        @Chain(name = "first", pattern = "%s", order = 1)
        @Chain(name = "second", order = 2,
            pattern = "%s") // error ShadowedChain
        static class Routes {}
        @ChainMember(chain = "*") static class A extends Pass {}
        """
            .formatted(first, second),
        "example: GET "
            + example
            + "\nIt goes to chain \"first\".\nFix: "
            + (Set.of("/api/**", "/u/{name}", "/a/").contains(second)
                ? "remove chain \"second\""
                : "give chain \"second\" order = 0"));
  }

  @Test
  void severalChainsHideOneTogether() throws Exception {
    check(
        """
        @Chain(name = "reads", pattern = "/a/**", methods = "GET", order = 1)
        @Chain(name = "writes", pattern = "/a/**", methods = "POST", order = 2)
        @Chain(name = "both", pattern = "/a/b", methods = {"HEAD", "POST"}) // error ShadowedChain
        static class Routes {}
        @ChainMember(chain = "*") static class A extends Pass {}
        """,
        "chain \"reads\" (GET, HEAD /a/**, order 1) and chain \"writes\" (POST /a/**, order 2) are tried first and together take them all.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pattern = \"/a/**\", exclude = \"/a/b/c\"",
        "pattern = \"/a/**\", methods = {\"GET\", \"POST\", \"PUT\", \"DELETE\", \"PATCH\", \"OPTIONS\"}",
        "pattern = \"/a/**\", matcher = M.class",
        "pattern = \"/{x:(?!z).*}/**\"",
        "pattern = \"/A/**\""
      })
  void aChainThatMayLeaveARequestHidesNothing(String first) throws Exception {
    check(
        """
        @Chain(name = "first", order = 1, %s)
        @Chain(name = "second", pattern = "/a/b/**")
        static class Routes {}
        @ChainMember(chain = "*") static class A extends Pass {}
        static class M extends Agree {}
        """
            .formatted(first));
  }

  @Test
  void aChainThatNoRoutablePathMatches() throws Exception {
    check(
        """
        @Chain(name = "dots", pattern = "/{x:[.]}", unfiltered = true) // error InvalidPattern
        static class Routes {}
        """,
        "No path that can be routed matches chain \"dots\"");
  }

  @Test
  void settingsCount() throws Exception {
    String chains =
        """
        @Chain(name = "first", pattern = "%s", order = 1, unfiltered = true)
        @Chain(name = "second", pattern = "/a", unfiltered = true) %s
        @ChainConfig(%s = true) static class Routes {}
        """;
    check(chains.formatted("/A", "// error ShadowedChain", "ignoreCase"), "example: GET /a\n");
    check(chains.formatted("/a/", "", "strictTrailingSlash"));
  }

  @Test
  void anAmbiguityIsReportedOnTheChainThatCanTakeAnOrder() throws Exception {
    check(
        """
        @Chain(name = "a", pattern = "/x/{y}") static class Routes {} // error AmbiguousChains
        @ChainMember(chain = "a") static class A extends Pass {}
        @ChainMember(chain = "b", pattern = "/{x}/y") static class B extends Pass {}
        """,
        "They overlap, and neither is provably narrower than the other.",
        "add order = 1 to chain \"a\"");
  }

  @Test
  void onlyTheChainsThatTakeItsRequestsAreBlamed() throws Exception {
    check(
        """
        @Chain(name = "first", pattern = "/a/**", order = 5, unfiltered = true)
        @Chain(name = "puts", pattern = "/**", methods = "PUT", order = 6, unfiltered = true)
        @Chain(name = "hidden", pattern = "/a/b", unfiltered = true) // error ShadowedChain
        static class Routes {}
        """,
        ": chain \"first\" (/a/**, order 5) is tried first and takes them all.",
        "Fix: add order = 4 to chain \"hidden\"");
  }

  @Test
  void noOrderIsOfferedBelowTheLowest() throws Exception {
    check(
        """
        @Chain(name = "first", pattern = "/a/**", order = Integer.MIN_VALUE, unfiltered = true)
        @Chain(name = "hidden", pattern = "/a/b", unfiltered = true) // error ShadowedChain
        static class Routes {}
        """,
        "Fix: remove chain \"hidden\"");
  }
}
