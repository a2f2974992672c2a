package dev.chainsmith.annotations.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternMessagesTest {
  @Test
  void aMessageHasThePatternTheCauseAndTheFix() {
    assertThat(refusal("*.do"))
        .hasMessage("Pattern \"*.do\" does not start with a slash. Fix: write \"/**/*.do\".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          api/**                    → does not start with a slash → write "/api/**".
          **/login                  → does not start with a slash → write "/**/login".
          **.js                     → does not start with a slash → write "/**/*.js".
          *                         → does not start with a slash → write "/**".
          ''                        → does not start with a slash → write "/**".
          \\admin\\**               → does not start with a slash → write "/admin/**".
          https://example.com/a/**  → does not start with a slash → write "/a/**".
          https://example.com       → does not start with a slash → write "/**".
          /a/**, /b/**              → is a list                   → write {"/a/**", "/b/**"}.
          /a/**, b/**               → is a list                   → write {"/a/**", "/b/**"}.
          /a/**,b/**                → is a list                   → write {"/a/**", "/b/**"}.
          /a /b|/c;/d               → is a list                   → write {"/a", "/b", "/c", "/d"}.
          *.do,*.jsp                → is a list                   → write {"/**/*.do", "/**/*.jsp"}.
          /a/**,                    → ends in a comma             → remove it.
          /search?q=*               → holds a query               → write "/search", and test
          /a;v=1                    → holds a path parameter      → leave out the part
          /**;v=1                   → holds a path parameter      → leave out the part
          ${api.base}/**            → holds a placeholder         → write the path itself
          /#{base}/**               → holds a placeholder         → write the path itself
          ' /api/**'                → character at index 0        → remove it.
          '/api/** '                → character at index 7        → remove it.
          '/api/ x'                 → character at index 5        → remove it.
          /a\u200bb                 → character at index 2        → remove it.
          /a\u00a0b                 → character at index 2        → remove it.
          /a//b                     → empty or dot segment        → remove the doubled slash
          /a/../b                   → empty or dot segment        → remove the doubled slash
          /a/.                      → empty or dot segment        → remove the doubled slash
          /{id                      → never closed                → add the missing }.
          /id}                      → with no { before it         → remove it, or write
          /{}                       → bad variable name           → write {name}.
          /{1st}                    → bad variable name           → write {name}.
          /*.{js, css}              → bad variable name           → write {name:js|css}.
          /{id}/{id}                → the variable "id" twice     → rename one.
          /a{*rest}                 → not a whole segment         → put it between slashes.
          /{id:}                    → an empty regex              → write one after the colon
          /{id:[a-}                 → a bad regex                 → correct "[a-".
          /{id:a)|(b}               → a bad regex                 → correct "a)|(b".
          /{id:a/b}                 → a slash in a regex          → use ** to span segments.
          /{id:(?-i)A}              → turns off (?i)              → remove the flag.
          /{id:(?s-ui:A)}           → turns off (?i)              → remove the flag.
          """)
  void refusesWhatWouldNeverMatchAsMeant(String pattern, String cause, String fix) {
    PatternException refusal = refusal(pattern);
    assertThat(refusal.problem).startsWith("Pattern " + Text.quote(pattern)).contains(cause);
    assertThat(refusal.fix).startsWith(fix);
  }

  @Test
  void theLengthLimitIsExact() {
    String longest = "/" + "a".repeat(1023);
    assertThat(PatternParser.parse(longest)).hasToString(longest);
    assertThat(refusal(longest + "a").getMessage())
        .contains("is longer than 1024 characters")
        .hasSizeLessThan(120);
  }

  @Test
  void quotedTextStaysOnOneVisibleLine() {
    assertThat(Text.quote("a\"\\\n\u202eä😀")).isEqualTo("\"a\\\"\\\\\\u000a\\u202eä😀\"");
  }

  private static PatternException refusal(String pattern) {
    PatternException refusal =
        catchThrowableOfType(PatternException.class, () -> PatternParser.parse(pattern));
    assertThat(refusal).as("refusal of %s", pattern).isNotNull();
    return refusal;
  }
}
