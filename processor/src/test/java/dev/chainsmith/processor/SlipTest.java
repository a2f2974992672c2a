package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.runtime.FilterChainProxy;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Declarations that compile, but probably not to what was meant; each beside its sound twin. */
class SlipTest extends CompilerTest {
  private static final String BROAD = "// warning BroadExemption";
  private static final String SUSPICIOUS = "// warning SuspiciousDeclaration";

  @Test
  void aMethodThatNoClientSends() throws Exception {
    check(
        """
        @ChainMember(order = 1, methods = "ALL") static class A extends Pass {} // warning SuspiciousDeclaration
        @ChainMember(order = 2, methods = "PSOT") static class B extends Pass {} // warning SuspiciousDeclaration
        @ChainMember(order = 4, pattern = "ANY /a") static class D extends Pass {} // warning SuspiciousDeclaration
        @ChainMember(order = 3, methods = {"TRACE", "PROPFIND", "VERSION-CONTROL"}) static class C extends Pass {}
        """,
        "\"ALL\" is neither a standard nor a WebDAV method",
        "Fix: name a method such as \"POST\", or name none to mean all.",
        "Fix: write \"POST\", or");
  }

  @ParameterizedTest
  @CsvSource({"Default, default", "defualt, default", "API, api", "a-pi, api", "apis,", "defects,"})
  void aChainNameThatDiffersByASlip(String written, String meant) throws Exception {
    check(
        """
        @ChainMember(order = 1) static class Login extends Pass {}
        @ChainMember(chain = "api", pattern = "/api/**") static class Token extends Pass {}
        @ChainMember(chain = "%s", pattern = "/reports/**") static class Audit extends Pass {} %s
        @Chain(name = "api") static class Routes {}
        """
            .formatted(written, meant == null ? "" : SUSPICIOUS),
        meant == null ? "" : "Fix: write \"" + meant + "\"");
  }

  @ParameterizedTest
  @CsvSource({
    "/**/*.png, /a.png",
    "/api/**/*.js, /api/a.js",
    "/*.html, /a.html",
    "/files/{name}.{type:js|css}, /files/a.js",
    "/static/**,",
    "/assets/**/*.js,",
    "/favicon.ico,",
    "/users/{name},"
  })
  void anExemptionBySuffixWhereverItIsWritten(String pattern, String example) throws Exception {
    String source = "@ChainMember static class Login extends Pass {}\n";
    for (String members :
        List.of(
            "@ChainMember(exclude = \"%s\") static class Login extends Pass {} %s\n",
            source + "@Chain(name = \"default\", exclude = \"%s\") static class Routes {} %s\n",
            source
                + "@Chain(name = \"files\", pattern = \"%s\", unfiltered = true) static class Routes {} %s\n",
            source
                + "@ChainMember(chain = \"files\", pattern = \"%s\") static class Cache extends Pass {} %s\n")) {
      if (example == null) {
        check(members.formatted(pattern, ""));
      } else {
        check(
            members.formatted(pattern, BROAD),
            "example: GET " + example + "\nIt does not get App.Login.",
            " = \"/static/**\".");
      }
    }
  }

  @Test
  void aSuffixThatLosesNoMemberIsSound() throws Exception {
    check(
        """
        @ChainMember(chain = {"default", "pages"}, order = 1) static class Login extends Pass {}
        @Chain(name = "pages", pattern = "/**/*.do") static class Routes {}
        @ChainMember(order = 2, pattern = "/**/*.js") static class Cache extends Pass {}
        """);
    check(
        """
        @ChainConfig(denyUnmatched = true) @Chain(name = "default", exclude = "/**/*.jsp") static class Routes {}
        @ChainMember static class Login extends Pass {}
        """);
  }

  @Test
  void aFinalStarThatTakesItsParent() throws Exception {
    String members =
        """
        @ChainMember static class Login extends Pass {}
        @SuppressWarnings("chainsmith:SuspiciousPattern")
        @ChainMember(chain = "pub", pattern = %s) static class Cache extends Pass {} %s
        """;
    check(
        members.formatted("\"/pub/*\"", BROAD),
        "example: GET /pub\nIt does not get App.Login.\nFix: write \"/pub/{name}\"");
    check(members.formatted("\"/pub/{name}\"", ""));
    check(members.formatted("{\"/pub\", \"/pub/*\"}", ""));
  }

  @Test
  void anAnnotationThatOnlySpringsRegistrationReads() throws Exception {
    check(
        """
        @ChainMember(order = 1) // warning SuspiciousDeclaration
        @org.springframework.core.annotation.Order(5) static class A extends Pass {}
        @ChainMember(order = 2) // warning SuspiciousDeclaration
        @org.springframework.boot.web.servlet.FilterRegistration(order = 3) static Filter b() { return null; }
        @org.springframework.core.annotation.Order(5) static class NoMember extends Pass {}
        """,
        "@Order on App.A is ignored",
        "Fix: remove @FilterRegistration, and use the order, pattern,");
  }

  @Test
  void aCorsFilterThatMissesPreflights() throws Exception {
    String members =
        """
        @ChainMember(pattern = "/api/**", methods = %s) %s
        static org.springframework.web.filter.CorsFilter origins() { return null; }
        @ChainMember(order = 2, methods = "GET") static class CorsicaFilter extends Pass {}
        """;
    check(
        members.formatted("{\"GET\", \"POST\"}", SUSPICIOUS),
        "the methods of its @ChainMember keep preflights from it",
        "example: OPTIONS /api\n");
    check(members.formatted("{\"GET\", \"OPTIONS\"}", ""));
    String chained =
        """
        @Chain(name = "api", pattern = "/api/**", methods = "POST") static class Routes {}
        @ChainMember(chain = "%s") static class OwnCorsFilter extends Pass {} %s
        """;
    check(chained.formatted("api", SUSPICIOUS), "the methods of chain \"api\" keep preflights");
    check(chained.formatted("*", ""));
  }

  @Test
  void argumentsThatCouldBeSwappedAreTakenByName() throws Exception {
    String members =
        """
        static class Role extends Pass {}
        @ChainMember(chain = "admin", pattern = "/admin/**") static Role admin(int n) { return null; }
        @ChainMember static %s user(int n) { return null; }
        public static class Admin extends Role {}
        public static Object byName() {
          return FilterChainConfiguration.builder().user(new Role()).admin(new Admin()).build();
        }
        public static Object incomplete() { return FilterChainConfiguration.builder().user(new Role()).build(); }
        """;
    Class<?> app = check(members.formatted("Role")).load("app.App");
    assertThat(filters((FilterChainProxy) app.getMethod("byName").invoke(null), "/admin"))
        .containsExactly("Admin");
    assertThatThrownBy(() -> app.getMethod("incomplete").invoke(null))
        .cause()
        .hasMessageContaining("admin");
    assertThat(deprecated(app)).containsExactlyInAnyOrder("create/2", "builder/2");
    assertThat(deprecated(check(members.formatted("Pass")).load("app.App"))).isEmpty();
  }

  private static Stream<String> deprecated(Class<?> app) throws ClassNotFoundException {
    return Stream.of(app.getClassLoader().loadClass("app.FilterChainConfiguration").getMethods())
        .filter(method -> method.isAnnotationPresent(Deprecated.class))
        .map(method -> method.getName() + "/" + method.getParameterCount());
  }
}
