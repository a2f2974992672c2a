package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.runtime.Explanation.Outcome;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;

class FirewallRequestRulesTest {
  private static final List<String> METHODS =
      List.of(
          "GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PROPFIND", "TRACE", "get");

  private final MockHttpServletRequest request = request("GET", "/");
  private final StrictHttpFirewall.Builder builder = StrictHttpFirewall.builder();

  @Test
  void methodsAreListedOrAllAllowed() {
    assertThat(allowedMethods()).isEqualTo(METHODS.subList(0, 7));
    builder.allowedHttpMethods(StrictHttpFirewall.WEBDAV_METHODS);
    assertThat(allowedMethods()).isEqualTo(METHODS.subList(0, 8));
    builder.allowedHttpMethods(List.of("GET"));
    assertThat(allowedMethods()).containsExactly("GET", "HEAD");
    builder.unsafeAllowAnyHttpMethod(true);
    assertThat(allowedMethods()).isEqualTo(METHODS);
  }

  @Test
  void hostsAreTestedOnRealRequestsOnly() {
    builder.allowedHostnames("example.com"::equals);
    assertRefused("allowedHostnames", List.of(HttpServletRequest::getMethod));
    request.setServerName("example.com");
    assertThat(checked().getServerName()).isEqualTo("example.com");
    assertThat(withFilters().firewall(builder.build()).build().explain("GET", "/").outcome())
        .isEqualTo(Outcome.UNMATCHED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\nb", "a\u001f", "\0", "a\tb", "\u007f", "\u0085", "\u0378"})
  void aBadNameIsRefusedWhenItIsRead(String name) {
    request.addHeader(name, 1);
    request.addParameter(name, "1");
    assertRefused(
        "allowedHeaderNames",
        List.of(
            r -> r.getHeader(name),
            r -> r.getHeaders(name),
            r -> r.getIntHeader(name),
            r -> r.getDateHeader(name),
            r -> Collections.list(r.getHeaderNames())));
    assertRefused(
        "allowedParameterNames",
        List.of(
            r -> r.getParameter(name),
            r -> r.getParameterValues(name),
            HttpServletRequest::getParameterMap,
            r -> Collections.list(r.getParameterNames())));

    builder.allowedHeaderNames(any -> true).allowedParameterNames(any -> true);
    assertThat(checked().getIntHeader(name)).isEqualTo(1);
    assertThat(checked().getParameter(name)).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"secret\r\nb", "secret\0", "secret\u007f", "secret\u0378"})
  void aBadHeaderValueIsRefusedAndNotRepeated(String value) {
    request.addHeader("X", value);
    assertRefused(
        "allowedHeaderValues",
        List.of(r -> r.getHeader("X"), r -> Collections.list(r.getHeaders("X"))));
    assertThatThrownBy(() -> checked().getHeader("X")).hasMessageNotContaining("secret");
    builder.allowedHeaderValues(any -> true);
    assertThat(checked().getHeader("X")).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " a\tb~", "Ärger", "😀", "\ud83e\udee8", "\ud83e\udeff", "À"})
  void headerValuesPassDecodedOrAsLatin1(String value) {
    String latin1 = new String(value.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    request.addHeader("X", value);
    request.addHeader("X", latin1);
    assertThat(Collections.list(checked().getHeaders("X"))).containsExactly(value, latin1);
  }

  @Test
  void parameterValuesAreFreeUnlessATestIsGiven() {
    request.addParameter("größe", "a\r\n\0");
    assertThat(checked().getParameterValues("größe")).containsExactly("a\r\n\0");
    builder.allowedParameterValues(String::isEmpty);
    assertRefused(
        "allowedParameterValues",
        List.of(
            r -> r.getParameter("größe"),
            r -> r.getParameterValues("größe"),
            HttpServletRequest::getParameterMap));
  }

  @Test
  void anErrorPageGetsTheGoodValuesAndNoSecondRefusal() {
    request.setMethod("TRACE");
    request.setDispatcherType(DispatcherType.ERROR);
    request.addHeader("Good", 5);
    request.addHeader("Bad", "a\nb");
    request.addHeader("b\0", 5);
    request.addParameter("good", "1");
    request.addParameter("bad", "2");
    request.addParameter("b\0", "1");
    builder.allowedParameterValues("1"::equals);
    HttpServletRequest page = checked();
    assertThat(Collections.list(page.getHeaderNames())).containsExactly("Good", "Bad");
    assertThat(page.getDateHeader("Good")).isEqualTo(5);
    assertThat(page.getDateHeader("b\0")).isEqualTo(-1);
    assertThat(page.getIntHeader("b\0")).isEqualTo(-1);
    assertThat(page.getHeader("Bad")).isNull();
    assertThat(Collections.list(page.getHeaders("Bad"))).isEmpty();
    assertThat(Collections.list(page.getParameterNames())).containsExactly("good", "bad");
    assertThat(page.getParameterMap()).containsOnlyKeys("good");
    assertThat(page.getParameter("bad")).isNull();
    assertThat(page.getParameterValues("bad")).isNull();
  }

  private List<String> allowedMethods() {
    FilterChainProxy proxy = withFilters().firewall(builder.build()).build();
    return METHODS.stream().filter(method -> send(proxy, request(method, "/")).served()).toList();
  }

  private HttpServletRequest checked() {
    return builder.build().getFirewalledRequest(request);
  }

  private void assertRefused(String switchName, List<Function<HttpServletRequest, Object>> reads) {
    for (Function<HttpServletRequest, Object> read : reads) {
      assertThatThrownBy(() -> read.apply(checked()))
          .isInstanceOf(RequestRejectedException.class)
          .hasMessageEndingWith("(switch: " + switchName + ")");
    }
  }
}
