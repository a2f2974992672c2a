package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.diff.Difference.Kind;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the requests that need no guard on one side only, by an {@code unguarded} entry or as
 * files.
 */
final class ExcuseChanges {
  private final BothSides sides;
  private final Formulas sets;
  private final List<Difference> found;

  ExcuseChanges(BothSides sides, List<Difference> found) {
    this.sides = sides;
    this.sets = sides.sets;
    this.found = found;
  }

  void find() {
    if (sides.before.routes.guards().isEmpty() || sides.after.routes.guards().isEmpty()) {
      return; // Without guards there is nothing to be excused from.
    }
    onlyIn(sides.after, sides.before, Kind.WEAKER, "%s now needs no guard");
    onlyIn(sides.before, sides.after, Kind.STRONGER, "%s now needs a guard");
  }

  private void onlyIn(DiffSide side, DiffSide other, Kind kind, String template) {
    List<Formula> excused = new ArrayList<>();
    other.routes.unguarded().forEach(use -> excused.add(other.paths.of(use, true)));
    for (PatternUse use : side.routes.unguarded()) {
      Witness witness = outside(side.paths.of(use, true), excused);
      if (witness == null
          && other.routes.unguarded().stream()
              .noneMatch(wider -> doesTheWorkOf(other, wider, side, use))) {
        witness = doubting(outside(side.paths.of(use, true), List.of()));
      }
      if (witness != null) {
        add(kind, template, witness, ", if the build does not see its handler: see %s", use.text());
      }
    }
    other.outcomes.stream()
        .filter(RoutingOutcome::isUnfiltered)
        .forEach(outcome -> excused.add(other.takes(outcome)));
    for (RoutingOutcome outcome : side.outcomes) {
      Witness witness =
          outcome.isUnfiltered()
              ? outside(sets.withDispatch(side.takes(outcome), Dispatch.REQUEST), excused)
              : null;
      if (witness != null) {
        add(
            kind,
            template,
            witness,
            ", if it is for a file: see the unfiltered chain %s",
            Text.quote(outcome.chain().orElseThrow().name()));
      }
    }
  }

  private void add(Kind kind, String template, Witness witness, String condition, String cause) {
    Phrase says = Phrase.of(template, witness.request().toString());
    found.add(Difference.of(kind, witness, says.then(condition, cause)));
  }

  /**
   * That other entries match the same requests is not enough. A handler is excused by one entry
   * that holds its whole mapping, and what else an entry opens depends on its literal text and its
   * method.
   */
  private boolean doesTheWorkOf(DiffSide other, PatternUse wider, DiffSide side, PatternUse use) {
    Formula theirs = other.paths.of(wider, true);
    Formula own = side.paths.of(use, true);
    boolean namesItsMethod =
        use.methods().isEmpty() || use.methods().contains("GET") || !wider.methods().isEmpty();
    return namesItsMethod
        && outside(own, List.of(theirs)) == null
        && (isFolder(wider) || outside(theirs, List.of(own)) == null);
  }

  private static boolean isFolder(PatternUse use) {
    List<Segment> segments = use.pattern().segments;
    return use.pattern().text.endsWith("/**")
        && segments.subList(0, segments.size() - 1).stream()
            .allMatch(segment -> segment.kind == Segment.Kind.LITERAL);
  }

  private static @Nullable Witness doubting(@Nullable Witness witness) {
    return witness == null
        ? null
        : new Witness(
            witness.request(),
            List.of("whether the other entries that match it excuse its handler"));
  }

  private @Nullable Witness outside(Formula requests, List<Formula> covered) {
    return covered.contains(requests)
        ? null
        : sides.solver.witness(sets.without(requests, sets.or(covered)));
  }
}
