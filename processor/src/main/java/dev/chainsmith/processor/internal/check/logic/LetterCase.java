package dev.chainsmith.processor.internal.check.logic;

import dk.brics.automaton.Automaton;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Widens what is said of a lower-cased path to the path as it was sent. So sets that ignore case
 * and sets that do not, such as a framework's mappings, can stand in one formula.
 */
final class LetterCase {
  private final boolean ignored;
  private final BitSet capitals = new BitSet();
  private final Map<Character, Automaton> letters = new HashMap<>();

  LetterCase(boolean ignored) {
    this.ignored = ignored;
    for (int c = 0; ignored && c <= Character.MAX_VALUE; c++) {
      capitals.set(c, Character.toLowerCase((char) c) != c);
    }
  }

  /** Puts each capital in or out of a set, along with its lower case. */
  void widen(BitSet chars) {
    capitals.stream().forEach(c -> chars.set(c, chars.get(Character.toLowerCase((char) c))));
  }

  /** Matches a text, which is in lower case if case is ignored. */
  Automaton spellingsOf(String text) {
    if (!ignored || text.isEmpty()) {
      return Automaton.makeString(text);
    }
    List<Automaton> each = new ArrayList<>();
    for (int i = 0; i < text.length(); i++) {
      each.add(letters.computeIfAbsent(text.charAt(i), this::spellingsOfChar).clone());
    }
    return Automaton.concatenate(each);
  }

  private Automaton spellingsOfChar(char c) {
    BitSet chars = new BitSet();
    chars.set(c);
    widen(chars);
    return CharacterClasses.automaton(chars, false);
  }
}
