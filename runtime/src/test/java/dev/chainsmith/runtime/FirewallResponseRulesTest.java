package dev.chainsmith.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FirewallResponseRulesTest {
  private interface Write {
    void to(HttpServletResponse response, String text) throws IOException;
  }

  private final List<String> calls = new ArrayList<>();
  private final HttpServletResponse response =
      new StrictHttpFirewall()
          .getFirewalledResponse(
              (HttpServletResponse)
                  Proxy.newProxyInstance(
                      getClass().getClassLoader(),
                      new Class<?>[] {HttpServletResponse.class},
                      (proxy, method, arguments) -> {
                        // A container asks for the trailers before it writes them.
                        if (arguments[0] instanceof Supplier<?> trailers) {
                          assertThat(trailers.get()).isEqualTo(Map.of("X", "ab"));
                        }
                        calls.add(method.getName());
                        return null;
                      }));

  static Stream<Arguments> writes() {
    return Stream.of(
        write("setHeader", (r, text) -> r.setHeader("X", text)),
        write("setHeader", (r, text) -> r.setHeader(text, null)),
        write("addHeader", (r, text) -> r.addHeader("X", text)),
        write("addHeader", (r, text) -> r.addHeader(text, "v")),
        write("setIntHeader", (r, text) -> r.setIntHeader(text, 1)),
        write("addIntHeader", (r, text) -> r.addIntHeader(text, 1)),
        write("setDateHeader", (r, text) -> r.setDateHeader(text, 1)),
        write("addDateHeader", (r, text) -> r.addDateHeader(text, 1)),
        write("setContentType", HttpServletResponse::setContentType),
        write("setCharacterEncoding", HttpServletResponse::setCharacterEncoding),
        write("setLocale", (r, text) -> r.setLocale(new Locale(text))),
        write("addCookie", (r, text) -> r.addCookie(new Cookie("c", text))),
        write("addCookie", (r, text) -> r.addCookie(cookieWith("Path", text))),
        write("addCookie", (r, text) -> r.addCookie(cookieWith("SameSite", text))),
        write("setTrailerFields", (r, text) -> r.setTrailerFields(() -> Map.of("X", text))),
        write("sendRedirect", HttpServletResponse::sendRedirect),
        write("sendRedirect", (r, text) -> r.sendRedirect(text, 303)),
        write("sendRedirect", (r, text) -> r.sendRedirect(text, false)),
        write("sendRedirect", (r, text) -> r.sendRedirect(text, 303, false)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("writes")
  void onlyTextWithoutLineBreaksReachesTheContainer(String method, Write write) throws IOException {
    for (String text : List.of("a\rb", "a\nb", "\ra", "\na")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> write.to(response, text))
          .withMessageContaining("would split the response");
    }
    write.to(response, "ab");
    assertThat(calls).containsExactly(method);
  }

  private static Arguments write(String method, Write write) {
    return arguments(method, write);
  }

  private static Cookie cookieWith(String attribute, String value) {
    Cookie cookie = new Cookie("c", "v");
    cookie.setAttribute(attribute, value);
    return cookie;
  }
}
