package dev.chainsmith.runtime.internal.endpoints.needs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the samples say is so, by the index that routes real requests. */
class SamplesTest {
  private static final List<String> SEGMENTS =
      List.of("a", "b", "*", "**", "*.js", "a*", "?", "{n%d:[0-9]+}", "{w%d:x|y}");
  private static final List<String> TEXTS = List.of("a", "b", "1", "x", "a.js", "b.js", "ab");

  @Test
  void aSharedPathMatchesBothAndAnInnerPatternMatchesNothingMore() {
    Random random = new Random(14);
    int shared = 0;
    int within = 0;
    for (int round = 0; round < 3000; round++) {
      PathPattern one = draw(random);
      PathPattern other = draw(random);
      PathIndex index = new PathIndex(false, false);
      int first = index.add(one, true);
      int second = index.add(other, true);
      List<String> samples = PatternOverlap.shared(one.segments, other.segments);
      shared += samples.size();
      samples.forEach(
          path ->
              assertThat(index.match(path))
                  .as("%s %s %s", one, other, path)
                  .contains(first, second));
      boolean inside = PatternOverlap.liesWithin(one.segments, other.segments);
      within += inside ? 1 : 0;
      for (int i = 0; i < 40; i++) {
        String path =
            "/"
                + random
                    .ints(random.nextInt(4), 0, TEXTS.size())
                    .mapToObj(TEXTS::get)
                    .collect(Collectors.joining("/"));
        int[] hits = index.match(path);
        if (PathIndex.contains(hits, first) && PathIndex.contains(hits, second)) {
          assertThat(samples).as("%s and %s share %s", one, other, path).isNotEmpty();
        } else if (PathIndex.contains(hits, first)) {
          assertThat(inside).as("%s within %s, but %s", one, other, path).isFalse();
        }
      }
    }
    assertThat(shared).isGreaterThan(500);
    assertThat(within).isGreaterThan(100);
  }

  private static PathPattern draw(Random random) {
    return PatternParser.parse(
        IntStream.range(0, 1 + random.nextInt(3))
            .mapToObj(
                i -> "/" + SEGMENTS.get(random.nextInt(SEGMENTS.size())).replace("%d", "" + i))
            .collect(Collectors.joining()));
  }
}
