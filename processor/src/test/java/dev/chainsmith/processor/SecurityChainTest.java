package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainProxy;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spring Security's own chains as members. */
class SecurityChainTest extends EndpointTest {
  private Build security(String members, String... texts) throws IOException {
    return check(app(SPRING + "import org.springframework.security.web.*; ", members), texts);
  }

  @Test
  void itGetsEveryDispatchAndIsAFilterOutsideSpring() throws Exception {
    Build build =
        security(
            """
            @ChainConfig(guards = SecurityFilterChain.class) @RequireFilter(filter = SecurityFilterChain.class)
            @Chain(name = "api", pattern = "/api/**") static class Routes {}
            @Bean @ChainMember(chain = "api", order = 700) SecurityFilterChain api(String http) { return null; }
            @Bean @ChainMember(order = 700, dispatchers = DispatcherType.REQUEST) static DefaultSecurityFilterChain site() { return null; }
            @ChainMember(chain = {"api", "default"}, before = SecurityFilterChain.class) static class Limit extends Pass {}
            @ChainMember(chain = {"api", "default"}, after = SecurityFilterChain.class) static class Audit extends Pass {}
            @RestController static class A { @Behind(SecurityFilterChain.class) @GetMapping("/api/x") void get() {} }
            public static Object proxy() { return FilterChainConfiguration.builder().api(new Audit()).site(new Audit()).build(); }
            """);
    FilterChainProxy proxy =
        (FilterChainProxy) build.load("app.App").getMethod("proxy").invoke(null);
    assertThat(proxy.explain("GET", "/api/x").members()).containsExactly("limit", "api", "audit");
    assertThat(build.text(".java"))
        .contains("beans.beanMethod(\"api\", false, \"app.App\", \"api\");");
    assertThat(build.claims())
        .contains("guards [[org.springframework.security.web.SecurityFilterChain]]");
    assertThat(build.text(".md"))
        .contains(
            "cannot see the rules inside a Spring Security chain, such as a `permitAll()`: `App.api()`, `App.site()`.",
            "`App.api()` | every path | REQUEST, FORWARD, INCLUDE, ASYNC, ERROR (the default for its type) |",
            "`App.site()` | every path | REQUEST |");
  }

  @Test
  void onlyABeanMethodCanSupplyOne() throws Exception {
    security(
        """
        @ChainMember(pattern = "/a") static SecurityFilterChain plain() { return null; } // error InvalidMember
        @Bean @ChainMember(pattern = "/b") dev.chainsmith.runtime.SecurityFilterChain ours() { return null; } // error InvalidMember
        """,
        "Fix: make it a @Bean method.",
        "import org.springframework.security.web.SecurityFilterChain.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          order = 1 => order = 2
          order = 1 => order = 1
          order = 1, optional = true => order = 1
          order = 1, optional = true => order = 2, optional = true
          order = 1, optional = true => order = 1, optional = true, exclude = "/b"
          order = 1, optional = true => order = 1, optional = true, dispatchers = DispatcherType.REQUEST
          """)
  void twoThatCanMeetAreRefused(String first, String second) throws Exception {
    security(
        """
        @Bean @ChainMember(%s) SecurityFilterChain a() { return null; }
        @Bean @ChainMember(%s) SecurityFilterChain b() { return null; } // error InvalidMember
        """
            .formatted(first, second),
        "App.a() and App.b() are Spring Security chains, and both would run on one request",
        "example: GET /\n");
  }

  @Test
  void twoWithPathsOfTheirOwnDoNotMeet() throws Exception {
    security(
        """
        @Bean @ChainMember(pattern = "/a/**") SecurityFilterChain a() { return null; }
        @Bean @ChainMember(exclude = "/a/**") SecurityFilterChain b() { return null; }
        """);
  }

  @Test
  void alternativesCountAsOneMemberThatIsThere() throws Exception {
    String members =
        """
        @Bean @Profile("dev") @ChainMember(order = 1, optional = true) SecurityFilterChain dev() { return null; }
        @Bean @Profile("!dev") @ChainMember(order = 1, optional = true) SecurityFilterChain prod() { return null; }
        @RestController static class A { @GetMapping("/a") void get() {} }
        @ChainConfig(guards = SecurityFilterChain.class) @RequireFilter(%s) static class Routes {} %s
        """;
    Build build = security(members.formatted("filter = SecurityFilterChain.class", ""));
    assertThat(build.claims()).contains("alternatives [[dev, prod]]");
    assertThat(build.text(".md"))
        .contains("`App.dev()`, or else `App.prod()`", "None: each client's request");
    security(
        members.formatted("member = \"prod\"", "// error UnguardedRequest"),
        "is optional, so it may be absent");
  }

  @Test
  void aLoneOptionalChainIsNoGuard() throws Exception {
    security(
        """
        @Bean @ChainMember(optional = true) SecurityFilterChain dev() { return null; }
        @ChainConfig(guards = SecurityFilterChain.class) static class Routes {} // error InvalidDeclaration
        """);
  }

  @Test
  void aChainMayLeaveTheChoiceToItsMember() throws Exception {
    String members =
        """
        @Chain(name = "server", order = 1, matcher = SecurityFilterChain.class)
        @Chain(name = "other", order = 2, matcher = SecurityFilterChain.class) static class Routes {}
        @Bean @ChainMember(chain = "server") SecurityFilterChain server() { return null; }
        @Bean @ChainMember(chain = "other") SecurityFilterChain other() { return null; }
        @Bean @ChainMember SecurityFilterChain site() { return null; }
        @RequireFilter(%s) static class Claims {} %s
        """;
    Build build = security(members.formatted("filter = SecurityFilterChain.class", ""));
    assertThat(build.claims())
        .containsExactly(
            "mayMissErrorPages [[other, server, site]]",
            "memberMatcher [otherMatcher, [other]]",
            "memberMatcher [serverMatcher, [server]]");
    assertThat(build.text(".java"))
        .contains("ChainSpec.named(\"server\").pattern(\"/**\").matcher(\"serverMatcher\")")
        .doesNotContain("matcherClass");
    security(
        members.formatted("member = \"site\"", "// error UnguardedRequest"),
        "It cannot be decided whether the securityMatcher of App.server() agrees.");
  }

  @Test
  void thatNeedsSuchAMember() throws Exception {
    security(
        """
        @Chain(name = "server", matcher = SecurityFilterChain.class) static class Routes {} // error InvalidDeclaration
        @ChainMember(chain = "server") static class Log extends Pass {}
        """,
        "leaves the choice to its SecurityFilterChain, but has no such member.");
  }

  private static final String DOCS =
      """
      @Bean @ChainMember(chain = "docs", pattern = "/docs/**", optional = true) SecurityFilterChain docs() { return null; }
      @ChainMember(chain = "*", order = -1) static class Log extends Pass {}
      @ChainConfig(guards = SecurityFilterChain.class) static class Routes {}
      @Bean @ChainMember(%s) SecurityFilterChain site() { return null; }
      @RestController static class A { @GetMapping("/docs/a") void get() {} } %s
      """;

  @Test
  void aChainThatNeedsItsOptionalMemberIsProvedWithAndWithoutIt() throws Exception {
    Build build = security(DOCS.formatted("", ""));
    assertThat(build.text(".java")).contains(".onlyWith(\"docs\")");
    assertThat(build.text(".md"))
        .contains("but only if `App.docs()` is there. Otherwise they go on to the later chains")
        .doesNotContain("Not proved");
    security(
        DOCS.formatted("exclude = \"/docs/**\"", "// error UnguardedEndpoint"),
        "whether App.docs() is there",
        "App.site() excludes /docs/**");
  }

  @Test
  void withAnotherMemberOfItsOwnItKeepsItsRequests() throws Exception {
    security(
        DOCS.formatted("", "// error UnguardedEndpoint")
            + "@ChainMember(chain = \"docs\", order = 1, pattern = \"/docs/**\") static class Own extends Pass {}",
        "App.docs() is optional, so it may be absent");
  }
}
