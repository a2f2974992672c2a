package dev.chainsmith.runtime.internal.access.file;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.runtime.internal.access.table.Fault;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample is in format 1, which every later release must read. It is never rewritten. */
class BaselineTest {
  private static final String FORMAT_1 =
      """
      # Chainsmith access table, format 1

      Profiles: `eu, prod`

      Checks inside handlers, interceptors and services are not shown, nor are the requests that a
      filter answers, such as a sign-in. A request goes to the most specific mapping. HEAD is as GET
      unless it has a row. Files have rows only where a caller who is not signed in may get them.

      | Request | Handler | Who | Why |
      |---|---|---|---|
      | `GET /** within /css/** except anycase:/css/x, "/css/a b"` | `files` | `anyone` | `the rule /css/**` |
      | `GET, PUT /a/{x:b\\|c} within exactly:/a/b?q with params p` | `A.b()` | `` "odd name" and custom(@a.b('`')) `` | `@PreAuthorize` |

      ## Not covered

      - Unread filter: `Outer`

      ## Waivers

      - waive HiddenRule ANY /a/**: it is going away

      End of the access table.
      """;

  private static String rewritten(byte[] bytes) {
    Baseline baseline = new Baseline(bytes);
    return baseline.table().text(baseline.waivers);
  }

  @Test
  void layoutMakesNoDifference() {
    for (String variant :
        List.of(
            FORMAT_1,
            "\uFEFF" + FORMAT_1.replace("\n", "\r\n"),
            FORMAT_1.replace("\n", "  \r").strip(),
            FORMAT_1.replace(" | ", "\u00A0   |\t").replace("|---", "| :-- "),
            FORMAT_1.replaceAll("(?m)^\\| | \\|$", "").replaceAll("(?m)^- ", "*   "))) {
      assertThat(rewritten(variant.getBytes(UTF_8))).isEqualTo(FORMAT_1);
    }
    assertThat(rewritten(FORMAT_1.getBytes(UTF_16))).isEqualTo(FORMAT_1);
    assertThat(rewritten(("\uFEFF" + FORMAT_1).getBytes(UTF_16LE))).isEqualTo(FORMAT_1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/a/\\*\\*: it is", "`/a/**`: it is", "/a/**: it\n  is"})
  void aWaiverMayBeEscapedOrWrapped(String written) {
    Baseline baseline = new Baseline(FORMAT_1.replace("/a/**: it is", written).getBytes(UTF_8));
    Waiver waiver = baseline.waivers.get(0);
    assertThat(waiver.text()).endsWith(written + " going away");
    assertThat(waiver.waives(new Fault(Fault.Key.HIDDEN_RULE, "ANY", "/a/**", "", "", "")))
        .isTrue();
    assertThat(waiver.waives(new Fault(Fault.Key.HIDDEN_RULE, "ANY", "/a/*", "", "", "")))
        .isFalse();
  }

  @Test
  void aFileCutShortAnywhereIsRefused() {
    for (int length = 0; length < FORMAT_1.strip().length(); length++) {
      byte[] cut = FORMAT_1.substring(0, length).getBytes(UTF_8);
      assertThatThrownBy(() -> new Baseline(cut)).isInstanceOf(Baseline.Unreadable.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          format 1         ~ format 2          ~ line 1: it is in format 2
          Chainsmith       ~ Our               ~ line 1: the file does not start with
          Who              ~ Whom              ~ line 9: the table's columns
          `files` |        ~ `files`           ~ line 11: a row has 4 cells, and this one has 3
          `anyone`         ~ `anyone and`      ~ line 11: its condition needs a word
          `anyone`         ~ `custom(x`        ~ line 11: its condition needs ")"
          GET /**          ~ get /**           ~ line 11: "get" in its request is neither
          within /css/**   ~ /css/**           ~ line 11: its request
          '## Not covered' ~ <<<<<<< HEAD      ~ line 14: it has a merge marker
          Unread filter    ~ Unred filter      ~ line 16: it is neither a waiver
          HiddenRule       ~ Hidden            ~ line 20: "Hidden" is none of the keys
          it is going away ~ ''                ~ line 20: a waiver reads
          - waive          ~ waive             ~ line 20: a waiver starts with
          Profiles:        ~ Profile           ~ line 22: the file ends without its profiles
          """)
  void aBadLineIsNamedWithItsCause(String good, String bad, String message) {
    assertThatThrownBy(() -> new Baseline(FORMAT_1.replace(good, bad).getBytes(UTF_8)))
        .hasMessageStartingWith(message);
  }
}
