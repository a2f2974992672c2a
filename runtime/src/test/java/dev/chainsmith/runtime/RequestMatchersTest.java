package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.RequestMatchers.accepts;
import static dev.chainsmith.runtime.RequestMatchers.and;
import static dev.chainsmith.runtime.RequestMatchers.any;
import static dev.chainsmith.runtime.RequestMatchers.contentType;
import static dev.chainsmith.runtime.RequestMatchers.dispatcherType;
import static dev.chainsmith.runtime.RequestMatchers.header;
import static dev.chainsmith.runtime.RequestMatchers.host;
import static dev.chainsmith.runtime.RequestMatchers.method;
import static dev.chainsmith.runtime.RequestMatchers.not;
import static dev.chainsmith.runtime.RequestMatchers.or;
import static dev.chainsmith.runtime.RequestMatchers.parameter;
import static dev.chainsmith.runtime.RequestMatchers.path;
import static dev.chainsmith.runtime.RequestMatchers.regex;
import static dev.chainsmith.runtime.Traffic.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import jakarta.servlet.DispatcherType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;

class RequestMatchersTest {
  private final MockHttpServletRequest request = request("GET", "/shop/api/%C3%A4/");

  @Test
  void pathSeesTheDecodedPathBelowTheContext() {
    request.setContextPath("/shop");
    assertThat(path("/other", "/api/ä").matches(request)).isTrue();
    assertThat(path("/shop/**", "/API/**").matches(request)).isFalse();
  }

  @Test
  void aNegatedPathDoesNotExemptItsParent() {
    assertThat(not(path("/users/*")).matches(request("GET", "/users"))).isTrue();
    assertThat(not(path("/users/*")).matches(request("GET", "/users/7/"))).isFalse();
  }

  @Test
  void regexTakesTheWholePathAndNoQuery() {
    request.setQueryString("x=1");
    assertThat(regex("/shop/api/ä/").matches(request)).isTrue();
    assertThat(regex("/shop").matches(request)).isFalse();
    assertThat(regex("/admin/.*").matches(request("GET", "/admin/a%0Ab"))).isTrue();
  }

  @Test
  void methodGetBringsHead() {
    assertThat(List.of("GET", "HEAD", "POST", "PUT", "get"))
        .filteredOn(name -> method("GET", "PUT").matches(request(name, "/")))
        .containsExactly("GET", "HEAD", "PUT");
  }

  @Test
  void headerLooksAtEveryLine() {
    request.addHeader("X-Mode", "a");
    request.addHeader("X-Mode", "b");
    assertThat(List.of(header("x-mode"), header("X-Mode", "b"))).allMatch(m -> m.matches(request));
    assertThat(List.of(header("X-Other"), header("X-Mode", "B"), header("X-Other", "a")))
        .noneMatch(m -> m.matches(request));
  }

  @Test
  void parameterLooksAtEveryValue() {
    request.addParameter("mode", "", "b");
    assertThat(List.of(parameter("mode"), parameter("mode", "b")))
        .allMatch(m -> m.matches(request));
    assertThat(List.of(parameter("Mode"), parameter("mode", "c"), parameter("other", "b")))
        .noneMatch(m -> m.matches(request));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          application/json,    Application/JSON ; charset=UTF-8, true
          application/json,    application/json-seq,             false
          application/json,    */*,                              false
          application/json,    ,                                 false
          text/*,              text/plain,                       true
          text/*,              texts/plain,                      false
          application/*+json,  application/problem+json,         true
          application/*+json,  application/problem+xml,          false
          */*,                 image/png,                        true
          """)
  void contentTypeLiesInARange(String range, String sent, boolean matches) {
    request.setContentType(sent);
    assertThat(contentType("font/woff", range).matches(request)).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text/html | application/xml, Text/HTML;q=0.9 | true
          text/html | text/*                           | true
          text/*    | text/html                        | true
          text/html | text/html;q=0.001                | true
          text/html | text/html; Q=0.0, image/png      | false
          text/html | text/html;q=0;a=b                | false
          text/html | */*                              | false
          */*       | html, /html                      | false
          text/html |                                  | false
          """)
  void acceptsWantsToBeAskedFor(String type, String accept, boolean matches) {
    if (accept != null) {
      request.addHeader("Accept", accept);
    }
    assertThat(accepts(type).matches(request)).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource({
    "Example.com,EXAMPLE.com.,true", "example.com.,example.com,true",
        "example.com,a.example.com,false",
    "*.example.com,a.b.example.com,true", "*.example.com,example.com,false",
        "*.example.com,badexample.com,false",
    "[::1],[::1],true", "example.com,,false"
  })
  void hostIgnoresCaseAndAFinalDot(String wanted, String sent, boolean matches) {
    request.setServerName(sent);
    assertThat(host("other.test", wanted).matches(request)).isEqualTo(matches);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "*", "a.test:8080", "https://a.test", "a.*.test", "a.test,b.test", "a.test "})
  void hostRefusesWhatIsNoName(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> host(name))
        .withMessageContaining("is not a host name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "*/json", "text/html;charset=UTF-8", "a/b,c/d"})
  void aMediaTypeIsATypeAndASubtype(String type) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> contentType(type))
        .withMessageContaining("is not a media type");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> accepts(type))
        .withMessageContaining("is not a media type");
  }

  @Test
  void dispatcherTypeMatchesThoseGiven() {
    RequestMatcher matcher = dispatcherType(DispatcherType.ERROR, DispatcherType.ASYNC);
    assertThat(DispatcherType.values())
        .filteredOn(type -> matcher.matches(request(type, "/")))
        .containsExactlyInAnyOrder(DispatcherType.ERROR, DispatcherType.ASYNC);
  }

  @Test
  void combinationsStopAtTheFirstAnswerThatSettlesThem() {
    RequestMatcher unasked =
        ignored -> {
          throw new AssertionError("asked");
        };
    RequestMatcher none = not(any());
    assertThat(List.of(any(), and(any(), any()), or(none, any(), unasked), not(none)))
        .allMatch(m -> m.matches(request));
    assertThat(List.of(none, and(any(), none, unasked), or(none, none)))
        .noneMatch(m -> m.matches(request));
  }

  @Test
  void anEmptyListIsRefused() {
    List<Runnable> empty =
        List.of(
            RequestMatchers::path,
            RequestMatchers::method,
            RequestMatchers::contentType,
            RequestMatchers::accepts,
            RequestMatchers::host,
            RequestMatchers::dispatcherType,
            RequestMatchers::and,
            RequestMatchers::or);
    assertThat(empty)
        .allSatisfy(
            call ->
                assertThatIllegalArgumentException()
                    .isThrownBy(call::run)
                    .withMessageContaining("give at least one"));
  }

  @Test
  void anUnsetValueIsRefusedWhereItWouldNeverMatch() {
    List<Runnable> unset =
        List.of(
            () -> header(null),
            () -> header(null, "v"),
            () -> header("n", null),
            () -> parameter(null),
            () -> parameter(null, "v"),
            () -> parameter("n", null),
            () -> not(null));
    assertThat(unset).allSatisfy(call -> assertThatNullPointerException().isThrownBy(call::run));
  }
}
