package dev.chainsmith.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.peers.FirewallPair.Verdicts;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.Cookie;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;

/** Our firewall differs from Spring Security's in exactly the ways that the manual lists. */
class FirewallDifferenceTest {
  private static final MockServletContext CONTEXT = new MockServletContext();
  private static final int SETTINGS = 50;
  private static final int URIS = 1000;

  @Test
  void paths() throws Exception {
    DifferencePage page = new DifferencePage("Paths");
    Random random = new Random(Long.getLong("seed", 1));
    int passedBoth = 0;
    for (int i = 0; i < SETTINGS; i++) {
      List<String> switches = switches(i, random);
      FirewallPair pair = new FirewallPair(switches);
      for (int n = 0; n < URIS; n++) {
        UriSample sample = UriSample.draw(random);
        Verdicts verdicts = pair.on(sample.request());
        page.note(sample.uri() + " " + switches, verdicts, sample.traits());
        passedBoth += verdicts.spring() && verdicts.ours() ? 1 : 0;
      }
    }
    page.assertExact();
    assertThat(passedBoth).isGreaterThan(SETTINGS * URIS / 5);
  }

  /** Each switch alone, then none, then random sets of them. */
  private static List<String> switches(int round, Random random) {
    List<String> all = FirewallPair.SWITCHES;
    if (round <= all.size()) {
      return all.subList(round, Math.min(round + 1, all.size()));
    }
    return all.stream().filter(name -> random.nextBoolean()).toList();
  }

  @Test
  void eachExampleShowsItsOwnRow() throws Exception {
    for (List<String> row : new DifferencePage("Paths").rows) {
      UriSample example = new UriSample(row.get(3));
      FirewallPair pair =
          new FirewallPair(row.get(4).isEmpty() ? List.of() : List.of(row.get(4).split(", ")));
      assertThat(pair.on(example.request())).as(row.get(0)).isEqualTo(DifferencePage.verdicts(row));
      assertThat(example.traits()).containsExactly(row.get(0));
    }
  }

  @Test
  void headersParametersAndDispatches() throws Exception {
    DifferencePage page = new DifferencePage("Headers, parameters and dispatches");
    // Every code point of the first scripts and of the emoji, and a sample of the rest.
    FirewallPair defaults = new FirewallPair(List.of());
    for (int c = 0;
        c <= Character.MAX_CODE_POINT;
        c += c < 0x800 || (c > 0x1EE00 && c < 0x1FC00) ? 1 : 251) {
      compareText(page, defaults, c);
    }
    compareMethodsAndHosts(page);
    for (DispatcherType type : DispatcherType.values()) {
      MockHttpServletRequest trace = new MockHttpServletRequest(CONTEXT, "TRACE", "/");
      trace.setDispatcherType(type);
      page.note(
          "TRACE " + type,
          defaults.on(trace),
          when(type == DispatcherType.ERROR, "Refused request on its way to the error page"));
      MockHttpServletRequest target = new UriSample("/a;b").request();
      target.setDispatcherType(type);
      page.note(
          "/a;b " + type,
          defaults.on(target),
          when(type != DispatcherType.REQUEST, "Dispatch to a path that no client may send"));
    }
    page.assertExact();
  }

  private static void compareText(DifferencePage page, FirewallPair pair, int c) {
    String text = "a" + Character.toString(c);
    MockHttpServletRequest request = new MockHttpServletRequest(CONTEXT, "GET", "/");
    request.addHeader("X", text);
    request.addParameter("x", text);
    String input = " U+" + Integer.toHexString(c);
    List<String> emoji = when(c >= 0x1F000 && c <= 0x1FAFF, "Emoji newer than the JDK");
    page.note("header name" + input, pair.reading(request, r -> r.getHeader(text)), emoji);
    page.note(
        "header value" + input,
        pair.reading(request, r -> r.getHeader("X")),
        c >= 0x80 && c <= 0x9F ? List.of("U+0080 to U+009F in a header value") : emoji);
    page.note("parameter name" + input, pair.reading(request, r -> r.getParameter(text)), emoji);
    page.note(
        "parameter value" + input, pair.reading(request, r -> r.getParameter("x")), List.of());
  }

  private static void compareMethodsAndHosts(DifferencePage page) throws Exception {
    FirewallPair defaults = new FirewallPair(List.of());
    FirewallPair any = new FirewallPair(List.of("unsafeAllowAnyHttpMethod"));
    FirewallPair narrow = new FirewallPair(List.of());
    narrow.spring.setAllowedHttpMethods(List.of("GET", "PROPFIND"));
    narrow.spring.setAllowedHostnames("example.com"::equals);
    narrow
        .ours
        .allowedHttpMethods(List.of("GET", "PROPFIND"))
        .allowedHostnames("example.com"::equals);
    for (String method :
        "GET HEAD POST PUT PATCH DELETE OPTIONS TRACE CONNECT QUERY PROPFIND get".split(" ", -1)) {
      for (String host : Arrays.asList("example.com", "example.org", null)) {
        MockHttpServletRequest request =
            new MockHttpServletRequest(CONTEXT, method, method.equals("OPTIONS") ? "*" : "/");
        request.setServerName(host);
        page.note(method, defaults.on(request), List.of());
        page.note(method + " with any allowed", any.on(request), List.of());
        page.note(
            method + " " + host,
            narrow.on(request),
            when(method.equals("HEAD"), "HEAD where only GET is allowed"));
      }
    }
  }

  @Test
  void responses() throws Exception {
    DifferencePage page = new DifferencePage("Responses");
    FirewallPair pair = new FirewallPair(List.of());
    for (String text : List.of("a", "ä\t\0", "a\rb", "a\nb")) {
      for (Map.Entry<String, List<FirewallPair.Write>> row : writes(text).entrySet()) {
        boolean lineBreak = text.lines().count() > 1;
        for (FirewallPair.Write write : row.getValue()) {
          Verdicts verdicts = pair.writing(write);
          page.note(row.getKey(), verdicts, List.of(row.getKey()));
          assertThat(verdicts)
              .as(row.getKey())
              .isEqualTo(new Verdicts(!lineBreak || !row.getKey().isEmpty(), !lineBreak));
        }
      }
    }
    page.assertExact();
  }

  /** Every way to write a header, by the row that covers it. */
  private static Map<String, List<FirewallPair.Write>> writes(String text) {
    return Map.of(
        "",
        List.of(
            r -> r.setHeader("X", text),
            r -> r.setHeader(text, "v"),
            r -> r.addHeader("X", text),
            r -> r.addHeader(text, "v"),
            r -> r.sendRedirect(text),
            r -> r.addCookie(new Cookie("c", text)),
            r -> r.addCookie(cookie("Path", text)),
            r -> r.addCookie(cookie("Domain", text))),
        "Line break in another redirect",
        List.of(
            r -> r.sendRedirect(text, 303),
            r -> r.sendRedirect(text, true),
            r -> r.sendRedirect(text, 303, true)),
        "Line break in another cookie attribute",
        List.of(r -> r.addCookie(cookie("SameSite", text))),
        "Line break in another header",
        List.of(
            r -> r.setIntHeader(text, 1),
            r -> r.addIntHeader(text, 1),
            r -> r.setDateHeader(text, 1),
            r -> r.addDateHeader(text, 1),
            r -> r.setContentType(text),
            r -> r.setCharacterEncoding(text),
            r -> r.setLocale(new Locale(text)),
            r -> r.setTrailerFields(() -> Map.of("X", text))));
  }

  private static Cookie cookie(String attribute, String value) {
    Cookie cookie = new Cookie("c", "v");
    cookie.setAttribute(attribute, value);
    return cookie;
  }

  private static List<String> when(boolean condition, String row) {
    return condition ? List.of(row) : List.of();
  }
}
