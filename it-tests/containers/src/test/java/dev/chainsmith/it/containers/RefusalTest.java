package dev.chainsmith.it.containers;

import static jakarta.servlet.DispatcherType.ERROR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Logs;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Response;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.MemberSpec;
import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.StrictHttpFirewall;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the client, the log and the error page get when a request is refused. */
class RefusalTest {
  private static final String BAD_PARAMETER = "?a%0Ab=1";

  @AutoClose private static Server server;
  @AutoClose private final Logs logs = new Logs();

  @BeforeAll
  static void start() throws Exception {
    server =
        Container.serve(
            application("/bare", builder -> builder),
            application("/page", builder -> builder).errorPage("/error"),
            application("/forwarding", builder -> builder).errorPage("/error-forward"),
            application("/including", builder -> builder).errorPage("/error-include"),
            application("/own-firewall", builder -> builder.firewall(RefusalTest::refuseAll))
                .errorPage("/error-forward"),
            application("/handler", builder -> builder.requestRejectedHandler(RefusalTest::teapot)),
            application(
                "/view",
                builder ->
                    builder.requestRejectedHandler(
                        (request, response, rejection) ->
                            request.getRequestDispatcher("/view").forward(request, response))));
  }

  private static FirewalledRequest refuseAll(HttpServletRequest request) {
    throw new RequestRejectedException("closed for " + request.getRequestURI());
  }

  private static void teapot(
      HttpServletRequest request, HttpServletResponse response, RequestRejectedException rejection)
      throws IOException {
    response.setStatus(418);
    response.getWriter().write("refused");
  }

  private static Application application(
      String path, UnaryOperator<FilterChainProxy.Builder> settings) {
    FilterChainProxy.Builder builder =
        Trail.proxyWith("onError")
            .filter(
                "headers",
                (request, response, chain) -> {
                  ((HttpServletResponse) response).addHeader("X-Policy", "a");
                  ((HttpServletResponse) response).addHeader("X-Policy", "b");
                  chain.doFilter(request, response);
                })
            .firewall(
                StrictHttpFirewall.builder()
                    .allowedHttpMethods(Set.of("GET"))
                    .allowedHostnames("localhost"::equals)
                    .build())
            .chain(ChainSpec.named("web"))
            .member("headers")
            .member(MemberSpec.of("onError").dispatchers(ERROR).exclude("/view"));
    return Application.at(
        path,
        context -> {
          settings.apply(builder).build().register(context);
          addPages(context);
        });
  }

  private static void addPages(ServletContext context) {
    Map<String, Pages.Page> pages = new HashMap<>();
    pages.put("/read", (request, response) -> request.getParameterMap());
    pages.put(
        "/error",
        (request, response) ->
            Pages.write(request, response, "error" + request.getParameterMap().keySet()));
    pages.put("/view", pages.get("/error"));
    pages.put(
        "/error-forward",
        (request, response) -> request.getRequestDispatcher("/view").forward(request, response));
    pages.put(
        "/error-include",
        (request, response) -> request.getRequestDispatcher("/view").include(request, response));
    pages.put(
        "/forward",
        (request, response) -> request.getRequestDispatcher("/read").forward(request, response));
    pages.put(
        "/include",
        (request, response) -> request.getRequestDispatcher("/read").include(request, response));
    pages.put("/dispatch", (request, response) -> request.startAsync().dispatch("/read"));
    pages.put(
        "/suspended",
        (request, response) -> {
          request.startAsync().setTimeout(0);
          request.getParameterMap();
        });
    pages.put(
        "/wrapped",
        (request, response) -> {
          try {
            request.getParameterMap();
          } catch (RuntimeException e) {
            throw new ServletException("outer", new CompletionException(e));
          }
        });
    pages.put(
        "/half-written",
        (request, response) -> {
          response.setContentLength(1000);
          response.setHeader("Content-Encoding", "gzip");
          response.getOutputStream().print("private");
          request.getParameterMap();
        });
    pages.put(
        "/committed",
        (request, response) -> {
          response.getWriter().write("begun");
          response.flushBuffer();
          request.getParameterMap();
          response.getWriter().write("private");
        });
    pages.put(
        "/broken",
        (request, response) -> {
          throw new ServletException("not a refusal");
        });
    pages.forEach((path, page) -> Pages.add(context, path, page, path));
  }

  @Test
  void logsOneLineWithTheRuleAndItsSwitch() {
    assertThat(server.get("/bare/read;v=1?password=x").status()).isEqualTo(400);
    assertThat(logs.lines())
        .containsExactly(
            "Refused REQUEST \"GET /bare/read;v=1\": the path has a semicolon (switch: allowSemicolon)");
  }

  @Test
  void escapesTheClientsTextInTheLogAndKeepsTheReasonFromTheClient() {
    Response response = server.get("/bare/read?forged%0D%0Aline=1");

    assertThat(response.status()).isEqualTo(400);
    assertThat(response.body()).doesNotContain("not allowed", "allowedParameterNames");
    assertThat(logs.lines()).singleElement().asString().contains("forged\\u000d\\u000aline");
  }

  @Test
  void keepsTheSessionIdOutOfTheLog() {
    server.get("/bare/read;jsessionid=SECRET");

    assertThat(logs.lines()).singleElement().asString().doesNotContain("SECRET");
  }

  static Stream<Arguments> refusedRequests() {
    return Stream.of(
        Arguments.of("GET", "/read;v=1", "X-A: a"),
        Arguments.of("POST", "/read", "X-A: a"),
        Arguments.of("GET", "/read", "Host: other.invalid"),
        Arguments.of("GET", "/read" + BAD_PARAMETER, "X-A: a"));
  }

  @ParameterizedTest
  @MethodSource("refusedRequests")
  void theErrorPageRendersOnce(String method, String target, String header) {
    for (String context : List.of("/page", "/forwarding", "/including", "/own-firewall")) {
      try (Logs own = new Logs()) {
        assertThat(server.send(method, context + target, header).summary())
            .as(context)
            .isEqualTo("400 onError@ERROR [error[]]");
        assertThat(own.lines()).as(context).hasSize(1);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("refusedRequests")
  void aHandlerMayForwardToAView(String method, String target, String header) {
    assertThat(server.send(method, "/view" + target, header).summary()).isEqualTo("400 [error[]]");
    assertThat(logs.lines()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/wrapped", "/forward", "/include", "/dispatch", "/suspended", "/half-written"})
  void aLateRefusalGetsTheErrorPage(String path) {
    Response response = server.get("/page" + path + BAD_PARAMETER);

    assertThat(response.summary()).as(path).isEqualTo("400 onError@ERROR [error[]]");
    assertThat(response.complete()).isTrue();
    assertThat(response.header("Content-Encoding")).isEmpty();
    assertThat(logs.lines()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/wrapped", "/forward", "/include", "/dispatch", "/suspended", "/half-written"})
  void aLateRefusalGoesToTheHandlerWithTheFiltersHeaders(String path) {
    Response response = server.get("/handler" + path + BAD_PARAMETER);

    assertThat(response.summary()).isEqualTo("418 refused");
    assertThat(response.complete()).isTrue();
    assertThat(response.header("Content-Encoding")).isEmpty();
    assertThat(response.header("X-Policy")).isEqualTo("a,b");
    assertThat(logs.lines()).hasSize(1);
  }

  @Test
  void aRefusalAfterTheResponseHasBegunBreaksItOff() {
    Response response = server.get("/bare/committed" + BAD_PARAMETER, "Connection: keep-alive");

    assertThat(response.body()).doesNotContain("private");
    // Undertow ends a response in good order whatever was thrown.
    assertThat(response.complete()).isEqualTo(Container.name().equals("undertow"));
    assertThat(logs.lines()).hasSize(1);
  }

  @Test
  void anotherExceptionIsLeftToTheContainer() {
    assertThat(server.get("/page/broken").summary()).isEqualTo("500 onError@ERROR [error[]]");
    assertThat(logs.lines()).isEmpty();
  }
}
