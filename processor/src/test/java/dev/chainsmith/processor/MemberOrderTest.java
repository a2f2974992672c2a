package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemberOrderTest extends CompilerTest {
  @Test
  void ordersAreDerivedAndTiesBroken() throws Exception {
    Build build =
        check(
            """
            interface Login {}
            @ChainMember(order = Integer.MIN_VALUE) static class Z extends Pass {}
            @ChainMember static class Unset extends Pass {}
            @ChainMember(before = Login.class) static class Y extends Pass {}
            @ChainMember(order = 10) static class Form extends Pass implements Login {}
            @ChainMember(order = 20) static class Basic extends Pass implements Login {}
            @ChainMember(after = Login.class) static class Audit extends Pass {}
            @ChainMember(after = Audit.class, before = Last.class) static class Archive extends Pass {}
            @ChainMember(order = Integer.MAX_VALUE) static class Last extends Pass {}
            """);
    assertThat(filters(build.proxy(), "/"))
        .containsExactly("Z", "Unset", "Y", "Form", "Basic", "Audit", "Archive", "Last");
  }

  @Test
  void aWrittenZeroIsNotUnset() throws Exception {
    check(
        """
        @ChainMember(order = 10) static class A extends Pass {}
        @ChainMember(order = 0,
            after = A.class) // error OrderConflict
        static class B extends Pass {}
        """,
        "App.A is to run before App.B, but for chain \"default\" its order is 10 and the other's is 0.");
  }

  @Test
  void aTieIsOneErrorHoweverManyChainsHaveIt() throws Exception {
    check(
        """
        @Chain(name = "api", pattern = "/api/**") @Chain(name = "default") static class Routes {}
        @ChainMember(chain = "*", order = 5, methods = "POST") static class A extends Pass {}
        @ChainMember(chain = "*",
            order = 5) // error AmbiguousOrder
        static class B extends Pass {}
        @ChainMember(chain = "*", order = 5) static class C extends Pass {}
        """,
        """
        App.A, App.B and App.C have order 5 for chain "api", and nothing says which runs first.
        example: POST /api
        Fix: give each an order of its own.
        """);
  }

  @Test
  void equalOrdersThatNeverMeetAreSound() throws Exception {
    check(
        """
        @Chain(name = "taken", pattern = "/a/**/x", unfiltered = true) static class Routes {}
        @ChainMember(pattern = "/a/**", methods = "GET") static class A extends Pass {}
        @ChainMember(pattern = "/**/x", methods = "GET") static class B extends Pass {}
        @ChainMember(methods = "POST") static class C extends Pass {}
        @ChainMember(dispatchers = DispatcherType.ERROR) static class D extends Pass {}
        """);
  }

  @Test
  void membersThatNameEachOtherNeedNoOrder() throws Exception {
    Build build =
        check(
            """
            @ChainMember(after = B.class) static class A extends Pass {}
            @ChainMember(before = A.class) static class B extends Pass {}
            """);
    assertThat(filters(build.proxy(), "/")).containsExactly("B", "A");
  }

  @Test
  void aDerivedOrderWaitsForAllThatItDependsOn() throws Exception {
    Build build =
        check(
            """
            @ChainMember(order = 10) static class Low extends Pass {}
            @ChainMember(order = 20) static class Mid extends Pass {}
            @ChainMember(order = 30) static class High extends Pass {}
            @ChainMember(after = High.class) static class Z extends Pass {}
            @ChainMember(after = {Low.class, Z.class}) static class A extends Pass {}
            """);
    assertThat(filters(build.proxy(), "/")).containsExactly("Low", "Mid", "High", "Z", "A");
  }

  @Test
  void membersThatNameEachOtherShareAKnownOrder() throws Exception {
    Build build =
        check(
            """
            @ChainMember(order = 5) static class Early extends Pass {}
            @ChainMember(order = 10) static class Late extends Pass {}
            @ChainMember(after = B.class, before = Late.class) static class A extends Pass {}
            @ChainMember(before = A.class) static class B extends Pass {}
            """);
    assertThat(filters(build.proxy(), "/")).containsExactly("Early", "B", "A", "Late");
  }

  @Test
  void aRelationBetweenSingleMembersIsCheckedEvenIfTheyNeverMeet() throws Exception {
    check(
        """
        @ChainMember(order = 20, pattern = "/a") static class A extends Pass {}
        @ChainMember(order = 10, pattern = "/b", after = A.class) static class B extends Pass {} // error OrderConflict
        """);
  }

  @Test
  void anAnchorMissingFromOneChain() throws Exception {
    check(
        """
        @Chain(name = "api", pattern = "/api/**") static class Routes {}
        @ChainMember(chain = "api", order = 10) static class Token extends Pass {}
        @ChainMember static class Session extends Pass {}
        @ChainMember(chain = {"api", "default"},
            after = Token.class) // error AmbiguousOrder
        static class Audit extends Pass {}
        """,
        "App.Audit takes its order from App.Token, but there is no such member for chain \"default\".");
  }

  @Test
  void aCycle() throws Exception {
    check(
        """
        @ChainMember(before = B.class) static class A extends Pass {}
        @ChainMember(before = C.class) static class B extends Pass {} // error OrderConflict
        @ChainMember(before = A.class) static class C extends Pass {}
        @ChainMember(after = C.class) static class D extends Pass {}
        """,
        "form a cycle: App.B -> App.C -> App.A -> App.B.");
  }

  @Test
  void aRelationToNoMember() throws Exception {
    check(
        """
        @ChainMember static class A extends Pass {}
        @ChainMember(after = Forgotten.class) static class B extends Pass {} // error OrderConflict
        static class Forgotten extends Pass {}
        """,
        "App.B is to run after App.Forgotten, but no other member of any chain has that type.");
  }

  @Test
  void anAnchorIsNeededOnUnmatchedRequestsOnlyWhereTheOrderMatters() throws Exception {
    String members =
        """
        @ChainMember(chain = "api", order = 10, pattern = "/api/**") static class Token extends Pass {}
        @ChainMember(chain = "*", methods = "POST", after = Token.class) static class Audit extends Pass {} %s
        @ChainMember(chain = "*", order = 1, methods = "%s") static class Log extends Pass {}
        """;
    check(members.formatted("", "GET"));
    check(members.formatted("// error AmbiguousOrder", "POST"), "there is no such member for");
  }

  @Test
  void anAnchorThatIsAlreadyReportedCausesNoSecondError() throws Exception {
    check(
        """
        @Chain(name = "api", pattern = "/api/**") static class Routes {}
        @ChainMember(chain = "apo", order = 10) static class Token extends Pass {} // error InvalidDeclaration
        @ChainMember(chain = "api", after = Token.class) static class Audit extends Pass {}
        """);
  }

  @Test
  void aRelationBindsOnlyTheRepeatThatItCanMeet() throws Exception {
    String members =
        """
        @ChainMember(order = 1, pattern = "/a/**") @ChainMember(order = 30, pattern = "/b/**")
        static class Twice extends Pass {}
        @ChainMember(order = 10, pattern = "%s", after = Twice.class) static class After extends Pass {} %s
        @ChainMember(order = 20, pattern = "%s", before = Twice.class) static class Before extends Pass {} %s
        """;
    check(members.formatted("/a/**", "", "/b/**", ""));
    check(members.formatted("/b/**", "// error OrderConflict", "/a/**", "// error OrderConflict"));
  }

  @Test
  void aRelationToNoOtherMemberIsOneErrorAndNoTie() throws Exception {
    check(
        """
        @ChainMember static class A extends Pass {}
        @ChainMember(before = B.class) static class B extends Pass {} // error OrderConflict
        @ChainMember static class C extends Pass {} // error AmbiguousOrder
        """,
        "App.B is to run before App.B, but no other member",
        "App.A and App.C have order 0");
  }

  @Test
  void aCycleOfAfters() throws Exception {
    check(
        """
        @ChainMember(order = 1, after = B.class) static class A extends Pass {}
        @ChainMember(order = 1,
            after = A.class) // error OrderConflict
        static class B extends Pass {}
        """,
        "form a cycle: App.B -> App.A -> App.B.");
  }

  @Test
  void aMemberThatRunsTwiceGetsTheFixForItsKind() throws Exception {
    check(
        """
        @ChainMember(chain = {"default", "*"}) static class A extends Pass {} // error InvalidMember
        """,
        "Fix: remove one of the two; \"*\" already stands for chain \"default\".");
    check(
        """
        @ChainMember(order = 1) @ChainMember(order = 2) static class A extends Pass {} // error InvalidMember
        """,
        "Fix: merge the two into one @ChainMember");
  }

  @Test
  void aTieNamesEveryMemberAndPrefersACertainExample() throws Exception {
    check(
        """
        @ChainMember(pattern = "/{x:(?!z).*}/x") static class A extends Pass {}
        @ChainMember(pattern = {"/b/x", "/c"}) static class B extends Pass {} // error AmbiguousOrder
        @ChainMember(pattern = {"/c", "/{x:(?!y).*}/y"}) static class C extends Pass {}
        @ChainMember(pattern = "/d/y") static class D extends Pass {}
        """,
        "App.A, App.B, App.C and App.D have order 0",
        "example: GET /c\n");
  }

  @Test
  void deadMembers() throws Exception {
    check(
        """
        @Chain(name = "api", pattern = "/api/**", methods = {"GET", "POST"})
        @Chain(name = "assets", pattern = "/css/**", unfiltered = true)
        static class Routes {}
        @ChainMember(chain = "api", order = 1,
            pattern = "/admin/**") // error DeadMember
        static class Outside extends Pass {}
        @ChainMember(chain = "api", order = 2,
            methods = "PUT") // error DeadMember
        static class WrongMethod extends Pass {}
        @ChainMember(order = 3, pattern = "/a/b",
            exclude = "/a/**") // error DeadMember
        static class Excluded extends Pass {}
        @ChainMember(chain = {"api", "default"}, order = 4, methods = "GET",
            pattern = "/api/x") // error DeadMember
        static class Taken extends Pass {}
        @ChainMember(chain = "*", order = 5, pattern = "/css/a.css") // error DeadMember
        static class Exempted extends Pass {}
        """,
        "App.Outside (/admin/**) can never run in chain \"api\" (GET, POST, HEAD /api/**).\nexample: GET /admin\nIt goes to chain \"default\".",
        "give it a method that chain \"api\" takes",
        "App.Excluded can never run: no path is in /a/b except /a/**.\nFix: narrow the exclude.",
        "can never run in chain \"default\" (/**).\nexample: GET /api/x\nIt goes to chain \"api\".",
        "can never run in any chain.\nexample: GET /css/a.css\nIt goes to chain \"assets\".");
  }

  @Test
  void aWildcardMemberLivesIfAnyRequestReachesIt() throws Exception {
    String members =
        """
        @ChainConfig(denyUnmatched = %s) @Chain(name = "api", pattern = "/api/**") static class Routes {}
        @ChainMember(chain = "*", pattern = "/other") static class A extends Pass {} %s
        @ChainMember(chain = "*", pattern = "/error", dispatchers = DispatcherType.ERROR) static class B extends Pass {}
        """;
    check(members.formatted(false, ""));
    check(members.formatted(true, "// error DeadMember"));
  }
}
