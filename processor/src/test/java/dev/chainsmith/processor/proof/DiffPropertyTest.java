package dev.chainsmith.processor.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.diff.Comparison;
import dev.chainsmith.processor.internal.diff.routes.BadRoutes;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Edits random applications. With -Dpairs, it tries so many edits, and a respelling for each. */
class DiffPropertyTest {
  private final PathTable table = new PathTable();
  private final Map<String, Long> tally = new TreeMap<>();

  @Test
  void everyDiffAgreesWithTheRealProxies() {
    long wanted = Long.getLong("pairs", 600);
    for (long seed = 0; tally.getOrDefault("edited pairs", 0L) < wanted; seed++) {
      Drawing drawing = new Drawing(seed);
      Optional<Version> old = Version.of(drawing.declarations, drawing.matchers);
      if (old.isPresent()) {
        tryAnEdit(seed, drawing, old.get());
      }
    }
    System.out.println(tally);
    assertThat(tally)
        .containsKeys(
            "LOST", "GAINED", "REORDERED", "OPENED", "REFUSED", "WEAKER", "STRONGER", "undecided");
    assertThat(tally.get("respelt pairs")).isGreaterThan(wanted * 9 / 10);
    assertThat(tally.get("edited pairs that are the same")).isBetween(wanted / 20, wanted / 2);
  }

  private void tryAnEdit(long seed, Drawing drawing, Version old) {
    Random random = new Random(new SplittableRandom(~seed).nextLong());
    Edits edits = new Edits(drawing.declarations, drawing.matchers, random);
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      edits.editOnce();
    }
    if (random.nextBoolean()) {
      edits.respell();
    }
    Optional<Version> edited = Version.of(edits.result(), drawing.matchers);
    if (edited.isEmpty() || edited.get().text.equals(old.text)) {
      return;
    }
    boolean forwards = random.nextBoolean();
    Comparison comparison =
        compare(seed, drawing, forwards ? old : edited.get(), forwards ? edited.get() : old);
    count("edited pairs", 1);
    count("edited pairs that are the same", comparison.isSame() ? 1 : 0);
    comparison
        .differences()
        .forEach(each -> count(each.doubts().isEmpty() ? each.kind().name() : "undecided", 1));

    Edits spelling = new Edits(drawing.declarations, drawing.matchers, random);
    spelling.respell();
    Version.of(spelling.result(), drawing.matchers)
        .ifPresent(respelt -> requireTheSame(seed, drawing, old, respelt));
  }

  /** Two spellings of a regex outside the subset are two unknowns, but even so nothing is sure. */
  private void requireTheSame(long seed, Drawing drawing, Version old, Version respelt) {
    Comparison comparison = compare(seed, drawing, old, respelt);
    assertThat(comparison.differences())
        .as("Seed %d:%n%s%s", seed, old.text, respelt.text)
        .allMatch(each -> each.doubts().stream().anyMatch(doubt -> doubt.contains("regex")));
    count("respelt pairs", 1);
    count("respelt pairs left undecided", comparison.isSame() ? 0 : 1);
  }

  private Comparison compare(long seed, Drawing drawing, Version old, Version now) {
    DiffTrial trial = new DiffTrial(old, now, drawing.matchers.size(), table);
    try {
      Comparison comparison = trial.run();
      count("requests to each proxy", trial.sent);
      return comparison;
    } catch (AssertionError | RuntimeException | BadRoutes e) {
      throw new AssertionError("Seed " + seed + ": " + e.getMessage() + old.text + now.text, e);
    }
  }

  private void count(String what, long more) {
    tally.merge(what, more, Long::sum);
  }
}
