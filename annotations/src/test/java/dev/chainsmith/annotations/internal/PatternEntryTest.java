package dev.chainsmith.annotations.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternEntryTest {
  @ParameterizedTest
  @CsvSource({
    "/a/**, '', /a/**",
    "/my files/x, '', /my files/x",
    "POST /a, POST, /a",
    "GET /a b, GET HEAD, /a b",
    "PROPFIND /, PROPFIND, /"
  })
  void anEntryMayStartWithAMethod(String text, String methods, String pattern) {
    PatternEntry entry = PatternEntry.parse(text);
    assertThat(String.join(" ", entry.methods())).isEqualTo(methods);
    assertThat(entry.pattern().text).isEqualTo(pattern);
    assertThat(entry).hasToString(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          post /a => write "POST /a".
          POST  /a => write "POST /a".
          POST a/** => write "POST /a/**".
          POST:/a => write "POST /a".
          GET, POST /a => write {"GET /a", "POST /a"}.
          GET POST /a => write {"GET /a", "POST /a"}.
          POST /a//b => remove the doubled slash or the dots.
          api/** => write "/api/**".
          """)
  void aMalformedEntryIsRefusedWithItsFix(String text, String fix) {
    assertThatExceptionOfType(PatternException.class)
        .isThrownBy(() -> PatternEntry.parse(text))
        .withMessageEndingWith("Fix: " + fix);
  }
}
