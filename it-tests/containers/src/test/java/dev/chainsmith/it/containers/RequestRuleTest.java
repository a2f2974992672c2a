package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Container.Mode;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Response;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.StrictHttpFirewall;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules on methods, hosts, headers and parameters. */
class RequestRuleTest {
  private static final Map<String, Consumer<HttpServletRequest>> READERS =
      Map.of(
          "/nothing", request -> {},
          "/header", request -> request.getHeader("X-Test"),
          "/headers", request -> request.getHeaders("X-Test"),
          "/headerNames", HttpServletRequest::getHeaderNames,
          "/parameter", request -> request.getParameter("p"),
          "/parameterValues", request -> request.getParameterValues("p"),
          "/parameterNames", HttpServletRequest::getParameterNames,
          "/parameterMap", HttpServletRequest::getParameterMap);

  @AutoClose private static Server server;

  @BeforeAll
  static void start() throws Exception {
    server =
        Container.serve(
            Mode.PERMISSIVE,
            application("/strict", StrictHttpFirewall.builder()),
            application("/any", StrictHttpFirewall.builder().unsafeAllowAnyHttpMethod(true)),
            application(
                "/own",
                StrictHttpFirewall.builder()
                    .allowedHttpMethods(StrictHttpFirewall.WEBDAV_METHODS)
                    .allowedHostnames("localhost"::equals)
                    .allowedHeaderNames(name -> !name.equalsIgnoreCase("X-Bad"))
                    .allowedHeaderValues(value -> !value.equals("bad"))
                    .allowedParameterNames(name -> !name.equals("bad"))
                    .allowedParameterValues(value -> !value.equals("bad"))));
  }

  private static Application application(String path, StrictHttpFirewall.Builder firewall) {
    return Application.at(
        path,
        context -> {
          FilterChainProxy.builder()
              .firewall(firewall.build())
              .requestRejectedHandler(Firewalls.markingRefusals())
              .chain(ChainSpec.named("open").unfiltered())
              .build()
              .register(context);
          Pages.add(
              context,
              "reader",
              (request, response) -> READERS.get(request.getServletPath()).accept(request),
              "/");
        });
  }

  @ParameterizedTest
  @CsvSource({
    "QUERY, /strict/nothing, X-Test: a, allowedHttpMethods",
    "PROPFIND, /strict/nothing, X-Test: a, allowedHttpMethods",
    "BREW, /own/nothing, X-Test: a, allowedHttpMethods",
    "GET, /own/nothing, Host: other.invalid, allowedHostnames",
    "GET, /own/headerNames, X-Bad: a, allowedHeaderNames",
    "GET, /own/header, X-Test: bad, allowedHeaderValues",
    "GET, /own/headers, X-Test: bad, allowedHeaderValues",
    "GET, /own/parameterNames?bad=1, X-Test: a, allowedParameterNames",
    "GET, /strict/parameterNames?a%0Ab=1, X-Test: a, allowedParameterNames",
    "GET, /strict/parameterMap?a%00b=1, X-Test: a, allowedParameterNames",
    "GET, /own/parameter?p=bad, X-Test: a, allowedParameterValues",
    "GET, /own/parameterValues?p=good&p=bad, X-Test: a, allowedParameterValues",
    "GET, /own/parameterMap?p=bad, X-Test: a, allowedParameterValues"
  })
  void aRuleRefusesInAnUnfilteredChainToo(
      String method, String target, String header, String switchName) {
    Response response = server.send(method, target, header);

    assertThat(response.status()).isEqualTo(400);
    assertThat(response.header("X-Refused")).contains("(switch: " + switchName + ")");
  }

  @ParameterizedTest
  @CsvSource({
    "BREW, /any/nothing, X-Test: a",
    "PROPFIND, /own/nothing, X-Test: a",
    "MKCOL, /own/nothing, X-Test: a",
    "GET, /strict/nothing, Host: other.invalid",
    "GET, /own/nothing, Host: localhost:8443",
    "GET, /own/parameterMap?a%0Ab=1, X-Test: a",
    "GET, /own/nothing?bad=bad, X-Test: a"
  })
  void whatIsAllowedOrNeverReadPasses(String method, String target, String header) {
    assertThat(server.send(method, target, header).status()).isEqualTo(200);
  }

  @Test
  void aControlCharacterInAHeaderValueIsRefused() {
    assertThat(server.get("/strict/header", "X-Test: a\u0001b").status()).isEqualTo(400);
    assertThat(server.get("/strict/header", "X-Test: a\u007fb").status()).isEqualTo(400);
  }
}
