package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.annotations.internal.PathPattern;
import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Learns what a one-character regex matches by asking the engine that will run it. */
final class CharacterClasses {
  /** The only characters beyond ASCII that have an ASCII letter as another case. */
  private static final String FOLD_TO_ASCII = "\u0130\u0131\u017f\u212a";

  private static final String ANY_OTHER_CHAR = "\u4e00";
  private static final String ANY_SUPPLEMENTARY = "\ud83d\ude00";

  private final boolean ignoreCase;
  private final LetterCase letterCase;
  private final Map<String, Automaton> known = new HashMap<>();

  CharacterClasses(boolean ignoreCase, LetterCase letterCase) {
    this.letterCase = letterCase;
    this.ignoreCase = ignoreCase;
  }

  /** The automaton for a regex that names no supplementary character and no Unicode property. */
  Automaton of(String regex) {
    return known.computeIfAbsent(regex, this::probe);
  }

  private Automaton probe(String regex) {
    if (!ignoreCase && regex.length() == 1 && !regex.equals(".")) {
      return Automaton.makeChar(regex.charAt(0));
    }
    Matcher matcher = Pattern.compile(regex, PathPattern.regexFlags(ignoreCase)).matcher("");
    boolean ascii = regex.chars().allMatch(c -> c < 0x80);
    BitSet chars = new BitSet();
    chars.set(0, Character.MAX_VALUE + 1, matcher.reset(ANY_OTHER_CHAR).matches());
    IntStream.concat(IntStream.range(0, ascii ? 0x80 : 0x10000), FOLD_TO_ASCII.chars())
        .forEach(c -> chars.set(c, matcher.reset(String.valueOf((char) c)).matches()));
    chars.clear(Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1);
    letterCase.widen(chars);
    return automaton(chars, matcher.reset(ANY_SUPPLEMENTARY).matches());
  }

  /** Matches one of these chars or, if asked to, any surrogate pair. */
  static Automaton automaton(BitSet chars, boolean supplementary) {
    State start = new State();
    State end = new State();
    end.setAccept(true);
    for (int from = chars.nextSetBit(0); from >= 0; ) {
      int to = chars.nextClearBit(from);
      start.addTransition(new Transition((char) from, (char) (to - 1), end));
      from = chars.nextSetBit(to);
    }
    if (supplementary) {
      State half = new State();
      start.addTransition(
          new Transition(Character.MIN_HIGH_SURROGATE, Character.MAX_HIGH_SURROGATE, half));
      half.addTransition(
          new Transition(Character.MIN_LOW_SURROGATE, Character.MAX_LOW_SURROGATE, end));
    }
    Automaton automaton = new Automaton();
    automaton.setInitialState(start);
    return automaton;
  }
}
