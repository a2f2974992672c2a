package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Response;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No way of writing a header takes a CR or an LF, and each still takes plain text. */
class ResponseSplittingTest {
  private interface Writer {
    void write(HttpServletResponse response, String text) throws IOException;
  }

  private static final Map<String, Writer> WRITERS =
      Map.ofEntries(
          writer("setHeader", (response, text) -> response.setHeader("X-A", text)),
          writer("addHeader", (response, text) -> response.addHeader("X-A", text)),
          writer("setHeaderName", (response, text) -> response.setHeader(text, "a")),
          writer("addHeaderName", (response, text) -> response.addHeader(text, "a")),
          writer("setIntHeader", (response, text) -> response.setIntHeader(text, 1)),
          writer("addIntHeader", (response, text) -> response.addIntHeader(text, 1)),
          writer("setDateHeader", (response, text) -> response.setDateHeader(text, 1)),
          writer("addDateHeader", (response, text) -> response.addDateHeader(text, 1)),
          writer("contentType", (response, text) -> response.setContentType("text/" + text)),
          writer("cookieValue", (response, text) -> response.addCookie(new Cookie("a", text))),
          writer("cookiePath", (response, text) -> response.addCookie(cookie("Path", "/" + text))),
          writer("cookieAttribute", (response, text) -> response.addCookie(cookie("Note", text))),
          writer("trailer", ResponseSplittingTest::writeTrailer),
          writer("redirect", (response, text) -> response.sendRedirect("/" + text)));

  private static final Map<String, Writer> SERVLET_6_1_WRITERS =
      Map.ofEntries(
          writer("status", (response, text) -> response.sendRedirect("/" + text, 303)),
          writer("buffer", (response, text) -> response.sendRedirect("/" + text, true)),
          writer("both", (response, text) -> response.sendRedirect("/" + text, 303, true)));

  @AutoClose private static Server server;

  @BeforeAll
  static void start() throws Exception {
    server =
        Container.serve(
            Application.at(
                "",
                context -> {
                  Trail.proxyWith("web")
                      .chain(ChainSpec.named("web"))
                      .member("web")
                      .build()
                      .register(context);
                  Pages.add(context, "writer", ResponseSplittingTest::serve, "/");
                  Pages.add(context, "async", ResponseSplittingTest::serveAsync, "/async");
                }));
  }

  private static Map.Entry<String, Writer> writer(String name, Writer writer) {
    return Map.entry("/" + name, writer);
  }

  private static Cookie cookie(String attribute, String value) {
    Cookie cookie = new Cookie("a", "b");
    cookie.setAttribute(attribute, value);
    return cookie;
  }

  /** Asks for the trailers as the container would at the end, when it is too late to report. */
  private static void writeTrailer(HttpServletResponse response, String text) {
    AtomicReference<String> value = new AtomicReference<>(text);
    response.setTrailerFields(() -> Map.of("X-A", value.getAndSet("plain")));
    response.setIntHeader("X-marker", response.getTrailerFields().get().size());
  }

  private static void serve(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String path = request.getServletPath();
    try {
      WRITERS
          .getOrDefault(path, SERVLET_6_1_WRITERS.get(path))
          .write(response, request.getParameter("text"));
    } catch (IllegalArgumentException e) {
      Pages.write(request, response, e.getMessage());
    }
  }

  private static void serveAsync(HttpServletRequest request, HttpServletResponse response) {
    AsyncContext async = request.startAsync();
    ((HttpServletResponse) async.getResponse()).setHeader("X-A", request.getParameter("text"));
    async.complete();
  }

  /** The specification gives this one the container's own response, past every wrapper. */
  @Test
  void theContainerGuardsTheResponseOfABareStartAsync() {
    Response response = server.get("/async?text=a%0D%0AX-Forged:%20yes");

    assertThat(response.header("X-Forged")).isEmpty();
    assertThat(response.body()).doesNotStartWith("X-Forged");
    assertThat(server.get("/async?text=a").header("X-A")).isEqualTo("a");
  }

  static Set<String> writers() {
    return new TreeSet<>(WRITERS.keySet());
  }

  static Set<String> newerWriters() {
    return new TreeSet<>(SERVLET_6_1_WRITERS.keySet());
  }

  @ParameterizedTest
  @MethodSource("writers")
  void aLineBreakIsNotWritten(String path) {
    assertOnlyPlainTextIsWritten(path);
  }

  @Tag("servlet-6.1")
  @ParameterizedTest
  @MethodSource("newerWriters")
  void norByTheNewerRedirects(String path) {
    assertOnlyPlainTextIsWritten(path);
  }

  private static void assertOnlyPlainTextIsWritten(String path) {
    assertThat(server.get(path + "?text=marker").headerLines().toString()).contains("marker");
    for (String lineBreak : List.of("%0D", "%0A", "%0D%0A")) {
      Response response = server.get(path + "?text=a" + lineBreak + "marker");

      assertThat(response.body()).contains("would split the response");
      assertThat(response.headerLines().toString()).doesNotContain("marker");
    }
  }
}
