package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.processor.internal.model.Dispatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes formulas, simplified and each only once. */
@SuppressWarnings("ReferenceEquality") // Formulas are interned.
public final class Formulas {
  private static final Comparator<Formula> BY_ID = (a, b) -> Integer.compare(a.id, b.id);

  public final Formula always;
  public final Formula never;
  final Budget budget = new Budget();

  private final Map<List<Formula>, Formula> conjunctions = new HashMap<>();
  private final Map<List<Formula>, Formula> disjunctions = new HashMap<>();
  private final Map<String, Formula> named = new HashMap<>();
  private final Map<String, Integer> segmentCodes = new HashMap<>();
  private final Map<String, Map<Formula, Formula>> byMethod = new HashMap<>();
  private int count;

  public Formulas() {
    always = pair(null, FixedSegments.NONE);
    never = not(always);
  }

  public Formula method(String name) {
    return named("method " + name, new Atom.Method(name));
  }

  /** An empty list sets no limit. */
  public Formula anyMethod(List<String> names) {
    return names.isEmpty() ? always : or(names.stream().map(this::method).toList());
  }

  /** Adds to the budget, for work that grows with the application and not with one pattern. */
  public void grant(long units) {
    budget.spend(-units);
  }

  /** Takes from the budget, for work that makes no formula. */
  public void charge(long units) {
    budget.spend(units);
  }

  public Formula dispatch(Dispatch dispatch) {
    return named("dispatch " + dispatch, new Atom.Dispatched(dispatch));
  }

  /** A fact that is decided only at run time. One key is one fact, wherever it is used. */
  public Formula undecidable(String key, String doubt) {
    return named("unknown " + key, new Atom.Unknown(doubt, Atom.UNDECIDABLE));
  }

  /** A new fact that depends on how a reported fault gets fixed. No finding may rest on it. */
  public Formula fault() {
    return pair(new Atom.Unknown("", Atom.FAULT), FixedSegments.NONE);
  }

  /** Segments with different numbers differ, whether case is ignored or not. */
  int codeOfSegment(String literal) {
    return segmentCodes.computeIfAbsent(
        PathPattern.foldCase(literal), unused -> segmentCodes.size() + 1);
  }

  private Formula named(String key, Atom atom) {
    return named.computeIfAbsent(key, unused -> pair(atom, FixedSegments.NONE));
  }

  /** A new leaf, along with its negation. */
  Formula pair(@Nullable Atom atom, FixedSegments fixed) {
    budget.spend(2 * Budget.ALLOCATION);
    Formula holds = new Formula(count++, atom, true, List.of(), fixed);
    Formula fails = new Formula(count++, atom, false, List.of(), FixedSegments.NONE);
    holds.negation = fails;
    fails.negation = holds;
    return holds;
  }

  public Formula not(Formula formula) {
    if (formula.negation == null) {
      List<Formula> negated = new ArrayList<>(formula.parts.size());
      for (Formula part : formula.parts) {
        negated.add(not(part));
      }
      formula.negation = combine(!formula.positive, negated);
    }
    return formula.negation;
  }

  public Formula and(Formula... parts) {
    return combine(true, Arrays.asList(parts));
  }

  public Formula and(List<Formula> parts) {
    return combine(true, parts);
  }

  public Formula or(List<Formula> parts) {
    return combine(false, parts);
  }

  public Formula without(Formula kept, Formula removed) {
    return and(kept, not(removed));
  }

  /** The requests that would be in a set if they had this method. */
  public Formula withMethod(Formula formula, String method) {
    return byMethod
        .computeIfAbsent(method, unused -> new HashMap<>())
        .computeIfAbsent(
            formula,
            unused ->
                assign(
                    formula,
                    Atom.METHOD,
                    atom -> constant(((Atom.Method) atom).name().equals(method))));
  }

  /** The requests that would be in a set if they came by this kind of dispatch. */
  public Formula withDispatch(Formula formula, Dispatch dispatch) {
    return assign(
        formula, Atom.DISPATCH, atom -> constant(((Atom.Dispatched) atom).dispatch() == dispatch));
  }

  /** Puts a value in the place of each atom of some kinds. */
  Formula assign(Formula formula, int atomKinds, Function<Atom, Formula> value) {
    return replaceLeaves(
        formula,
        atomKinds,
        leaf -> {
          Formula assigned = value.apply(Objects.requireNonNull(leaf.atom));
          return leaf.positive ? assigned : not(assigned);
        });
  }

  /**
   * The requests that are in the set whichever way the atoms of some kinds fall. It may miss some.
   */
  Formula regardlessOf(int atomKinds, Formula formula) {
    return replaceLeaves(formula, atomKinds, leaf -> never);
  }

  /** What is left of a formula where a leaf is known to hold. */
  Formula assuming(Formula known, Formula formula) {
    return replaceLeaves(
        formula,
        Objects.requireNonNull(known.atom).kind(),
        leaf -> leaf == known ? always : leaf == known.negation ? never : leaf);
  }

  Formula constant(boolean value) {
    return value ? always : never;
  }

  private Formula replaceLeaves(Formula formula, int atomKinds, UnaryOperator<Formula> rule) {
    if (!formula.mentions(atomKinds)) {
      return formula;
    }
    if (formula.atom != null) {
      return rule.apply(formula);
    }
    List<Formula> parts = new ArrayList<>(formula.parts.size());
    for (Formula part : formula.parts) {
      budget.spend(1);
      Formula replaced = replaceLeaves(part, atomKinds, rule);
      if (replaced == constant(!formula.positive)) {
        return replaced;
      }
      parts.add(replaced);
    }
    return combine(formula.positive, parts);
  }

  private Formula combine(boolean all, List<Formula> given) {
    Formula decisive = constant(!all);
    List<Formula> parts = new ArrayList<>(given.size());
    FixedSegments fixed = null;
    for (Formula part : given) {
      if (part == decisive || (all && fixed != null && fixed.conflictsWith(part.fixed))) {
        return decisive;
      }
      if (part != constant(all)) {
        fixed = fixed == null ? part.fixed : all ? fixed.and(part.fixed) : fixed.or(part.fixed);
        if (part.atom == null && part.positive == all) {
          parts.addAll(part.parts);
        } else {
          parts.add(part);
        }
      }
    }
    budget.spend(parts.size());
    if (fixed == null || parts.size() == 1) {
      return fixed == null ? constant(all) : parts.get(0);
    }
    parts.sort(BY_ID);
    List<Formula> kept = new ArrayList<>(parts.size());
    boolean rewritten = false;
    Formula previous = null;
    for (Formula part : parts) {
      if (part != previous && !(all && followsFrom(fixed, part))) {
        Formula simpler = amongSiblings(part, parts, all);
        rewritten |= simpler != part;
        kept.add(simpler);
      }
      previous = part;
    }
    return rewritten || kept.size() < 2 ? combine(all, kept) : intern(all, kept, fixed);
  }

  /** Whether it only rules out paths that these segments rule out anyway. */
  private static boolean followsFrom(FixedSegments fixed, Formula formula) {
    if (formula.atom != null) {
      return !formula.positive
          && fixed.conflictsWith(Objects.requireNonNull(formula.negation).fixed);
    }
    for (Formula part : formula.parts) {
      if (followsFrom(fixed, part) != formula.positive) {
        return !formula.positive;
      }
    }
    return formula.positive;
  }

  /**
   * A part matters only when its siblings have not settled the answer, which tells their values.
   */
  private Formula amongSiblings(Formula part, List<Formula> siblings, boolean all) {
    if (isAmong(part.negation, siblings)) {
      return constant(!all);
    }
    if (part.atom != null) {
      return part;
    }
    budget.spend(part.parts.size());
    List<Formula> open = new ArrayList<>(part.parts.size());
    for (Formula inner : part.parts) {
      if (isAmong(inner, siblings)) {
        return constant(all);
      }
      if (!isAmong(inner.negation, siblings)) {
        open.add(inner);
      }
    }
    return open.size() == part.parts.size() ? part : combine(!all, open);
  }

  private static boolean isAmong(@Nullable Formula formula, List<Formula> sorted) {
    return formula != null && Collections.binarySearch(sorted, formula, BY_ID) >= 0;
  }

  private Formula intern(boolean all, List<Formula> parts, FixedSegments fixed) {
    Map<List<Formula>, Formula> known = all ? conjunctions : disjunctions;
    Formula formula = known.get(parts);
    if (formula == null) {
      budget.spend(2 * Budget.ALLOCATION + parts.size());
      formula = new Formula(count++, null, all, List.copyOf(parts), fixed);
      known.put(formula.parts, formula);
    }
    return formula;
  }
}
