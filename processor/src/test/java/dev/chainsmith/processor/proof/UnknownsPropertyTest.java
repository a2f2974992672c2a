package dev.chainsmith.processor.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.logic.Solver;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A set that depends on matchers is empty only if it is so for every answer that they can give. */
class UnknownsPropertyTest {
  /** Bit n of each is the unknown's value in row n of the truth table. */
  private static final int[] COLUMNS = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};

  private record Drawn(Formula formula, int truthTable) {}

  private final Random random = new Random(1);
  private final Formulas sets = new Formulas();

  @Test
  void emptinessAgreesWithTheTruthTable() {
    Solver solver = new Solver(sets);
    int empty = 0;
    for (int i = 0; i < 3000; i++) {
      Drawn drawn = draw(5);
      assertThat(solver.isEmpty(drawn.formula)).as("draw %d", i).isEqualTo(drawn.truthTable == 0);
      empty += drawn.truthTable == 0 ? 1 : 0;
    }
    assertThat(empty).isBetween(100, 2900);
  }

  private Drawn draw(int depth) {
    Drawn drawn;
    if (depth == 0) {
      int unknown = random.nextInt(COLUMNS.length);
      drawn = new Drawn(sets.undecidable("matcher" + unknown, ""), COLUMNS[unknown]);
    } else {
      Drawn a = draw(depth - 1);
      Drawn b = draw(depth - 1);
      drawn =
          random.nextBoolean()
              ? new Drawn(sets.and(a.formula, b.formula), a.truthTable & b.truthTable)
              : new Drawn(sets.or(List.of(a.formula, b.formula)), a.truthTable | b.truthTable);
    }
    return random.nextBoolean()
        ? drawn
        : new Drawn(sets.not(drawn.formula), drawn.truthTable ^ 0xffff);
  }
}
