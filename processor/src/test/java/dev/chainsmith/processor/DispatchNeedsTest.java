package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class DispatchNeedsTest extends CompilerTest {
  @Test
  void wellKnownFiltersAndTheirSubclassesGetWhatTheyNeed() throws Exception {
    Build build =
        check(
            """
            @ChainMember(order = 1) static org.springframework.web.filter.ShallowEtagHeaderFilter etag() { return null; }
            @ChainMember(order = 2) static org.springframework.web.filter.CommonsRequestLoggingFilter log() { return null; }
            @ChainMember(order = 3) static class Context extends org.springframework.web.filter.RequestContextFilter {}
            @ChainMember(order = 4) static org.springframework.session.web.http.SessionRepositoryFilter<?> session() { return null; }
            @ChainMember(order = 5) static org.springframework.web.filter.CharacterEncodingFilter encoding() { return null; }
            """);
    assertThat(build.text(".md"))
        .contains(
            "`App.etag()` | every path | REQUEST, ASYNC (the default for its type) |",
            "`App.log()` | every path | REQUEST, ASYNC (the default for its type) |",
            "`App.Context` | every path | REQUEST, ASYNC, ERROR (the default for its type) |",
            "`App.session()` | every path | REQUEST, ASYNC, ERROR (the default for its type) |",
            "`App.encoding()` | every path | REQUEST |");
    assertThat(build.text(".java").replaceAll("\\s", ""))
        .contains(
            "MemberSpec.of(\"etag\").dispatchers(DispatcherType.REQUEST,DispatcherType.ASYNC)");
  }

  /** A new stock filter that asks for more than it gets would be warned of. */
  @Test
  void noStockFilterAsksForMoreThanItsDefault() throws Exception {
    StringBuilder members = new StringBuilder();
    int order = 0;
    for (JavaClass type :
        new ClassFileImporter()
            .importPackages(
                "org.springframework.web.filter", "org.springframework.web.multipart")) {
      if (type.isAssignableTo(jakarta.servlet.Filter.class) && type.isTopLevelClass()) {
        members.append(
            "@ChainMember(order = %d) static %s f%1$d() { return null; }\n"
                .formatted(++order, type.getName()));
      }
    }
    assertThat(order).isGreaterThan(15);
    check(members.toString());
  }

  @Test
  void whatIsWrittenWinsButIsWarnedOfIfItFallsShort() throws Exception {
    check(
        """
        @ChainMember(order = 1, dispatchers = DispatcherType.REQUEST) // warning MissedDispatch
        static org.springframework.web.filter.ShallowEtagHeaderFilter etag() { return null; }
        @ChainMember(order = 2) @ChainMember(order = 3, dispatchers = DispatcherType.ASYNC)
        static org.springframework.web.filter.ShallowEtagHeaderFilter repeated() { return null; }
        """,
        "App.etag() does not run on ASYNC dispatches, although a ShallowEtagHeaderFilter needs them.");
  }

  @Test
  void anOwnFilterThatAsksForMore() throws Exception {
    check(
        """
        abstract static class Plain extends org.springframework.web.filter.OncePerRequestFilter {
          @Override protected void doFilterInternal(jakarta.servlet.http.HttpServletRequest request,
              jakarta.servlet.http.HttpServletResponse response, FilterChain chain) {}
        }
        abstract static class Asking extends Plain {
          @Override protected boolean shouldNotFilterErrorDispatch() { return false; }
        }
        @ChainMember(order = 1) static class A extends Plain {}
        @ChainMember(order = 2) static class B extends Asking {} // warning MissedDispatch
        @ChainMember(order = 3, dispatchers = {DispatcherType.REQUEST, DispatcherType.ERROR}) static class C extends Asking {}
        """,
        "App.B does not run on ERROR dispatches, although Asking overrides shouldNotFilterErrorDispatch().",
        "Fix: write dispatchers = {DispatcherType.REQUEST, DispatcherType.ERROR}.");
  }

  @Test
  void aMemberThatRunsWhereItsAfterDoesNot() throws Exception {
    String members =
        """
        @ChainMember(order = 1%s) static class Login extends Pass {}
        @ChainMember(dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD},
            after = Login.class) %s
        static class Roles extends Pass {}
        @ChainMember(order = 3, after = Login.class)
        static org.springframework.web.filter.ShallowEtagHeaderFilter etag() { return null; }
        """;
    check(
        members.formatted("", "// warning MissedDispatch"),
        "App.Roles is to run after App.Login, but also runs on FORWARD dispatches, which that skips.",
        "example: GET / (FORWARD dispatch)");
    check(
        members.formatted(", dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD}", ""));
  }
}
