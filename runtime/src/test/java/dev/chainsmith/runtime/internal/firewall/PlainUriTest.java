package dev.chainsmith.runtime.internal.firewall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The automaton agrees with the rule spelt out, wherever a fault stands. */
class PlainUriTest {
  private static boolean byCharacter(String uri) {
    return uri.chars().allMatch(c -> c > '%' && c <= '~' && ";?\\".indexOf(c) < 0)
        && !uri.contains("//")
        && !uri.contains("/.");
  }

  @Test
  void everyPairOfCharactersAtEveryPlace() {
    List<String> wrong = new ArrayList<>();
    for (int length : new int[] {2, 7, 8, 9, 15, 16, 23}) {
      for (int at = 0; at + 2 <= length; at++) {
        for (char first = 0; first <= 0x101; first++) {
          for (char second :
              "\u0000 %&-./0:;>?[\\a~\u007f\u0080\u00af\u00ff\u012f\ud83d".toCharArray()) {
            for (String pair : List.of("" + first + second, "" + second + first)) {
              String uri = "x".repeat(at) + pair + "x".repeat(length - at - 2);
              if (PlainUri.is(uri) != byCharacter(uri)) {
                wrong.add(uri);
              }
            }
          }
        }
      }
    }
    assertThat(wrong).isEmpty();
  }
}
