package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;

/** Which path is routed, given what a client sent and what the container made of it. */
class PathReadingTest {
  private final FilterChainProxy.Builder builder =
      withFilters("login", "admin", "token")
          .firewall(
              StrictHttpFirewall.builder().allowUrlEncodedSlash(true).allowBackSlash(true).build())
          .matcher("secret", RequestMatchers.path("/m/secret"))
          .chain(ChainSpec.named("admin").pattern("/admin/**", "/docs/index.jsp"))
          .member("login")
          .member("admin")
          .chain(ChainSpec.named("docs").pattern("/docs/**"))
          .member("login")
          .chain(ChainSpec.named("api").pattern("/api/**"))
          .member("token")
          .chain(ChainSpec.named("matched").matcher("secret"))
          .member("token")
          .chain(ChainSpec.named("open").pattern("/open/*").unfiltered());
  private final FilterChainProxy proxy = builder.build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # URI              | context  | servlet path | path info | routed
          /a/b               | ''       | /a/b         |           | /a/b
          /a/b               | ''       | /a           | /b        | /a/b
          /a/b               | ''       | ''           | /a/b      | /a/b
          /a/b               | /        | ''           |           | /a/b
          /shop/a/           | /shop    | /a           | /         | /a/
          /shop              | /shop    | ''           |           | /
          /shop/%61+%20b     | /shop    | /a+ b        |           | /a+ b
          /%73hop/a          | /%73hop  | /a           |           | /a
          /%73hop/a          | /shop    | /a           |           | /a
          /l%C3%A4den/a      | /läden   | /a           |           | /a
          /shop;v=1/a;b/c;d  | /shop    | /a/c         |           | /a/c
          /a//b              | ''       | /a//b        |           | /a/b
          /%2561             | ''       | /%61         |           | /%61
          /a%3Bb             | ''       | /a;b         |           | /a;b
          /a%2Fb/c           | ''       | /a/b/c       |           | /a/b/c
          /.a/b.             | ''       | /.a/b.       |           | /.a/b.
          """)
  void readsThePathBelowTheContext(
      String uri, String context, String servletPath, String pathInfo, String routed) {
    MockHttpServletRequest request = mapped(uri, servletPath);
    request.setContextPath(context);
    request.setPathInfo(pathInfo);
    assertThat(RequestPath.of(request, PathRule.ALL).decoded).isEqualTo(routed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/a/../b",
        "/a/.",
        "/a//b",
        "/a;b",
        "/a%b",
        "/a\tb",
        "/a\u007f",
        "/ä",
        "/\u0100",
        "/a#b",
        "/a?b",
        "a"
      })
  void aFaultIsSeenWhenTheContainerRepeatsIt(String uri) {
    assertThat(send(proxy, mapped(uri, uri)).status()).isEqualTo(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/a/../admin", "/a\0", "/a;b", "/a//b", "/a%2F"})
  void aFaultIsSeenInTheContainersPathAlone(String servletPath) {
    assertThat(send(proxy, mapped("/a", servletPath)).status()).isEqualTo(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/shopping/a", "/shoe/a", "/a"})
  void aUriOutsideTheContextIsRefused(String uri) {
    MockHttpServletRequest request = mapped(uri, "/a");
    request.setContextPath("/shop");
    assertThat(send(proxy, request).status()).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({
    "/docs/,/docs/index.jsp,admin",
    "/admin/,/docs/x,admin",
    "/open/,/api/x,api",
    "/open/,api/x,api",
    "/m/,/m/secret,matched",
    "/docs/,/docs/a,docs",
    "/docs/,/api/x,"
  })
  void whereTheContainerServesAnotherPathNeitherLosesAFilter(
      String uri, String served, String chain) {
    Traffic.Result result = send(proxy, mapped(uri, served));
    assertThat(result.chain()).isEqualTo(chain);
    assertThat(result.status()).isEqualTo(chain == null ? 400 : 200);
  }

  @ParameterizedTest
  @CsvSource({
    "/api/a%2Fb,200",
    "/api/a%2Fb%2Fc/d,200",
    "/api/a\\b,200",
    "/api%2Fx,400",
    "/api\\x,400",
    "/api%5Cx,400",
    "/m%2Fsecret,400",
    "/docs/index.jsp%2F,400"
  })
  void aSlashInASegmentPassesOnlyIfBothReadingsAgree(String uri, int status) {
    assertThat(get(proxy, uri).status()).isEqualTo(status);
  }

  @Test
  void aServedPathOfTheSameLengthIsStillAnotherPath() {
    MockHttpServletRequest request = mapped("/shop/admin/x", "/open/xy");
    request.setContextPath("/shop");
    assertThat(send(proxy, request).chain()).isEqualTo("admin");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/shop"})
  void anOrdinaryPathIsTakenFromTheContainerWithoutACopy(String context) {
    MockHttpServletRequest request = mapped(context + "/css/a.b.css", "/css/a.b.css");
    request.setContextPath(context);
    assertThat(RequestPath.of(request, 0).decoded).isSameAs(request.getServletPath());
  }

  @Test
  void aContainerMayLeaveAnEncodedSlashUndecoded() {
    assertThat(send(proxy, mapped("/api/a%2Fb", "/api/a%2Fb")).filters()).containsExactly("token");
  }

  @Test
  void denialByOneReadingIsNotUndoneByAnother() {
    FilterChainProxy denying = builder.denyUnmatched(true).build();
    assertThat(get(denying, "/open/a%2Fb").status()).isEqualTo(400);
    assertThat(send(denying, mapped("/open/a", "/other")).served()).isFalse();
    assertThat(send(denying, mapped("/other", "/open/a")).served()).isFalse();
  }

  @Test
  void optionsStarIsTheRootAndNoUriIsRefused() {
    assertThat(RequestPath.of(request("OPTIONS", "*"), 0).decoded).isEqualTo("/");
    assertThat(send(proxy, request("GET", null)).status()).isEqualTo(400);
  }

  @Test
  void anIncludeIsRoutedByItsOwnTargetUnlessItIsNamed() {
    MockHttpServletRequest request = request(DispatcherType.INCLUDE, "/docs/a");
    assertThat(send(proxy, request).chain()).isEqualTo("docs");

    request.setAttribute(RequestDispatcher.INCLUDE_REQUEST_URI, "/shop/api/x");
    request.setAttribute(RequestDispatcher.INCLUDE_CONTEXT_PATH, "/shop");
    request.setAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH, "/api");
    request.setAttribute(RequestDispatcher.INCLUDE_PATH_INFO, "/x");
    assertThat(send(proxy, request).chain()).isEqualTo("api");

    request.setDispatcherType(DispatcherType.FORWARD);
    assertThat(send(proxy, request).chain()).isEqualTo("docs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/100%.jsp", "/api/größe.jsp", "/api//a;b"})
  void theApplicationMayForwardToAPathThatNoClientMaySend(String target) {
    MockHttpServletRequest request = mapped(target, target);
    request.setDispatcherType(DispatcherType.FORWARD);
    assertThat(send(proxy, request).chain()).isEqualTo("api");
  }

  private static MockHttpServletRequest mapped(String uri, String servletPath) {
    MockHttpServletRequest request = request("GET", uri);
    request.setServletPath(servletPath);
    return request;
  }
}
