package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class InvalidMemberTest extends CompilerTest {
  @Test
  void classesThatCannotBeFilters() throws Exception {
    check(
        """
        @ChainMember(order = 1) // error InvalidMember
        static class Plain {}
        @ChainMember(order = 2) // error InvalidMember
        abstract static class Base extends Pass {}
        @ChainMember(order = 3) // error InvalidMember
        class Inner extends Pass {}
        @ChainMember(order = 4) // error InvalidMember
        private static class Hidden extends Pass {}

        @ChainMember(order = 6) // error InvalidMember
        interface Face extends Filter {}
        @ChainMember(order = 7) // error InvalidMember
        @interface Composed {}
        """,
        "app.App.Plain is not a jakarta.servlet.Filter.\nFix: implement jakarta.servlet.Filter.",
        "app.App.Base is abstract",
        "app.App.Inner is an inner class, which needs an enclosing instance.\nFix: make it static.",
        "app.App.Hidden is not accessible from the generated class, app.FilterChainConfiguration.");
  }

  @Test
  void aWebFilterAsWell() throws Exception {
    Build build =
        compile(
            Build.app(
                """
        @WebFilter("/*")
        @ChainMember static class Scanned extends Pass {}
        """));
    assertThat(build.summary())
        .filteredOn(line -> line.contains("error"))
        .containsExactly("2 error InvalidMember");
    assertThat(build.messages()).contains("app.App.Scanned is also a @WebFilter");
  }

  @Test
  void methodsThatCannotSupplyOne() throws Exception {
    check(
        """
        @ChainMember(order = 1) // error InvalidMember
        Filter instance() { return null; }
        @ChainMember(order = 2) // error InvalidMember
        static String text() { return null; }
        @ChainMember(order = 3) // error InvalidMember
        static void nothing() {}
        @ChainMember(order = 4) // error InvalidMember
        private static Filter hidden() { return null; }
        """,
        "app.App.instance() is neither static nor a Spring @Bean method.",
        "app.App.text() returns String, which is not a jakarta.servlet.Filter.",
        "app.App.nothing() returns void, not a filter.",
        "app.App.hidden() is not accessible");
  }

  @Test
  void packagePrivateInAnotherPackage() throws Exception {
    check(
        Map.of(
            "app/a/A.java",
                Build.source(
                    "app.a",
                    "@ChainMember(order = 1) class A extends Pass {} // error InvalidMember"),
            "app/B.java", Build.source("app", "@ChainMember(order = 2) class B extends Pass {}")),
        "app.a.A is not accessible from the generated class");
  }

  @Test
  void twiceOnOneRequest() throws Exception {
    check(
        """
        @ChainMember(order = 1, pattern = "/a/**")
        @ChainMember(order = 2, pattern = "/**/b") // error InvalidMember
        static class Twice extends Pass {}
        @ChainMember(chain = {"default", "*"}, order = 3) // error InvalidMember
        static class Everywhere extends Pass {}
        """,
        "App.Twice would run twice on one request, for chain \"default\".\nexample: GET /a/b\n",
        "\"*\" already stands for chain \"default\"");
  }

  @Test
  void repeatsThatDisagree() throws Exception {
    check(
        """
        @ChainMember(pattern = "/a", initParams = @WebInitParam(name = "k", value = "1"))
        @ChainMember(pattern = "/b", initParams = @WebInitParam(name = "k", value = "2")) // error InvalidMember
        @ChainMember(pattern = "/c", initParams = @WebInitParam(name = "k", value = "1"),
            optional = true) // error InvalidMember
        static class A extends Pass {}
        """,
        "disagree on initParams.",
        "disagree on optional.");
  }

  @Test
  void repeatsThatNeverMeetAreSound() throws Exception {
    check(
        """
        @ChainMember(order = 1, pattern = "/a/**", exclude = "/**/b")
        @ChainMember(order = 2, pattern = "/**/b", methods = "GET")
        @ChainMember(order = 3, pattern = "/**/b", methods = "POST")
        @ChainMember(order = 4, dispatchers = DispatcherType.ERROR)
        static class Apart extends Pass {}
        """);
  }
}
