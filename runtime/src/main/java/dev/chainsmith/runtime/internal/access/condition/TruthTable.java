package dev.chainsmith.runtime.internal.access.condition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a short condition anew from its meaning alone, so that all its spellings end the same. */
final class TruthTable {
  private static final int MAX_WORDS = 8;

  /**
   * For each kind of caller, all that is true of them, in the order in which it may be left out.
   */
  private final List<List<Condition>> callers = new ArrayList<>();

  private final Map<Condition, BitSet> whereTrue = new HashMap<>();

  private TruthTable(List<Condition> words) {
    for (SignIn signIn : SignIn.values()) {
      for (int bits = 0; bits < 1 << words.size(); bits++) {
        List<Condition> held = new ArrayList<>();
        List<Condition> facts = new ArrayList<>(signIn.facts);
        for (int i = 0; i < words.size(); i++) {
          if ((bits >> i & 1) == 1) {
            held.add(words.get(i));
          } else {
            facts.add(words.get(i).not());
          }
        }
        if (signIn != SignIn.ANONYMOUS || held.stream().noneMatch(Condition::isAuthority)) {
          facts.addAll(held);
          facts.forEach(
              fact -> whereTrue.computeIfAbsent(fact, k -> new BitSet()).set(callers.size()));
          callers.add(facts);
        }
      }
    }
  }

  static boolean fits(Condition condition) {
    return freeWords(condition).size() <= MAX_WORDS;
  }

  private static List<Condition> freeWords(Condition condition) {
    return condition.words().stream().filter(word -> word.kind != Condition.Kind.SIGN_IN).toList();
  }

  static Condition shortestForm(Condition condition) {
    List<Condition> words = freeWords(condition);
    TruthTable table = new TruthTable(words);
    BitSet truth = table.truth(condition);
    for (Condition word : words) {
      Condition without = condition.assume(word.not());
      if (table.truth(without).equals(truth)) {
        return shortestForm(without);
      }
    }
    List<List<Condition>> ways = table.cover(truth);
    List<List<Condition>> bars = table.cover(table.truth(condition.not()));
    return size(bars) < size(ways) ? either(bars).not() : either(ways);
  }

  private static int size(List<List<Condition>> terms) {
    return terms.stream().mapToInt(List::size).sum();
  }

  private static Condition either(List<List<Condition>> terms) {
    return Condition.anyOf(terms.stream().map(Condition::allOf).toList());
  }

  private BitSet truth(Condition condition) {
    if (!condition.parts.isEmpty()) {
      return combine(condition.kind == Condition.Kind.AND, condition.parts);
    }
    BitSet truth = new BitSet();
    truth.or(whereTrue.getOrDefault(condition.negated ? condition.not() : condition, truth));
    if (condition.negated || condition.isAnyone()) {
      truth.flip(0, callers.size());
    }
    return truth;
  }

  private BitSet combine(boolean all, List<Condition> parts) {
    BitSet truth = new BitSet();
    truth.set(0, callers.size(), all);
    for (Condition part : parts) {
      if (all) {
        truth.and(truth(part));
      } else {
        truth.or(truth(part));
      }
    }
    return truth;
  }

  /** Terms, each as short as it can be, that together hold just these callers. */
  private List<List<Condition>> cover(BitSet wanted) {
    List<List<Condition>> terms = new ArrayList<>();
    for (BitSet left = (BitSet) wanted.clone(); !left.isEmpty(); ) {
      List<Condition> term = callers.get(left.nextSetBit(0));
      for (Condition fact : List.copyOf(term)) {
        List<Condition> shorter = new ArrayList<>(term);
        shorter.remove(fact);
        BitSet excess = combine(true, shorter);
        excess.andNot(wanted);
        term = excess.isEmpty() ? shorter : term;
      }
      terms.add(term);
      left.andNot(combine(true, term));
    }
    for (int i = terms.size() - 1; i >= 0 && terms.size() > 1; i--) {
      List<Condition> term = terms.remove(i);
      if (!truth(either(terms)).equals(wanted)) {
        terms.add(i, term);
      }
    }
    return terms;
  }
}
