package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequirementTest extends CompilerTest {
  private static final String TOKEN_ON_API =
      """
      @RequireFilter(filter = Token.class, pattern = "/api/**") %s
      %s static class Routes {}
      @ChainMember(%s) static class Token extends Pass {}
      static class M extends Agree {}
      """;

  private Build fails(String routes, String member, String text) throws IOException {
    return check(TOKEN_ON_API.formatted("// error UnguardedRequest", routes, member), text);
  }

  private Build holds(String routes, String member) throws IOException {
    return check(TOKEN_ON_API.formatted("", routes, member));
  }

  @Test
  void anExemptionForStaticFilesOpensAController() throws Exception {
    fails(
        "@Chain(name = \"assets\", pattern = \"/**/*.js\", order = 1, unfiltered = true)",
        "",
        """
        App.Token is required on /api/**, but this request avoids it.
        example: GET /api/a.js
        It goes to chain "assets" (/**/*.js, order 1), which is unfiltered.
        Fix: add exclude = "/api/**" to chain "assets", or narrow its pattern.
        """);
  }

  @Test
  void theFixThatItOffersProvesTheClaim() throws Exception {
    Build build =
        holds(
            "@SuppressWarnings(\"chainsmith:BroadExemption\") @Chain(name = \"assets\", pattern = \"/**/*.js\", exclude = \"/api/**\", order = 1, unfiltered = true)",
            "");
    assertThat(filters(build.proxy(), "/api/a.js")).containsExactly("Token");
  }

  @Test
  void eachWayInWhichAMemberIsSkipped() throws Exception {
    fails(
        "",
        "pattern = \"/api/{x}/**\"",
        "example: GET /api\nIt goes to chain \"default\" (/**), where App.Token runs only on /api/{x}/**.");
    fails(
        "",
        "exclude = \"/api/login\"",
        "example: GET /api/login\nIt goes to chain \"default\" (/**), where App.Token excludes it.");
    fails("", "methods = \"GET\"", "example: POST /api\n");
    fails("", "dispatchers = DispatcherType.ERROR", "does not run on REQUEST dispatches.");
    fails("", "optional = true", "App.Token is optional, so it may be absent.");
  }

  @Test
  void aMethodThatNobodyListed() throws Exception {
    fails(
        "",
        "methods = {\"GET\", \"POST\", \"PUT\", \"DELETE\", \"PATCH\", \"OPTIONS\"}",
        "example: PROPFIND /api\nThe default firewall refuses it, but proofs hold under every setting.");
  }

  @Test
  void aRequestThatMatchesNoChainMustBeDenied() throws Exception {
    String member = "chain = \"v1\", pattern = \"/api/v1/**\"";
    fails("", member, "example: GET /api\nIt matches no chain and is let through.");
    holds("@ChainConfig(denyUnmatched = true)", member);
    holds("", "chain = \"*\"");
  }

  @Test
  void nothingPassesOnAGuess() throws Exception {
    Build byMatcher =
        fails(
            "@Chain(name = \"internal\", matcher = M.class, pattern = \"/**\", unfiltered = true)",
            "",
            "but that cannot be proved.\nIt cannot be decided whether App.M agrees.");
    Build byRegex =
        fails(
            "@Chain(name = \"open\", pattern = \"/{x:(?!api).*}/**\", unfiltered = true)",
            "",
            "It cannot be decided whether the regex in /{x:(?!api).*}/** matches");
    assertThat(byMatcher.messages() + byRegex.messages()).doesNotContain("example:");
  }

  @Test
  void aMatcherDoesNotMatterWhereBothOutcomesAreGuarded() throws Exception {
    holds(
        "@Chain(name = \"internal\", matcher = M.class, pattern = \"/**\")",
        "chain = {\"internal\", \"default\"}");
  }

  @Test
  void subtypesFactoriesAndOtherDispatchesCount() throws Exception {
    String members =
        """
        interface Login extends Filter {}
        @RequireFilter(filter = Login.class, exclude = "/public/**", methods = "GET",
            dispatchers = {DispatcherType.REQUEST, DispatcherType.%s})
        static class Routes {}
        @ChainMember(pattern = "/api/**", dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD})
        static class Token extends Pass implements Login {}
        @ChainMember(exclude = "/api/**", dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD})
        static Login form() { return null; }
        """;
    check(members.formatted("FORWARD"));
    check(
        members
            .formatted("ERROR")
            .replace("methods = \"GET\",", "methods = \"GET\", // error UnguardedRequest"),
        "example: GET / (ERROR dispatch)\n");
  }

  @Test
  void aFilterThatIsNoMember() throws Exception {
    check(
        """
        @RequireFilter(filter = Forgotten.class) static class Routes {} // error UnguardedRequest
        @ChainMember static class A extends Pass {}
        static class Forgotten extends Pass {}
        """,
        "No member of any chain has that type.\n");
  }

  @Test
  void aTrailingSlashCountsOnlyWhenStrict() throws Exception {
    String members =
        """
        @ChainConfig(strictTrailingSlash = %s)
        @RequireFilter(filter = A.class, pattern = {"/a", "/a/"}) static class Routes {} %s
        @ChainMember(pattern = "/a") static class A extends Pass {}
        """;
    check(members.formatted(false, ""));
    check(members.formatted(true, "// error UnguardedRequest"), "example: GET /a/\n");
  }

  @Test
  void theAdviceNeverMakesASecondInstanceOfAMethodsFilter() throws Exception {
    String members =
        """
        @RequireFilter(filter = Token.class) static class Routes {} // error UnguardedRequest
        @ChainMember(chain = "api", pattern = "/api/**") static %s token() { return new Token(); }
        @ChainMember static class Session extends Pass {}
        static class Token extends Pass {}
        """;
    check(members.formatted("Filter"), "that type. A method counts as its declared return type");
    check(members.formatted("Token"), "Fix: put @ChainMember(chain = \"default\") on App.token(),");
  }

  @Test
  void aGapIsFoundInAnyPlaceOfAClaimAmongManyChains() throws Exception {
    String chains =
        IntStream.range(0, 20)
            .mapToObj("@Chain(name = \"c%1$d\", pattern = \"/s%1$d/**\")"::formatted)
            .collect(Collectors.joining());
    String members =
        """
        @RequireFilter(filter = Token.class, pattern = {"/s3/a", "%s/a", "/s7/a"}) %s
        @ChainMember(chain = {%s}) %s static class Token extends Pass {}
        """;
    String names =
        IntStream.range(0, 20).mapToObj("\"c%d\""::formatted).collect(Collectors.joining(","));
    check(members.formatted("/s19", "", names, chains));
    check(
        members.formatted("/s20", "// error UnguardedRequest", names, chains),
        "example: GET /s20/a\n");
  }

  @Test
  void theFixFitsTheGap() throws Exception {
    fails(
        "@Chain(name = \"docs\", pattern = \"/api/docs/**\", unfiltered = true)",
        "",
        "Fix: if that is meant, add exclude = \"/api/docs/**\" to this requirement;");
    fails(
        "@Chain(name = \"v2\", pattern = \"/api/v2/**\") @ChainMember(chain = \"v2\") static class B extends Pass {}",
        "",
        "which has no App.Token.\nFix: put @ChainMember(chain = \"v2\", pattern = \"/api/v2/**\") on App.Token,");
    fails(
        "",
        "chain = \"v1\", pattern = \"/api/v1/**\"",
        "or set denyUnmatched = true in @ChainConfig.");
    fails(
        "",
        "dispatchers = DispatcherType.ERROR",
        "dispatchers = {DispatcherType.REQUEST, DispatcherType.ERROR}.");
    fails(
        "",
        "pattern = \"/other/**\") @ChainMember(pattern = \"/api/**\", methods = \"GET\"",
        "where App.Token runs only on GET, HEAD.");
  }

  @Test
  void ofSeveralGapsOneThatCurlCanShowComesFirst() throws Exception {
    fails(
        "@Chain(name = \"a\", pattern = \"/api/a\", matcher = M.class, unfiltered = true)"
            + " @Chain(name = \"b\", pattern = \"/api/b\", methods = \"PROPFIND\", unfiltered = true)"
            + " @Chain(name = \"c\", pattern = \"/api/c\", unfiltered = true)",
        "",
        """
        example: GET /api/c
        It goes to chain "c" (/api/c), which is unfiltered.
        It is not assured for chain "b" and chain "a" either.
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          [à-å] /%C3%A0
          [;à] /%C3%A0
          [;] /%3B
          """)
  void anExampleUsesARefusedCharacterOnlyIfItMust(String regex, String example) throws Exception {
    check(
        """
        @RequireFilter(filter = A.class, pattern = "/{x:%s}") // error UnguardedRequest
        @ChainMember(pattern = "/a") static class A extends Pass {}
        """
            .formatted(regex),
        "example: GET " + example + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          /R/a /R/** true
          /R/{y} /{y}/R false
          /**/R/{y} /**/R false
          /**/R /**/R true
          """)
  void anUndecidedRegexIsOneFactOnlyOnOneSegment(String claimed, String guarded, boolean proved)
      throws Exception {
    check(
        """
        @RequireFilter(filter = A.class, pattern = "%s") %s
        @ChainMember(pattern = "%s") static class A extends Pass {}
        """
            .formatted(claimed, proved ? "" : "// error UnguardedRequest", guarded)
            .replace("/R", "/{x:(?!z).*}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          /.env /.env
          /..a /..a
          /... /...
          /\ud83d\ude00 /%F0%9F%98%80
          """)
  void oddPathsThatCanBeRoutedCount(String claimed, String example) throws Exception {
    check(
        """
        @RequireFilter(filter = A.class, pattern = {"/a", "%s"}) // error UnguardedRequest
        @ChainMember(pattern = "/a") static class A extends Pass {}
        """
            .formatted(claimed),
        "example: GET " + example + "\n");
  }

  @Test
  void thereIsAlwaysAMethodThatNobodyListed() throws Exception {
    fails(
        "",
        "methods = {\"GET\", \"POST\", \"PUT\", \"DELETE\", \"PATCH\", \"OPTIONS\", \"PROPFIND\", \"OTHER1\"} // warning SuspiciousDeclaration\n",
        "example: OTHER2 /api\n");
  }
}
