package dev.chainsmith.processor.internal.check.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a short, readable path in a set, or shows by exhaustion that there is none. */
final class PathSearch {
  private static final int MANY_PARTS = 8;

  private final Formulas formulas;
  private final Alphabet alphabet = new Alphabet();
  private final Map<Formula, Optional<String>> found = new HashMap<>();

  private final Map<Long, Formula> steps = new HashMap<>();

  /** A path so far, by its last char, with what the rest of it must satisfy. */
  private record Node(
      @Nullable Node parent,
      char last,
      Formula rest,
      RoutablePathState spelling,
      int cost,
      int serial)
      implements Comparable<Node> {

    /** Progress counts double, or the search would try every way to fill a run of wildcards. */
    private long priority() {
      return cost + 2L * Alphabet.UNIT * distance(rest);
    }

    @Override
    public int compareTo(Node other) {
      int byPriority = Long.compare(priority(), other.priority());
      return byPriority != 0 ? byPriority : Integer.compare(serial, other.serial);
    }

    String path() {
      StringBuilder reversed = new StringBuilder();
      for (Node node = this; node.parent != null; node = node.parent) {
        reversed.insert(0, node.last);
      }
      return reversed.toString();
    }
  }

  PathSearch(Formulas formulas) {
    this.formulas = formulas;
  }

  /** A path for which a formula over paths and unknowns can hold. */
  Optional<String> find(Formula formula) {
    Optional<String> path = formula.isFalse() ? Optional.empty() : found.get(formula);
    if (path == null) {
      path = searchByCases(formula);
      found.put(formula, path);
    }
    return path;
  }

  /** Within one place, the many chains that lie elsewhere drop out of the formula. */
  private Optional<String> searchByCases(Formula formula) {
    Formula choice =
        formula.positive && formula.parts.size() > MANY_PARTS
            ? formula.parts.stream().filter(Formula::isChoiceOfPlaces).findFirst().orElse(null)
            : null;
    if (choice == null) {
      return search(formula);
    }
    List<Formula> parts = new ArrayList<>(formula.parts);
    int at = parts.indexOf(choice);
    for (Formula place : choice.parts) {
      parts.set(at, place);
      Optional<String> path = find(formulas.and(parts));
      if (path.isPresent()) {
        return path;
      }
    }
    return Optional.empty();
  }

  private Optional<String> search(Formula formula) {
    // Most chains are one plain pattern with no rival, and need no automaton to be reachable.
    if (formula.positive && formula.atom instanceof PathState state && state.firstPath != null) {
      return Optional.of(state.firstPath);
    }
    Queue<Node> queue = new PriorityQueue<>();
    Map<Formula, Set<RoutablePathState>> visited = new HashMap<>();
    int serial = 0;
    queue.add(new Node(null, '/', formula, RoutablePathState.START, 0, serial++));
    while (!queue.isEmpty()) {
      Node node = queue.remove();
      if (!visited
          .computeIfAbsent(node.rest, unused -> EnumSet.noneOf(RoutablePathState.class))
          .add(node.spelling)) {
        continue;
      }
      if (node.spelling.mayEnd() && distance(node.rest) == 0 && canHold(atEnd(node.rest))) {
        return Optional.of(node.path());
      }
      int[] cuts = cuts(node.rest);
      for (int i = 0; i + 1 < cuts.length; i++) {
        char c = alphabet.pick(cuts[i], cuts[i + 1] - 1);
        RoutablePathState spelling = node.spelling.after(c);
        Formula rest = spelling == null ? formulas.never : after(node.rest, c);
        if (spelling != null
            && distance(rest) < Nfa.UNREACHABLE
            && !visited.getOrDefault(rest, Set.of()).contains(spelling)) {
          formulas.budget.spend(Budget.ALLOCATION);
          int cost = node.cost + Alphabet.cost(c, node.spelling == RoutablePathState.SLASH);
          queue.add(new Node(node, c, rest, spelling, cost, serial++));
        }
      }
    }
    return Optional.empty();
  }

  /** What is left of a formula once the path is known. */
  Formula given(Formula formula, String path) {
    return atEnd(below(formula, path));
  }

  /** What the rest of a path must satisfy. Many paths start alike, so the steps are kept. */
  Formula below(Formula formula, String start) {
    Formula rest = formula;
    for (int i = 0; i < start.length() && rest.mentions(Atom.PATH); i++) {
      Formula before = rest;
      char c = start.charAt(i);
      rest =
          steps.computeIfAbsent((long) rest.id << Character.SIZE | c, unused -> after(before, c));
    }
    return rest;
  }

  /** Whether some values of its unknowns make a formula hold that has no other atoms. */
  boolean canHold(Formula formula) {
    Deque<Formula> open = new ArrayDeque<>(List.of(formula));
    while (!open.isEmpty()) {
      Formula next = open.pop();
      if (next.isTrue()) {
        return true;
      }
      if (!next.isFalse()) {
        Formula leaf = next;
        while (leaf.atom == null) {
          leaf = leaf.parts.get(0);
        }
        open.push(formulas.assuming(formulas.not(leaf), next));
        open.push(formulas.assuming(leaf, next));
      }
    }
    return false;
  }

  private Formula after(Formula formula, char c) {
    return formulas.assign(formula, Atom.PATH, atom -> ((PathState) atom).after(c));
  }

  private Formula atEnd(Formula formula) {
    return formulas.assign(
        formula, Atom.PATH, atom -> formulas.constant(((PathState) atom).distance() == 0));
  }

  /** The first char of each range that a formula treats alike, and the end of the last. */
  int[] cuts(Formula formula) {
    int[] cuts = RoutablePathState.cuts();
    int count = cuts.length;
    for (Atom atom : formula.atoms(Atom.PATH)) {
      int[] more = ((PathState) atom).cuts();
      if (count + more.length > cuts.length) {
        cuts = Arrays.copyOf(cuts, 2 * (count + more.length));
      }
      System.arraycopy(more, 0, cuts, count, more.length);
      count += more.length;
    }
    formulas.budget.spend(count);
    return Alphabet.sortedDistinct(cuts);
  }

  private static int distance(Formula formula) {
    if (formula.distance < 0) {
      int distance = formula.atom != null || formula.positive ? 0 : Nfa.UNREACHABLE;
      if (formula.atom instanceof PathState state && formula.positive) {
        distance = state.distance();
      }
      for (Formula part : formula.parts) {
        distance =
            formula.positive
                ? Math.max(distance, distance(part))
                : Math.min(distance, distance(part));
      }
      formula.distance = distance;
    }
    return formula.distance;
  }
}
