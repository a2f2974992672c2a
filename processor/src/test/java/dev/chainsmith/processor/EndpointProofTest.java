package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointProofTest extends EndpointTest {
  private static String excluding(String exclude) {
    return "@ChainConfig(guards = Token.class) @ChainMember(exclude = "
        + exclude
        + ") static class Token extends Pass {} ";
  }

  @Test
  void anExemptionForOneMethodThatOpensAnotherHandler() throws Exception {
    String members =
        """
        @ChainConfig(guards = {Token.class, Session.class}) @ChainMember static class Session extends Pass {}
        @ChainMember(chain = "api", pattern = "/api/**", exclude = "%s/api/users/register") static class Token extends Pass {}
        @ChainMember(chain = "api", order = 2, pattern = "DELETE /api/**") static class Admin extends Pass {}
        @RestController @RequestMapping("/api/users") static class Users {
          @GetMapping("/{login}") void get() {} %s
          @Behind(Admin.class) @DeleteMapping("/{login}") void remove() {}
          @Unguarded("Anyone may <sign> up") @PostMapping("/register") void register() {}
        }
        """;
    assertThat(spring(members.formatted("", OPEN)).messages())
        .isEqualTo(
            """
            [chainsmith/UnguardedEndpoint] App.Users.get() can be reached with none of its guards.
            example: GET /api/users/register
            It goes to chain "api", where App.Token excludes /api/users/register.
            For the same cause:
            - App.Users.remove() can be reached with none of its guards: DELETE /api/users/register
            Fix: that exclusion seems meant for App.Users.register(); write it as "POST /api/users/register".
            """);
    assertThat(rows(spring(members.formatted("POST ", ""))))
        .containsExactly(
            "Users.register() | POST /api/users/register | Unguarded: Anyone may &#60;sign&#62; up",
            "Users.get() | GET /api/users/{login} | Token or Session",
            "Users.remove() | DELETE /api/users/{login} | Token or Session; Admin");
  }

  @Test
  void oneRunListsEveryOpenHandlerAndEachCauseOnce() throws Exception {
    String many =
        IntStream.range(10, 40)
            .mapToObj(i -> "@GetMapping(\"/pub/" + i + "\") void z" + i + "() {} ")
            .collect(Collectors.joining());
    Build build =
        spring(
            """
            @ChainConfig(guards = Token.class) @Chain(name = "pub", pattern = "/pub/**", unfiltered = true) static class Routes {}
            @ChainMember(chain = "api", pattern = "/api/**", exclude = {"/api/a", "/api/b"}, methods = {"GET", "POST"}) static class Token extends Pass {}
            @ChainMember(chain = "web", pattern = "/web/**") static class Log extends Pass {}
            @RestController static class A {
              @GetMapping("/api/{x}") void twice() {} // error UnguardedEndpoint // error UnguardedEndpoint
              @PutMapping("/api/put") void put() {} // error UnguardedEndpoint
              @GetMapping("/web/x") void web() {} // error UnguardedEndpoint
              @GetMapping("/nowhere") void lost() {} // error UnguardedEndpoint
              %s // error UnguardedEndpoint
            }
            """
                .formatted(many),
            "App.Token excludes /api/a.",
            "App.Token excludes /api/b.",
            "App.Token runs only on GET, POST, HEAD.",
            "It goes to chain \"web\", which has no App.Token.",
            "It matches no chain and is let through.",
            "It goes to chain \"pub\", which is unfiltered and takes /pub/**.",
            "put @Unguarded(\"the reason\") on it.");
    IntStream.range(10, 40)
        .forEach(i -> assertThat(build.messages()).contains("z" + i + "()", "GET /pub/" + i));
  }

  @Test
  void aRefusedRequestReachesNothing() throws Exception {
    spring(
        """
        @ChainConfig(guards = Token.class, denyUnmatched = true) @ChainMember(chain = "api", pattern = "/api/**") static class Token extends Pass {}
        @RestController static class A { @GetMapping("/elsewhere") void get() {} }
        """);
  }

  @Test
  void aPatternOfUnguardedExcusesNoEndpointThatTheBuildSees() throws Exception {
    spring(
        """
        @ChainConfig(guards = Token.class, unguarded = "/open/**") @ChainMember(exclude = "/open/**") static class Token extends Pass {}
        @RestController static class A { @GetMapping("/open/x") void get() {} } // error UnguardedEndpoint
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          '' => '' => ''
          , params = "x" => '' => It may go to App.A.me() instead, but that is not sure.
          , produces = "text/plain" => '' => It may go to
          , headers = "X=1" => , headers = "X=2" => It may go to
          , version = "2" => '' => It may go to
          , params = "x" => , params = "x" => ''
          '' => , params = "x" => ''
          """)
  void aMoreSpecificHandlerTakesSurelyOnlyWithoutConditionsOfItsOwn(
      String specific, String general, String note) throws Exception {
    spring(
        excluding("\"/u/me\"")
            + """
            @RestController static class A {
              @Unguarded("x") @GetMapping(path = "/u/me"%s) void me() {}
              @GetMapping(path = "/u/{id}"%s) void other() {} %s
            }
            """
                .formatted(specific, general, note.isEmpty() ? "" : OPEN),
        note);
  }

  @Test
  void aConditionalClassTakesOnlyFromOneWithTheSameCondition() throws Exception {
    String members =
        excluding("\"/u/me\"")
            + """
            @Profile("dev") @RestController static class A { @Unguarded("x") @GetMapping("/u/me") void me() {} }
            %s @RestController static class B { @GetMapping("/u/{id}") void other() {} } %s
            """;
    spring(members.formatted("", OPEN), "example: GET /u/me\n");
    spring(members.formatted("@Profile(\"prod\")", OPEN));
    spring(members.formatted("@Profile(\"dev\")", ""));
  }

  @Test
  void twoHandlersWithOneMappingDoNotExcuseEachOther() throws Exception {
    spring(
        excluding("\"/a\"")
            + """
            @RestController static class A { @GetMapping("/a") void one() {} // error UnguardedEndpoint
              @GetMapping("/a") void two() {} }
            """,
        "- App.A.two()");
  }

  @Test
  void anEncodedHeadPrefersAGetMappingToALiteralWithNoMethod() throws Exception {
    spring(
        excluding("\"/u/me\"")
            + """
            @RestController static class A {
              @Unguarded("x") @RequestMapping("/u/me") void me() {}
              @GetMapping("/u/{id}") void other() {} // error UnguardedEndpoint
            }
            """,
        "example: HEAD /u/%6De\n");
  }

  @Test
  void routingThatIgnoresCaseExemptsMoreThanSpringGivesAway() throws Exception {
    spring(
        """
        @ChainConfig(guards = Token.class, ignoreCase = true) @ChainMember(exclude = "/userInfo/me") static class Token extends Pass {}
        @RestController static class A {
          @Unguarded("x") @GetMapping("/userInfo/me") void me() {}
          @GetMapping("/userInfo/{id}") void other() {} // error UnguardedEndpoint
        }
        """,
        "example: GET /userInfo/");
  }

  @Test
  void behindHoldsForOverridesAndSubclassesButUnguardedDoesNot() throws Exception {
    Build build =
        spring(
            GUARDED
                + """
                @ChainMember(order = 2) static Filter audit() { return null; }
                @ChainMember(order = 3) static class Admin extends Pass {}
                @Retention(RetentionPolicy.RUNTIME) @Behind(Admin.class) @interface AdminOnly {}
                @Retention(RetentionPolicy.RUNTIME) @Unguarded("anonymous") @interface Anonymous {}
                interface Audited { @Behind(member = "audit") @GetMapping("/audited") void audited(); }
                @AdminOnly @Unguarded("base") abstract static class Base { // warning SuspiciousDeclaration
                  @Anonymous @GetMapping("/kept") void kept() {}
                  @Anonymous @GetMapping("/overridden") void overridden() {}
                }
                @RestController static class A extends Base implements Audited {
                  @Override @Anonymous public void audited() {}
                  @Override void overridden() {}
                }
                @Anonymous @RestController @RequestMapping("/b") static class B extends Base {
                  @Override void overridden() {}
                }
                @Behind(member = "audit") @RestController @RequestMapping("/c") static class C extends Base {}
                """);
    assertThat(rows(build))
        .containsExactly(
            "A.kept() | GET /kept | Unguarded: anonymous",
            "B.kept() | GET /b/kept | Unguarded: anonymous",
            "A.audited() | GET /audited | Unguarded: anonymous; audit",
            "A.overridden() | GET /overridden | Token; Admin",
            "B.overridden() | GET /b/overridden | Unguarded: anonymous; Admin",
            "C.kept() | GET /c/kept | Unguarded: anonymous; audit",
            "C.overridden() | GET /c/overridden | Unguarded: anonymous; audit");
    assertThat(build.text(".md"))
        .contains("Handlers in other modules and in libraries are not listed");
  }

  @Test
  void behindWorksWithoutGuardsAndWantsAllThatItNames() throws Exception {
    spring(
        """
        @ChainMember(order = 1) static class Token extends Pass {}
        @ChainMember(order = 2, pattern = "/admin/**") static class Admin extends Pass {}
        @RestController static class A {
          @Behind({Token.class, Admin.class}) @GetMapping("/admin/x") void in() {}
          @Behind({Token.class, Admin.class}) @GetMapping("/x") void out() {} // error UnguardedEndpoint
          @GetMapping("/y") void free() {}
        }
        """,
        "App.A.out() can be reached without App.Admin.\nexample: GET /x\n",
        "Fix: add its path to the pattern of App.Admin.");
  }

  @Test
  void claimsThatCannotHold() throws Exception {
    spring(
        """
        @ChainConfig(guards = Maybe.class, // error InvalidDeclaration
            mountedAt = "/a/**") // error InvalidPattern
        @ChainMember(order = 1, optional = true) static class Maybe extends Pass {}
        @ChainMember(order = 2) static class Token extends Pass {}
        @Behind(Token.class) static class Service {} // error InvalidDeclaration
        @MountedAt("/x") static class Plain {} // error InvalidDeclaration
        @Behind(Token.class) @interface Forgetful {} // error InvalidDeclaration
        @RestController static class A {
          @Behind(String.class) @GetMapping("/a") void a() {} // error InvalidDeclaration
          @Behind(member = "tokne") @GetMapping("/b") void b() {} // error InvalidDeclaration
          @Behind @GetMapping("/c") void c() {} // error InvalidDeclaration
          @Unguarded(" ") @GetMapping("/d") void d() {} // error InvalidDeclaration
          @Behind(Token.class) void helper() {} // error InvalidDeclaration
          @Forgetful @GetMapping("/e") void e() {}
        }
        """,
        "Only App.Maybe could guard here, and an optional member may be absent.",
        "app.App.Service is no endpoint and has none below it, so its @Behind would be ignored.",
        "No member of any chain is a java.lang.String",
        "No member is named \"tokne\".\nFix: write \"token\".",
        "This @Behind names no member",
        "This @Unguarded gives no reason.",
        "@Forgetful stands for @Behind, but is not kept for run time");
  }

  @Test
  void aRequirementMayNameOneOfTwoMembersOfAType() throws Exception {
    check(
        """
        @ChainMember(order = 1) static Filter log() { return null; }
        @ChainMember(order = 2, exclude = "POST /register") static Filter token() { return null; }
        @RequireFilter(filter = Filter.class)
        @RequireFilter(member = "token", exclude = "POST /register")
        @RequireFilter(member = "token", filter = Filter.class, pattern = "GET /**")
        @RequireFilter(member = "token") // error UnguardedRequest
        @RequireFilter(member = "tokn") // error InvalidDeclaration
        @RequireFilter(member = "log", filter = Pass.class) // error InvalidDeclaration
        static class Claims {}
        """,
        "token is required on /**, but this request avoids it.\nexample: POST /register\n",
        "The member \"log\" is not a Pass.");
    check("@RequireFilter static class Claims {} // error InvalidDeclaration\n");
  }
}
