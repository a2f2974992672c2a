package dev.chainsmith.runtime.internal.routing.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.internal.PatternParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Segments are looked up by packed words, and those must never confuse two of them. */
class LiteralSegmentTest {
  /** The last three are digested to the same byte. */
  private static final String CHARACTERS = "abšéŪ乴";

  @Test
  void aSegmentMatchesOnlyItselfAtAnyLength() {
    Random random = new Random(1);
    for (int length = 1; length <= 26; length++) {
      PathIndex index = new PathIndex(false, false);
      Map<String, Integer> ids = new HashMap<>();
      for (int round = 0; round < 600; round++) {
        char[] chars = "a".repeat(length + random.nextInt(2)).toCharArray();
        for (int changes = 0; changes < 2; changes++) {
          chars[random.nextInt(chars.length)] =
              CHARACTERS.charAt(random.nextInt(CHARACTERS.length()));
        }
        String path = "/" + String.valueOf(chars);
        int[] expected = ids.containsKey(path) ? new int[] {ids.get(path)} : new int[0];
        assertThat(index.match(path)).as(path).isEqualTo(expected);
        if (random.nextBoolean()) {
          ids.put(path, index.add(PatternParser.parse(path), false));
        }
      }
    }
  }

  @Test
  void aLeadingNulIsPartOfTheSegment() {
    PathIndex index = new PathIndex(false, false);
    index.add(PatternParser.parse("/a"), false);
    index.add(PatternParser.parse("/b"), false);
    assertThat(index.match("/\0a")).isEmpty();
  }

  @Test
  void aLaterPatternBreaksUpAStretchWithOneWayOn() {
    PathIndex index = new PathIndex(false, false);
    int deepest = index.add(PatternParser.parse("/api/v1/users/me"), false);
    assertThat(index.match("/api/v1/users/me/")).containsExactly(deepest);
    assertThat(List.of("/api/v1/users", "/api/v1/users/mex", "/api/v1/users/me/x"))
        .allMatch(path -> index.match(path).length == 0);

    int ending = index.add(PatternParser.parse("/api/v1/users"), false);
    int below = index.add(PatternParser.parse("/api/v1/**"), false);
    int sibling = index.add(PatternParser.parse("/api/{version}/docs"), false);

    assertThat(index.match("/api/v1/users")).containsExactlyInAnyOrder(ending, below);
    assertThat(index.match("/api/v1/users/me")).containsExactlyInAnyOrder(deepest, below);
    assertThat(index.match("/api/v2/docs")).containsExactly(sibling);
  }
}
