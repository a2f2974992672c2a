package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Logs;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import jakarta.servlet.ServletContext;
import java.util.Collections;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real clients send passes the default firewall, on a container as it comes. */
class OrdinaryTrafficTest {
  @AutoClose private static Server server;
  @AutoClose private static Server serverWithoutProxy;

  @BeforeAll
  static void start() throws Exception {
    server = Container.serve(Application.at("", OrdinaryTrafficTest::install));
    serverWithoutProxy = Container.serve(Application.at("", OrdinaryTrafficTest::addReader));
  }

  private static void install(ServletContext context) {
    Trail.proxyWith("cafe", "web")
        .chain(ChainSpec.named("cafe").pattern("/café/**", "/😀"))
        .member("cafe")
        .chain(ChainSpec.named("web"))
        .member("web")
        .build()
        .register(context);
    addReader(context);
  }

  private static void addReader(ServletContext context) {
    Pages.add(
        context,
        "reader",
        (request, response) -> {
          for (String name : Collections.list(request.getHeaderNames())) {
            request.getHeaders(name);
          }
          request.getCookies();
          Pages.write(request, response, String.join(",", request.getParameterMap().keySet()));
        },
        "/");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/.well-known/acme-challenge/a_b-c",
        "/a/.hidden/..b/c../...",
        "/a%20b/c+d",
        "/~me/@you/a:b,c=d&e(f)!$'*",
        "/what%3F/%23tag",
        "/%E6%97%A5%E6%9C%AC%E8%AA%9E",
        "/%EF%BF%BD",
        "/a?",
        "http://localhost/a"
      })
  void aPathPasses(String target) {
    assertThat(server.get(target).summary()).isEqualTo("200 web []");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/caf%C3%A9/menu", "/caf%c3%a9", "/%F0%9F%98%80"})
  void anEncodedPathMatchesItsDecodedPattern(String target) {
    assertThat(server.get(target).summary()).isEqualTo("200 cafe []");
  }

  @Test
  void theQueryIsNotHeldToThePathsRules() {
    assertThat(server.get("/a?%C3%84rger=..//%2F%2e%25%0D%0A%5C%3B").summary())
        .isEqualTo("200 web [Ärger]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X-Name: Ärger",
        "X-Name: 😀 日本語",
        "X-Name: a\tb",
        "X-Name:",
        "Cookie: mood=\"Ärger\"",
        "Cookie: mood=\"😀\""
      })
  void aHeaderPasses(String header) {
    assertThat(server.get("/a", header).summary()).isEqualTo("200 web []");
  }

  /** Undertow fails on the cookies, and only Tomcat knows OPTIONS *, before any filter runs. */
  @ParameterizedTest
  @CsvSource({"GET, /a, Cookie: mood=Ärger", "GET, /a, Cookie: mood=😀", "OPTIONS, *, X-A: a"})
  void whatContainersDifferOnIsLeftToThem(String method, String target, String header) {
    try (Logs logs = new Logs()) {
      assertThat(server.send(method, target, header).status())
          .isEqualTo(serverWithoutProxy.send(method, target, header).status());
      assertThat(logs.lines()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"})
  void aStandardMethodPasses(String method) {
    assertThat(server.send(method, "/a").status()).isEqualTo(200);
  }
}
