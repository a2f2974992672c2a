package dev.chainsmith.processor.internal.check.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of requests: an atom, its negation, or all or any of several formulas. {@link Formulas}
 * makes each only once, so identity is equality.
 */
public final class Formula {
  final int id;
  final @Nullable Atom atom;

  /** For an atom, whether it holds. Otherwise whether all parts must hold, rather than any. */
  final boolean positive;

  final List<Formula> parts;
  final FixedSegments fixed;
  private final int kinds;

  /** Each of its paths has the segments of one of these. */
  private final FixedSegments[] alternatives;

  @Nullable Formula negation;

  /** At least how many more characters a path needs; negative until the search has asked. */
  int distance = -1;

  Formula(int id, @Nullable Atom atom, boolean positive, List<Formula> parts, FixedSegments fixed) {
    this.id = id;
    this.atom = atom;
    this.positive = positive;
    this.parts = parts;
    this.fixed = fixed;
    this.alternatives = alternatives(positive, parts, fixed);
    int mentioned = atom == null ? 0 : atom.kind();
    for (Formula part : parts) {
      mentioned |= part.kinds;
    }
    this.kinds = mentioned;
  }

  /** A quick test that may miss: true only if no request is in both sets. */
  public boolean isPlainlyApartFrom(Formula other) {
    for (FixedSegments mine : alternatives) {
      for (FixedSegments theirs : other.alternatives) {
        if (!mine.conflictsWith(theirs)) {
          return false;
        }
      }
    }
    return true;
  }

  private static FixedSegments[] alternatives(
      boolean all, List<Formula> parts, FixedSegments fixed) {
    FixedSegments[] alternatives = {fixed};
    List<FixedSegments> union = new ArrayList<>();
    for (Formula part : parts) {
      if (!all) {
        Collections.addAll(union, part.alternatives);
      } else if (alternatives.length == 1 && fixed.isEmpty() && part.isChoiceOfPlaces()) {
        alternatives = part.alternatives;
      }
    }
    return union.isEmpty() || union.stream().anyMatch(FixedSegments::isEmpty)
        ? alternatives
        : union.toArray(alternatives);
  }

  /** Whether it is a union of sets that each have some fixed segment. */
  boolean isChoiceOfPlaces() {
    return !positive && alternatives.length > 1;
  }

  /** Whether it rests on a declaration that has been reported already. */
  public boolean isFaulty() {
    return mentions(Atom.FAULT);
  }

  boolean mentions(int atomKinds) {
    return (kinds & atomKinds) != 0;
  }

  boolean isTrue() {
    return kinds == 0 && positive;
  }

  boolean isFalse() {
    return kinds == 0 && !positive;
  }

  /** The atoms of some kinds, in order of appearance and with repeats. */
  List<Atom> atoms(int atomKinds) {
    List<Atom> atoms = new ArrayList<>();
    collect(atomKinds, atoms);
    return atoms;
  }

  private void collect(int atomKinds, List<Atom> atoms) {
    if (mentions(atomKinds)) {
      if (atom != null) {
        atoms.add(atom);
      }
      for (Formula part : parts) {
        part.collect(atomKinds, atoms);
      }
    }
  }
}
