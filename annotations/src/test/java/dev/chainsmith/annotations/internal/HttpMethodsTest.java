package dev.chainsmith.annotations.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpMethodsTest {
  @Test
  void getBringsHeadButNotTheReverse() {
    assertThat(HttpMethods.expand(List.of("GET", "POST", "GET")))
        .containsExactly("GET", "POST", "HEAD");
    assertThat(HttpMethods.expand(List.of("HEAD"))).containsExactly("HEAD");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PROPFIND", "VERSION-CONTROL", "X_2"})
  void acceptsExtensionMethods(String method) {
    assertThat(HttpMethods.expand(List.of(method))).containsExactly(method);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "post", "Get", "GET,POST", "GET ", "*", "-X", "1X"})
  void refusesANameThatWouldMatchNothing(String method) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HttpMethods.expand(List.of(method)))
        .withMessageStartingWith("\"" + method + "\" is not an HTTP method. Fix:");
  }
}
