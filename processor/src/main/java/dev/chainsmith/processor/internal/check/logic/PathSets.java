package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns patterns into formulas, with the meaning that the runtime's index gives them. Several, with
 * different settings, may share one {@link Formulas}.
 */
public final class PathSets {
  private final Formulas formulas;
  private final Settings settings;
  private final SegmentAutomata segments;
  private final Map<String, Formula> byText = new HashMap<>();
  private final Map<String, Formula> byMeaning = new HashMap<>();

  private final List<PathAutomaton> automata = new ArrayList<>();

  public PathSets(Formulas formulas, Settings settings) {
    this.formulas = formulas;
    this.settings = settings;
    this.segments = new SegmentAutomata(settings.ignoreCase());
  }

  /**
   * The requests that an entry matches.
   *
   * @param exemption whether a match takes filters away
   */
  public Formula of(PatternUse use, boolean exemption) {
    Formula paths =
        byText.computeIfAbsent(exemption + use.pattern().text, unused -> translate(use, exemption));
    if (!use.methods().isEmpty()) {
      paths = formulas.and(paths, formulas.anyMethod(use.methods()));
    }
    return use.isGuess() ? formulas.and(paths, formulas.fault()) : paths;
  }

  /** The requests within a scope's paths and methods. */
  public Formula requests(Scope scope, boolean exemption) {
    return formulas.and(paths(scope, exemption), formulas.anyMethod(scope.methods()));
  }

  public Formula requests(Scope scope, List<Dispatch> dispatchers) {
    List<Formula> kinds = new ArrayList<>();
    for (Dispatch dispatch : dispatchers) {
      kinds.add(formulas.dispatch(dispatch));
    }
    return formulas.and(requests(scope, false), formulas.or(kinds));
  }

  public Formula paths(Scope scope, boolean exemption) {
    return formulas.without(included(scope, exemption), excluded(scope));
  }

  public Formula included(Scope scope, boolean exemption) {
    return scope.patterns().isEmpty() ? formulas.always : anyOf(scope.patterns(), exemption);
  }

  public Formula excluded(Scope scope) {
    return anyOf(scope.excludes(), true);
  }

  private Formula anyOf(List<PatternUse> patterns, boolean exemption) {
    List<Formula> each = new ArrayList<>();
    for (PatternUse use : patterns) {
      each.add(of(use, exemption));
    }
    return formulas.or(each);
  }

  /** The patterns whose automata have taken a large share of the work, the worst first. */
  public List<PatternUse> costliest() {
    long most = automata.stream().mapToLong(PathAutomaton::work).max().orElse(0);
    return automata.stream()
        .filter(automaton -> automaton.work() * 10 >= most)
        .sorted(Comparator.comparingLong(PathAutomaton::work).reversed())
        .map(automaton -> automaton.use)
        .toList();
  }

  private Formula translate(PatternUse use, boolean exemption) {
    if (use.coversEveryPath()) {
      return formulas.always;
    }
    List<PathPattern.Shape> shapes =
        use.pattern().shapes(settings.strictTrailingSlash(), exemption);
    String meaning = Prose.join(shapes, this::meaning, " or ");
    Formula known = byMeaning.get(meaning);
    if (known == null) {
      PathAutomaton automaton = new PathAutomaton(formulas, use, () -> segments.path(shapes));
      automata.add(automaton);
      List<Formula> parts = undecidableParts(use, meaning);
      parts.add(automaton.start(fixedSegments(use.pattern()), firstPath(shapes)));
      known = formulas.and(parts);
      byMeaning.put(meaning, known);
    }
    return known;
  }

  /** The same for patterns that differ only in the names of their variables. */
  private String meaning(PathPattern.Shape shape) {
    StringBuilder key = new StringBuilder().append(shape.bare).append(shape.slashed);
    for (Segment segment : shape.segments) {
      key.append(meaning(segment));
    }
    return key.toString();
  }

  private String meaning(Segment segment) {
    return "/" + segments.outline(segment) + "/" + segment.regex.length() + ":" + segment.regex;
  }

  /** A regex outside the subset is matched by its outline, and by a fact that nobody knows yet. */
  private List<Formula> undecidableParts(PatternUse use, String meaning) {
    List<Formula> parts = new ArrayList<>();
    boolean floating = false;
    int position = 0;
    for (Segment segment : use.pattern().segments) {
      floating |= segment.kind == Segment.Kind.DEEP;
      if (segment.kind == Segment.Kind.REGEX && !segments.isExact(segment)) {
        parts.add(
            formulas.undecidable(
                settings.ignoreCase() + (floating ? meaning : position + meaning(segment)),
                "whether the regex in "
                    + use.text()
                    + " matches, as it is outside the analysed subset"));
      }
      position++;
    }
    return parts;
  }

  /**
   * The text of a pattern such as /login or /api/**: it matches, and every match starts with it.
   */
  private @Nullable String firstPath(List<PathPattern.Shape> shapes) {
    PathPattern.Shape shape = shapes.get(0);
    if (shapes.size() > 1 || !shape.bare || settings.ignoreCase()) {
      return null;
    }
    StringBuilder path = new StringBuilder();
    int left = shape.segments.size();
    for (Segment segment : shape.segments) {
      left--;
      if (segment.kind == Segment.Kind.LITERAL) {
        path.append('/').append(segment.outline);
      } else if (segment.kind != Segment.Kind.DEEP || left > 0) {
        return null;
      }
    }
    return RoutablePathState.isRoutable(path) ? path.toString() : null;
  }

  private FixedSegments fixedSegments(PathPattern pattern) {
    int[] codes = new int[pattern.segments.size()];
    for (int i = 0; i < codes.length && pattern.segments.get(i).kind != Segment.Kind.DEEP; i++) {
      Segment segment = pattern.segments.get(i);
      if (segment.kind == Segment.Kind.LITERAL) {
        codes[i] = formulas.codeOfSegment(segment.outline);
      }
    }
    return new FixedSegments(codes);
  }
}
