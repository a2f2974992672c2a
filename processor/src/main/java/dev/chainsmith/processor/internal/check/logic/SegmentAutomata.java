package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import dk.brics.automaton.Automaton;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the nondeterministic automaton of a pattern, segment by segment. */
final class SegmentAutomata {
  private final boolean ignoreCase;
  private final LetterCase letterCase;
  private final CharacterClasses classes;
  private final Map<String, Optional<Automaton>> regexes = new HashMap<>();

  SegmentAutomata(boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
    this.letterCase = new LetterCase(ignoreCase);
    this.classes = new CharacterClasses(ignoreCase, letterCase);
  }

  String outline(Segment segment) {
    return ignoreCase ? PathPattern.foldCase(segment.outline) : segment.outline;
  }

  /** Whether a regex segment's automaton matches just what the regex does. */
  boolean isExact(Segment segment) {
    return regex(segment).isPresent();
  }

  Automaton path(List<PathPattern.Shape> shapes) {
    return shapes.size() == 1
        ? shape(shapes.get(0))
        : Automaton.union(shapes.stream().map(this::shape).toList());
  }

  private Automaton shape(PathPattern.Shape shape) {
    List<Automaton> pieces = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    int left = shape.segments.size();
    for (Segment segment : shape.segments) {
      left--;
      if (segment.kind == Segment.Kind.LITERAL) {
        literal.append('/').append(outline(segment));
        continue;
      }
      pieces.add(letterCase.spellingsOf(literal.toString()));
      literal.setLength(0);
      if (segment.kind != Segment.Kind.DEEP) {
        pieces.add(slash());
        pieces.add(wildcard(segment));
      } else if (left == 0 && shape.bare && shape.slashed) {
        // Spelt as "anything", so that the search sees that the answer is settled.
        pieces.add(slash().concatenate(Automaton.makeAnyString()).optional());
        return Automaton.concatenate(pieces);
      } else {
        pieces.add(slash().concatenate(glob("*")).repeat());
      }
    }
    pieces.add(letterCase.spellingsOf(literal.toString()));
    if (shape.slashed) {
      pieces.add(shape.bare ? slash().optional() : slash());
    }
    return Automaton.concatenate(pieces);
  }

  private Automaton wildcard(Segment segment) {
    Automaton outline = glob(outline(segment));
    return segment.kind == Segment.Kind.REGEX
        ? regex(segment).map(outline::intersection).orElse(outline)
        : outline;
  }

  private Optional<Automaton> regex(Segment segment) {
    return regexes.computeIfAbsent(
        segment.outline + "/" + segment.regex,
        unused -> RegexSubset.translate(segment.regex, segment.outline.length(), classes));
  }

  private Automaton glob(String glob) {
    if (glob.equals("*")) {
      return notSlash().repeat(1);
    }
    List<Automaton> pieces = new ArrayList<>();
    for (int i = 0; i < glob.length(); i++) {
      pieces.add(
          switch (glob.charAt(i)) {
            case '*' -> notSlash().repeat();
            // As at run time: a code point beside a star, and a char without one.
            case '?' -> glob.contains("*") ? codePoint() : notSlash();
            default -> letterCase.spellingsOf(glob.substring(i, i + 1));
          });
    }
    return Automaton.concatenate(pieces);
  }

  private static Automaton slash() {
    return Automaton.makeChar('/');
  }

  private static Automaton notSlash() {
    return CharacterClasses.automaton(allButSlash(), false);
  }

  private static Automaton codePoint() {
    BitSet chars = allButSlash();
    chars.clear(Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1);
    return CharacterClasses.automaton(chars, true);
  }

  private static BitSet allButSlash() {
    BitSet chars = new BitSet();
    chars.set(0, Character.MAX_VALUE + 1);
    chars.clear('/');
    return chars;
  }
}
