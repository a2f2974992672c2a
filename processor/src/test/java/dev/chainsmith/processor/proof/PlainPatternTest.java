package dev.chainsmith.processor.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.logic.PathSets;
import dev.chainsmith.processor.internal.check.logic.Solver;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pattern that spells out a path is answered with no search, and must get a search's answer. */
class PlainPatternTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/a",
        "/A/b/",
        "/api/v1/**",
        "/a/**/",
        "/a/**/b",
        "/a/*",
        "/a/.../**",
        "/.well-known/**",
        "/é/\ud83d\ude00",
        "/a/{b}/**"
      })
  void aloneItHasTheExampleThatASearchFinds(String pattern) {
    for (int switches = 0; switches < 8; switches++) {
      Settings settings = new Settings(false, (switches & 1) != 0, (switches & 2) != 0);
      Formulas sets = new Formulas();
      PathSets paths = new PathSets(sets, settings);
      Formula alone = paths.of(use(pattern), (switches & 4) != 0);
      Formula searched = sets.without(alone, paths.of(use("/**/*.unrelated"), false));
      Solver solver = new Solver(sets);
      assertThat(solver.witness(alone)).as("%s", settings).isEqualTo(solver.witness(searched));
    }
  }

  private static PatternUse use(String pattern) {
    return new PatternUse(PatternParser.parse(pattern), Site.NOWHERE, false);
  }
}
