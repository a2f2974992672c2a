package dev.chainsmith.peers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.server.PathContainer;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Our patterns against Spring's two matchers, on seeded random patterns and paths. */
class PatternAgreementTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int TABLES = Integer.getInteger("tables", 60);
  private static final int PATTERNS = 30;
  private static final int PATHS = 100;

  private final List<String> differences = new ArrayList<>();
  private int matches;

  @ParameterizedTest(name = "ignoreCase {0}, strictTrailingSlash {1}")
  @CsvSource({"false,true", "true,true", "false,false", "true,false"})
  void agreesWithPathPattern(boolean ignoreCase, boolean strict) throws Exception {
    PatternSamples samples = new PatternSamples(SEED, "😀");
    PathPatternParser parser = new PathPatternParser();
    parser.setCaseSensitive(!ignoreCase);
    for (int table = 0; table < TABLES; table++) {
      compare(
          samples,
          Stream.generate(samples::springPattern)
              .filter(pattern -> accepts(parser, pattern))
              .limit(PATTERNS)
              .toList(),
          text -> {
            PathPattern pattern = parser.parse(text);
            return path -> pattern.matches(PathContainer.parsePath(PatternProbe.encode(path)));
          },
          ignoreCase,
          strict);
    }
    assertAgreement();
  }

  @ParameterizedTest(name = "ignoreCase {0}, strictTrailingSlash {1}")
  @CsvSource({"false,true", "true,true", "false,false", "true,false"})
  void agreesWithAntForAnInnerDoubleStar(boolean ignoreCase, boolean strict) throws Exception {
    PatternSamples samples = new PatternSamples(SEED, "☺");
    AntPathMatcher ant = new AntPathMatcher();
    ant.setCaseSensitive(!ignoreCase);
    for (int table = 0; table < TABLES; table++) {
      compare(
          samples,
          Stream.generate(samples::antPattern).limit(PATTERNS).toList(),
          pattern -> path -> ant.match(pattern, path),
          ignoreCase,
          strict);
    }
    assertAgreement();
  }

  /** The comparison lowers such letters before it asks Spring. */
  @Test
  void ignoresTheCaseOfAllLettersBesideAWildcardWhereSpringStopsAtAscii() throws Exception {
    PathPatternParser parser = new PathPatternParser();
    parser.setCaseSensitive(false);
    assertThat(parser.parse("/é").matches(PathContainer.parsePath("/É"))).isTrue();
    assertThat(parser.parse("/é*").matches(PathContainer.parsePath("/É"))).isFalse();

    PatternProbe probe = new PatternProbe(List.of("/é", "/é*"), true, true);
    probe.send("/É");
    assertThat(probe.selected(0)).isTrue();
    assertThat(probe.selected(1)).isTrue();
  }

  /** The peers disagree here, so the comparison with Ant uses a symbol of one char. */
  @Test
  void countsAnEmojiAsTwoQuestionMarksAsPathPatternDoesAndAntDoesNot() throws Exception {
    assertThat(
            PathPatternParser.defaultInstance.parse("/??").matches(PathContainer.parsePath("/😀")))
        .isTrue();
    assertThat(new AntPathMatcher().match("/a/**/??", "/a/😀")).isFalse();

    PatternProbe probe = new PatternProbe(List.of("/a/**/??", "/a/**/?"), false, true);
    probe.send("/a/😀");
    assertThat(probe.selected(0)).isTrue();
    assertThat(probe.selected(1)).isFalse();
  }

  private void compare(
      PatternSamples samples,
      List<String> patterns,
      Function<String, Predicate<String>> peer,
      boolean ignoreCase,
      boolean strict)
      throws Exception {
    PatternProbe probe = new PatternProbe(patterns, ignoreCase, strict);
    UnaryOperator<String> fold = text -> ignoreCase ? lowerBeyondAscii(text) : text;
    List<Predicate<String>> peers = patterns.stream().map(fold).map(peer).toList();
    for (int n = 0; n < PATHS; n++) {
      String path = samples.path();
      probe.send(path);
      for (int i = 0; i < patterns.size(); i++) {
        String pattern = patterns.get(i);
        boolean exact = peers.get(i).test(fold.apply(path));
        boolean lenient = !strict && !exact && peers.get(i).test(withOtherEnding(fold.apply(path)));
        // A path that matches only once a slash is added, by a final star, is the parent.
        boolean parent = lenient && !path.endsWith("/") && !pattern.endsWith("/");
        note("selects", pattern, path, exact || lenient, probe.selected(i));
        note("exempts", pattern, path, exact || (lenient && !parent), probe.exempted(i));
        matches += exact ? 1 : 0;
      }
    }
  }

  private static String lowerBeyondAscii(String text) {
    return text.replace('É', 'é').replace('Ж', 'ж');
  }

  private static String withOtherEnding(String path) {
    if (path.equals("/")) {
      return path;
    }
    return path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
  }

  private void note(String verb, String pattern, String path, boolean expected, boolean actual) {
    if (expected != actual) {
      differences.add(pattern + " " + verb + " " + path + ": " + actual);
    }
  }

  private void assertAgreement() {
    assertThat(
            differences.stream().distinct().sorted(Comparator.comparing(String::length)).limit(40))
        .as("the shortest of %d differences with seed %d", differences.size(), SEED)
        .isEmpty();
    assertThat(matches).as("pairs that match").isGreaterThan(TABLES * PATTERNS * PATHS / 100);
  }

  private static boolean accepts(PathPatternParser parser, String pattern) {
    try {
      parser.parse(pattern);
      return true;
    } catch (PatternParseException e) {
      return false;
    }
  }
}
