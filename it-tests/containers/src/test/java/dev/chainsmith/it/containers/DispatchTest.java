package dev.chainsmith.it.containers;

import static jakarta.servlet.DispatcherType.ASYNC;
import static jakarta.servlet.DispatcherType.ERROR;
import static jakarta.servlet.DispatcherType.FORWARD;
import static jakarta.servlet.DispatcherType.INCLUDE;
import static jakarta.servlet.DispatcherType.REQUEST;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.MemberSpec;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each dispatch is routed by its own target, under every kind of context path and mapping. */
class DispatchTest {
  private static final List<String> ALL_CONTEXTS =
      List.of("", "/shop", "/a/b", "/my%20shop", "/caf%C3%A9");

  /** Undertow throws on every dispatch below an encoded context path, with or without filters. */
  private static final List<String> CONTEXTS =
      Container.name().equals("undertow") ? ALL_CONTEXTS.subList(0, 3) : ALL_CONTEXTS;

  @AutoClose private static Server server;

  @BeforeAll
  static void start() throws Exception {
    server =
        Container.serve(
            ALL_CONTEXTS.stream()
                .map(path -> Application.at(URLDecoder.decode(path, UTF_8), DispatchTest::install))
                .map(application -> application.errorPage("/in/error"))
                .toArray(Application[]::new));
  }

  private static void install(ServletContext context) {
    Trail.proxyWith("outer", "outerAny", "client", "forward", "include", "error", "async", "umlaut")
        .chain(ChainSpec.named("inner").pattern("/in/**", "/**/*.do"))
        .member("client")
        .member(MemberSpec.of("forward").dispatchers(FORWARD))
        .member(MemberSpec.of("include").dispatchers(INCLUDE))
        .member(MemberSpec.of("error").dispatchers(ERROR))
        .member(MemberSpec.of("async").dispatchers(ASYNC))
        .member(MemberSpec.of("umlaut").pattern("/in/ä b").dispatchers(FORWARD, INCLUDE, ASYNC))
        .chain(ChainSpec.named("outer").pattern("/out/**"))
        .member("outer")
        .member(MemberSpec.of("outerAny").dispatchers(FORWARD, INCLUDE, ERROR, ASYNC))
        .build()
        .register(context);
    Pages.echo(context, "prefix", "/in/*");
    Pages.echo(context, "extension", "*.do");
    Pages.echo(context, "exact", "/in/exact");
    Pages.echo(context, "errorPage", "/in/error");
    Pages.echo(context, "root", "");
    Pages.echo(context, "unmapped");
    Pages.add(context, "mover", DispatchTest::move, "/out/*", "/free/*");
  }

  private static void move(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String how = request.getParameter("how");
    String to = request.getParameter("to");
    ServletContext context = request.getServletContext();
    switch (how) {
      case "forward" -> request.getRequestDispatcher(to).forward(request, response);
      case "include" -> request.getRequestDispatcher(to).include(request, response);
      case "async" -> request.startAsync().dispatch(to);
      case "asyncWrapped" -> request.startAsync(request, response).dispatch(to);
      case "namedForward" -> context.getNamedDispatcher(to).forward(request, response);
      case "namedInclude" -> context.getNamedDispatcher(to).include(request, response);
      case "sendError" -> response.sendError(409);
      case "resume" -> {
        if (request.getDispatcherType() == REQUEST) {
          AsyncContext async = request.startAsync();
          async.start(async::dispatch);
        } else {
          Pages.write(request, response, "resumed");
        }
      }
      case "chainName" -> {
        request.getRequestDispatcher(to).include(request, response);
        response.getWriter().print(request.getAttribute(FilterChainProxy.CHAIN_NAME_ATTRIBUTE));
      }
      default -> throw new ServletException("asked to fail");
    }
  }

  private static void assertInEveryContext(String target, String expected) {
    for (String context : CONTEXTS) {
      assertThat(server.get(context + target).summary()).as(context + target).isEqualTo(expected);
    }
  }

  private static String moving(String how, String to) {
    return "/out/x?how=" + how + "&to=" + java.net.URLEncoder.encode(to, UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "/in/a/b, client [prefix]",
    "/in, client [prefix]",
    "/in/, client [prefix]",
    "/%69n/a, client [prefix]",
    "/in/exact, client [exact]",
    "/x/y.do, client [extension]",
    "/, [root]"
  })
  void aClientsPathIsMatchedWholeWhicheverServletServesIt(String target, String expected) {
    for (String context : ALL_CONTEXTS) {
      assertThat(server.get(context + target).summary()).as(context).isEqualTo("200 " + expected);
    }
  }

  @Test
  void aContextPathMayBeSpeltAnotherWay() {
    assertThat(server.get("/sh%6fp/in/a").summary()).isEqualTo("200 client [prefix]");
    assertThat(server.get("/caf%c3%a9/in/a").summary()).isEqualTo("200 client [prefix]");
  }

  @ParameterizedTest
  @CsvSource({
    "/in/a, '', prefix",
    "/in/a?q=1, '', prefix",
    "/in/a;v=1, '', prefix",
    "/in/exact, '', exact",
    "/x/y.do, '', extension",
    "/in/%C3%A4%20b, umlaut, prefix"
  })
  void aDispatchRunsOnlyItsTargetsMembersThatAskedForIt(String to, String extra, String servlet) {
    Map<String, DispatcherType> ways =
        Map.of("forward", FORWARD, "include", INCLUDE, "async", ASYNC, "asyncWrapped", ASYNC);
    ways.forEach(
        (how, type) -> {
          String members =
              type.name().toLowerCase(Locale.ROOT)
                  + "@"
                  + type
                  + (extra.isEmpty() ? "" : " " + extra + "@" + type);
          assertInEveryContext(moving(how, to), "200 outer " + members + " [" + servlet + "]");
        });
  }

  @ParameterizedTest
  @CsvSource({
    "forward, ../in/a, forward@FORWARD [prefix]",
    "include, ../in/a, include@INCLUDE [prefix]",
    "forward, /free/../in/./a, forward@FORWARD [prefix]"
  })
  void aTargetWithDotSegmentsIsRoutedByWhereItLeads(String how, String to, String expected) {
    assertInEveryContext(moving(how, to).replace("/out/x", "/free/x"), "200 " + expected);
  }

  /** Tomcat and Jetty leave the dots in the URI, where a framework would read it as /out/**. */
  @Test
  void aTargetThatReadsAsTwoDifferentChainsIsRefused() {
    assertInEveryContext(
        moving("forward", "../in/a"),
        Container.name().equals("undertow")
            ? "200 outer forward@FORWARD [prefix]"
            : "400 outer error@ERROR [errorPage]");
  }

  /** Undertow gives this dispatch the client's URI, so only the mapped path shows its target. */
  @Test
  void anAsyncDispatchAfterAForwardIsRouted() {
    assertInEveryContext(
        moving("forward", moving("async", "/in/a")).replace("/out/x", "/free/x"),
        "200 outerAny@FORWARD async@ASYNC [prefix]");
  }

  @ParameterizedTest
  @CsvSource({
    "forward, include, outer outerAny@FORWARD include@INCLUDE [prefix]",
    "include, include, outer outerAny@INCLUDE include@INCLUDE [prefix]",
    "include, forward, outer outerAny@INCLUDE forward@FORWARD [prefix]",
    "async, forward, outer outerAny@ASYNC forward@FORWARD [prefix]"
  })
  void nestedDispatchesAreEachRouted(String first, String second, String expected) {
    assertInEveryContext(moving(first, moving(second, "/in/a")), "200 " + expected);
  }

  @Test
  void anErrorIsRoutedByItsPage() {
    assertInEveryContext(moving("sendError", ""), "409 outer error@ERROR [errorPage]");
    assertInEveryContext(moving("throw", ""), "500 outer error@ERROR [errorPage]");
  }

  @Test
  void anAsyncDispatchWithNoPathReturnsToItsOwnChain() {
    assertInEveryContext(moving("resume", ""), "200 outer outerAny@ASYNC [resumed]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"namedForward", "namedInclude"})
  void aNamedDispatchHasNoPathAndRunsNoMember(String how) {
    assertInEveryContext(moving(how, "unmapped"), "200 outer [unmapped]");
    assertInEveryContext(moving(how, "prefix"), "200 outer [prefix]");
  }

  @Test
  void theChainNameIsTheOuterOneAgainAfterAnInclude() {
    assertInEveryContext(moving("chainName", "/in/a"), "200 outer include@INCLUDE [prefix]outer");
  }
}
