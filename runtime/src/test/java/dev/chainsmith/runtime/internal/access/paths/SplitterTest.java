package dev.chainsmith.runtime.internal.access.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPatternParser;

class SplitterTest {
  private static final List<String> SEGMENTS =
      List.of("a", "b", "x", "ab", "*", "{v#}", "*.js", "a*", "?", "*b", "{v#:\\d+}", "{v#:[ab]+}");
  private static final List<String> TEXTS =
      List.of("a", "A", "b", "x", "ab", "aab", "a.js", "q.js", "7", "77", "qq", "q");

  /** Spring's own matcher judges which patterns each short path, and each example, matches. */
  @Test
  void everyPathIsInACellAndEveryCertainCellHasItsExample() {
    Random random = new Random(1);
    List<String> paths = new ArrayList<>(List.of("/"));
    for (String first : TEXTS) {
      paths.addAll(List.of("/" + first, "/" + first + "/", "/" + first + "/a/b"));
      TEXTS.forEach(
          second ->
              paths.addAll(List.of("/" + first + "/" + second, "/" + first + "/" + second + "/")));
    }
    for (int draw = 0; draw < 300; draw++) {
      Map<Paths, org.springframework.web.util.pattern.PathPattern> patterns = new LinkedHashMap<>();
      while (patterns.size() < 5) {
        PathPatternParser parser = new PathPatternParser();
        parser.setCaseSensitive(random.nextInt(6) > 0);
        String text = draw(random);
        patterns.put(Paths.of(text, !parser.isCaseSensitive()), parser.parse(text));
      }
      Function<String, Set<Paths>> hits =
          path ->
              patterns.keySet().stream()
                  .filter(each -> patterns.get(each).matches(PathContainer.parsePath(path)))
                  .collect(Collectors.toSet());
      Paths mapping = patterns.keySet().iterator().next();
      Splitter splitter = new Splitter(patterns.keySet());
      List<PathCell> cells = splitter.split(mapping, List.of());

      for (PathCell cell : cells) {
        assertThat(cell.hits()).contains(mapping);
        assertThat(!cell.certain() || hits.apply(cell.example()).equals(cell.hits()))
            .as("%s in %s", cell, patterns.keySet())
            .isTrue();
      }
      Set<Set<Paths>> found = cells.stream().map(PathCell::hits).collect(Collectors.toSet());
      for (String path : paths) {
        Set<Paths> expected = hits.apply(path);
        assertThat(splitter.cellOf(path, "").hits())
            .as("%s in %s", path, patterns.keySet())
            .isEqualTo(expected);
        assertThat(!expected.contains(mapping) || found.contains(expected))
            .as("%s in %s", path, patterns.keySet())
            .isTrue();
      }
    }
  }

  private static String draw(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(2); i >= 0; i--) {
      text.append('/').append(SEGMENTS.get(random.nextInt(SEGMENTS.size())).replace("#", "" + i));
    }
    return List.of(text + "/**", text + "/**", "/**" + text, text + "/", text + "", text + "")
        .get(random.nextInt(6));
  }

  @Test
  void aRegexOfDigitsIsKnownToMissAnExtension() {
    Paths scripts = Paths.of("/**/*.js", false);
    assertThat(new Splitter(List.of(scripts)).split(Paths.of("/a/{id:\\d+}", false), List.of()))
        .singleElement()
        .isEqualTo(new PathCell(Set.of(), "/a/1", true));
  }

  @Test
  void tooManyRegexesInOnePlaceAreRefused() {
    List<Paths> regexes =
        IntStream.range(0, 13).mapToObj(i -> Paths.of("/{v:.*" + i + "}", false)).toList();
    assertThatThrownBy(() -> new Splitter(regexes).split(Paths.ALL, List.of()))
        .hasMessageContainingAll(
            "too many ways", "Fix: start those patterns with literal segments");

    List<Paths> apart =
        IntStream.range(0, 13)
            .mapToObj(i -> Paths.of("/p" + i + "/{v:.*" + i + "}", false))
            .toList();
    assertThat(new Splitter(apart).split(Paths.ALL, List.of())).hasSize(14);
  }
}
