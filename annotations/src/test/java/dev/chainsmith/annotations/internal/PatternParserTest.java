package dev.chainsmith.annotations.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          /                  → ''
          /api/users/        → LITERAL api, LITERAL users
          /flags/**/*.svg    → LITERAL flags, DEEP **, GLOB *.svg
          /lib/**/**         → LITERAL lib, DEEP **
          /swagger**/**      → GLOB swagger*, DEEP **
          /**/login          → DEEP **, LITERAL login
          /**/a/**/b         → DEEP **, LITERAL a, DEEP **, LITERAL b
          /users/*           → LITERAL users, ANY *
          /users/{user-id}   → LITERAL users, ANY *
          /files/{*rest}     → LITERAL files, DEEP **
          /{name}.json       → GLOB *.json
          /{lat},{long}      → GLOB *,*
          /v?                → GLOB v?
          /v{n:\\d{1,2}}     → REGEX v*
          /{name:[^/]+}      → REGEX *
          /{q:a?b=c;d, e}    → REGEX *
          /.well-known/**    → LITERAL .well-known, DEEP **
          /my files/größe    → LITERAL my files, LITERAL größe
          /odata/$metadata   → LITERAL odata, LITERAL $metadata
          """)
  void readsSegments(String pattern, String expected) {
    assertThat(
            PatternParser.parse(pattern).segments.stream()
                .map(segment -> segment.kind + " " + segment.outline)
                .collect(joining(", ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          /{id:a|b}.js      → (?:a|b)\\.js
          /?{id:\\d+}-{x}   → .(?:\\d+)\\-.*
          /**{x}*{id:a}     → .*(?:a)
          /{id:\\}}         → (?:\\})
          """)
  void joinsASegmentIntoOneRegex(String pattern, String regex) {
    assertThat(PatternParser.parse(pattern).segments.get(0).regex).isEqualTo(regex);
  }

  /** A shape is written as its number of segments, then B if bare and S if slashed. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # pattern,       strict,  lenient,  lenient exemption
          /a,              1B,      1BS,      1BS
          /a/,             1S,      1BS,      1BS
          /a/**,           2BS,     2BS,      2BS
          /**/,            1S,      1BS,      1BS
          /a/*,            2B 1S,   2BS 1BS,  2BS 1S
          /a/*/,           2S,      2BS,      2BS
          /a/{x},          2B,      2BS,      2BS
          /**/*,           2B 1S,   2BS 1BS,  2BS 1S
          /a/**/*,         3B,      3BS,      3BS
          /a/*/**,         3BS,     3BS,      3BS
          /a/{x}/**,       3BS,     3BS,      3BS
          /a/{x}{y}/**,    3BS 1S,  3BS 1BS,  3BS 1S
          /a/*{y:b?}/{*z}, 3BS 1S,  3BS 1BS,  3BS 1S
          /a/*{y:b}/**,    3BS,     3BS,      3BS
          """)
  void shapesFollowTheTrailingSlashRule(String text, String strict, String lenient, String exempt) {
    PathPattern pattern = PatternParser.parse(text);
    assertThat(shapes(pattern, true, false)).isEqualTo(strict);
    assertThat(shapes(pattern, true, true)).isEqualTo(strict);
    assertThat(shapes(pattern, false, false)).isEqualTo(lenient);
    assertThat(shapes(pattern, false, true)).isEqualTo(exempt);
  }

  @Test
  void onlyAFinalStarIsOpenEnded() {
    assertThat(PatternParser.parse("/a/*").openEnded).isTrue();
    assertThat(PatternParser.parse("/").openEnded).isFalse();
    assertThat(PatternParser.parse("/a/{x}{y}/**").openEnded).isFalse();
  }

  @Test
  void foldsEachCharAloneAndKeepsTheLength() {
    assertThat(PathPattern.foldCase("/aİΣ/ÄΣ")).isEqualTo("/aiσ/äσ");
    String lower = "/already/lower";
    assertThat(PathPattern.foldCase(lower)).isSameAs(lower);
  }

  private static String shapes(PathPattern pattern, boolean strict, boolean exemption) {
    return pattern.shapes(strict, exemption).stream()
        .map(shape -> shape.segments.size() + (shape.bare ? "B" : "") + (shape.slashed ? "S" : ""))
        .collect(joining(" "));
  }
}
