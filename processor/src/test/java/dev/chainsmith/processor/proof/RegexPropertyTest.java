package dev.chainsmith.processor.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.logic.PathSets;
import dev.chainsmith.processor.internal.check.logic.Solver;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The automata must give a regex or a glob the meaning that the runtime gives it. */
class RegexPropertyTest {
  private static final List<String> CHARACTERS =
      List.of(
          "a",
          "b",
          "K",
          "é",
          "1",
          "-",
          ".",
          "\\.",
          "\\d",
          "\\w",
          "\\W",
          "\\S",
          "[a-c]",
          "[^a]",
          "[^/.]",
          "[]a]",
          "[a-z&&[^b]]",
          "[à-ÿ]",
          "[\\d-]",
          "\\p{Upper}",
          "[j-l]");
  private static final List<String> QUANTIFIERS =
      List.of("", "", "", "?", "*", "+", "*?", "{2}", "{0,2}", "{1,}");
  private static final List<String> IN_PATHS =
      List.of("a", "a", "b", "k", "K", "\u212a", "é", "É", "1", "-", ".", "]", "\ud83d\ude00", "/");

  private final Random random = new Random(1);

  @Test
  void theSubsetIsExact() {
    int matched = 0;
    for (int i = 0; i < 600; i++) {
      String segment =
          i % 4 == 0
              ? pick(List.of("?", "??", "?*", "*?a", "a*?", "*.?", "K?"))
              : pick(List.of("", "", "", "a", "?", "*"))
                  + "{x:"
                  + regex(2)
                  + "}"
                  + pick(List.of("", "", "", "k", "*"));
      matched += compare("/" + segment + pick(List.of("", "", "/", "/**")), true);
    }
    assertThat(matched).isGreaterThan(3000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\\d+", "[a-z0-9-]{1,36}", "v1|v2|a", "^\\d+$", "(?<name>a)+", ".{1,255}"})
  void whatPeopleWriteIsInTheSubset(String regex) {
    assertThat(compare("/{x:" + regex + "}", true)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?!b).*",
        "(a)\\1?",
        "a*+.",
        "(?i)k",
        "\\p{L}+",
        "\\x61",
        "a\\b",
        "\ud83d\ude00",
        "\\Qa\\E",
        "a{1,5000}",
        "(a?){40}",
        "a$|^b",
        "a{1}{1}"
      })
  void outsideTheSubsetBothOutcomesAreAssumed(String regex) {
    assertThat(compare("/{x:" + regex + "}", false)).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          a{1100} a{1101}
          a{550}b{550} a{550}b{551}
          a{1099,} a{1100,}
          (a{600})* (a{600})+
          """)
  void repetitionIsExactUpToItsLimit(String within, String beyond) {
    assertThat(isDecided(within)).isTrue();
    assertThat(isDecided(beyond)).isFalse();
  }

  private static boolean isDecided(String regex) {
    Settings settings = new Settings(false, false, false);
    Formulas sets = new Formulas();
    PatternUse use = new PatternUse(PatternParser.parse("/{x:" + regex + "}"), Site.NOWHERE, false);
    return !new Solver(sets)
        .mayContain(
            new PathSets(sets, settings).of(use, false),
            new Request("GET", "/c", Dispatch.REQUEST));
  }

  /** Returns how many of the paths tried match. */
  private int compare(String pattern, boolean exact) {
    Settings settings = new Settings(false, random.nextBoolean(), random.nextBoolean());
    Formulas sets = new Formulas();
    Solver solver = new Solver(sets);
    Formula paths =
        new PathSets(sets, settings)
            .of(new PatternUse(PatternParser.parse(pattern), Site.NOWHERE, false), false);
    Predicate<String> runtime = Rig.matching(pattern, false, settings);
    int matched = 0;
    for (int i = 0; i < 150; i++) {
      String path = path();
      Request request = new Request("GET", path, Dispatch.REQUEST);
      boolean matches = runtime.test(path);
      boolean mayMatch = solver.mayContain(paths, request);
      boolean mayFail = solver.mayContain(sets.not(paths), request);
      assertThat(matches ? mayMatch : mayFail)
          .as("%s on %s with %s", pattern, path, settings)
          .isTrue();
      assertThat(exact ? mayMatch != mayFail : mayFail)
          .as("certainty of %s on %s", pattern, path)
          .isTrue();
      matched += matches ? 1 : 0;
    }
    Witness witness = solver.witness(paths);
    if (witness != null && witness.isCertain()) {
      assertThat(witness.request().path()).as(pattern).matches(runtime);
    }
    return matched;
  }

  private String regex(int depth) {
    StringBuilder regex = new StringBuilder();
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      regex.append(
          depth > 0 && random.nextInt(4) == 0
              ? pick(List.of("(", "(?:")) + regex(depth - 1) + ")"
              : pick(CHARACTERS));
      regex.append(pick(QUANTIFIERS));
    }
    return random.nextInt(4) == 0
        ? regex + "|" + (depth > 0 ? regex(depth - 1) : "")
        : regex.toString();
  }

  private String path() {
    StringBuilder path = new StringBuilder("/");
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      path.append(pick(IN_PATHS));
    }
    return (path + "/").matches(".*/\\.{1,2}/.*") || path.indexOf("//") >= 0
        ? path()
        : path.toString();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
