package dev.chainsmith.runtime.internal.access.paths;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Splits a mapping by a fixed set of patterns. It walks their trie a segment at a time, and at each
 * place tries one segment of each kind that the edges there tell apart. So it misses no part.
 */
public final class Splitter {
  private static final int MAX_PLACES = 1_000_000;
  private static final int MAX_REGEXES = 12;

  /** What regexes commonly ask for. They only serve to show that a part is not empty. */
  private static final List<String> USUAL =
      List.of(
          "1",
          "a",
          "A",
          "a1",
          "a-b",
          "a.b",
          "en",
          "abc",
          "v1",
          "2020",
          "1.0",
          "2020-01-01",
          "123e4567-e89b-12d3-a456-426614174000");

  /** A regex that repeats one class of characters. */
  private static final Pattern ONE_CLASS =
      Pattern.compile("\\(\\?:(\\\\[dw]|\\[[^\\[\\]]+])([*+]|\\{[\\d,]+})\\)");

  private final TrieNode root;
  private final GlobClasses classes = new GlobClasses();

  /** The places in the mapping's own trie, and in the others, that a path leads to. */
  private record Walk(Set<TrieNode> own, Set<TrieNode> others, String path, boolean certain) {}

  /** Of patterns that are equal, the first is the one that cells name. */
  public Splitter(Collection<Paths> patterns) {
    root = TrieNode.trieOf(patterns);
  }

  /** The cell of one decoded path, with a query that is empty or starts with its question mark. */
  public PathCell cellOf(String path, String query) {
    Set<TrieNode> places = startOf(root);
    for (String segment : path.split("/", -1)) {
      places = segment.isEmpty() ? places : TrieNode.step(places, segment);
    }
    return new PathCell(withQuery(endingAt(places, path.endsWith("/")), query), path + query, true);
  }

  /**
   * The parts of a mapping that these patterns and some more tell apart, the certain ones first.
   */
  public List<PathCell> split(Paths mapping, Collection<Paths> more) {
    Map<Set<Paths>, PathCell> cells = new LinkedHashMap<>();
    Set<List<Set<TrieNode>>> seen = new HashSet<>();
    Deque<Walk> certain = new ArrayDeque<>();
    Deque<Walk> uncertain = new ArrayDeque<>();
    certain.add(
        new Walk(
            startOf(TrieNode.trieOf(List.of(mapping))),
            startOf(root, TrieNode.trieOf(more)),
            "",
            true));
    while (!certain.isEmpty() || !uncertain.isEmpty()) {
      Walk walk = (certain.isEmpty() ? uncertain : certain).remove();
      if (walk.path.isEmpty() || seen.add(List.of(walk.own, walk.others))) {
        requireFew(seen.size(), mapping::toString);
        if (!walk.path.isEmpty()) {
          end(walk, false, cells);
        }
        end(walk, true, cells);
        steps(walk).forEach(next -> (next.certain ? certain : uncertain).add(next));
      }
    }
    return List.copyOf(cells.values());
  }

  private static Set<TrieNode> startOf(TrieNode... roots) {
    Set<TrieNode> places = new LinkedHashSet<>();
    for (TrieNode each : roots) {
      each.enter(places);
    }
    return places;
  }

  private static void end(Walk walk, boolean slash, Map<Set<Paths>, PathCell> cells) {
    if (endingAt(walk.own, slash).isEmpty()) {
      return;
    }
    Set<Paths> ending = endingAt(walk.others, slash);
    String path = slash ? walk.path + "/" : walk.path;
    Set<String> queries = new TreeSet<>();
    for (Paths paths : ending) {
      if (paths.query != null) {
        queries.add(paths.query);
      }
    }
    if (queries.isEmpty()) {
      cells.putIfAbsent(ending, new PathCell(ending, path, walk.certain));
      return;
    }
    queries.add("");
    queries.add(
        Stream.iterate("?x", q -> q + "x")
            .filter(q -> !queries.contains(q))
            .findFirst()
            .orElseThrow());
    for (String query : queries) {
      cells.computeIfAbsent(
          withQuery(ending, query), hits -> new PathCell(hits, path + query, walk.certain));
    }
  }

  private static Set<Paths> endingAt(Set<TrieNode> places, boolean slash) {
    Set<Paths> ending = new HashSet<>();
    for (TrieNode node : places) {
      ending.addAll(slash ? node.slashed : node.bare);
    }
    return ending;
  }

  private static Set<Paths> withQuery(Set<Paths> ending, String query) {
    Set<Paths> hits = new HashSet<>(ending);
    hits.removeIf(paths -> paths.query != null && !paths.query.equals(query));
    return hits;
  }

  private List<Walk> steps(Walk walk) {
    List<Walk> steps = new ArrayList<>();
    List<TrieNode> places = new ArrayList<>(walk.own);
    if (walk.own.stream()
        .anyMatch(
            node -> node.loops || !node.wildcards.isEmpty() || !node.foldedLiterals.isEmpty())) {
      places.addAll(walk.others);
      addUnnamed(walk, places, steps);
    }
    Set<String> named = new LinkedHashSet<>();
    for (TrieNode node : places) {
      named.addAll(node.literals.keySet());
      for (String folded : node.foldedLiterals.keySet()) {
        String upper = folded.toUpperCase(Locale.ROOT);
        named.addAll(List.of(folded, upper, upper.charAt(0) + folded.substring(1)));
      }
    }
    named.forEach(segment -> steps.add(step(walk, segment)));
    steps.removeIf(next -> next.own.isEmpty());
    return steps;
  }

  private static Walk step(Walk walk, String segment) {
    Set<TrieNode> own = TrieNode.step(walk.own, segment);
    return new Walk(
        own,
        own.isEmpty() ? own : TrieNode.step(walk.others, segment),
        walk.path + "/" + segment,
        walk.certain);
  }

  /** The steps by segments that no pattern spells out. */
  private void addUnnamed(Walk walk, List<TrieNode> places, List<Walk> steps) {
    Set<Glob> globs = new LinkedHashSet<>();
    Map<String, TrieNode.Wildcard> regexes = new LinkedHashMap<>();
    for (TrieNode node : places) {
      for (TrieNode.Wildcard edge : node.wildcards.values()) {
        globs.add(edge.outline());
        if (edge.regex() != null) {
          regexes.put(edge.key(), edge);
        }
      }
    }
    for (String segment : classes.samples(globs, text -> isNamed(text, places))) {
      steps.add(step(walk, segment));
      if (!regexes.isEmpty()) {
        addGuesses(walk, segment, globs, regexes.values(), steps);
      }
    }
    if (!regexes.isEmpty()) {
      USUAL.forEach(segment -> steps.add(step(walk, segment)));
    }
  }

  private static boolean isNamed(String segment, List<TrieNode> places) {
    String folded = PathPattern.foldCase(segment);
    for (TrieNode node : places) {
      if (node.literals.containsKey(segment) || node.foldedLiterals.containsKey(folded)) {
        return true;
      }
    }
    return segment.equals(".") || segment.equals("..");
  }

  /** Regexes are not compared, so each may or may not match another segment of this one's class. */
  private static void addGuesses(
      Walk walk,
      String segment,
      Set<Glob> globs,
      Collection<TrieNode.Wildcard> regexes,
      List<Walk> steps) {
    List<String> open =
        regexes.stream()
            .filter(edge -> edge.outline().matches(segment) && !rulesOut(edge, segment, globs))
            .map(TrieNode.Wildcard::key)
            .toList();
    if (open.size() > MAX_REGEXES) {
      throw tooEntangled("the regexes after " + walk.path + "/");
    }
    for (int choice = 0; choice < 1 << open.size(); choice++) {
      int bits = choice;
      Predicate<TrieNode.Wildcard> holds =
          edge -> open.contains(edge.key()) && (bits >> open.indexOf(edge.key()) & 1) == 1;
      steps.add(
          new Walk(
              TrieNode.step(walk.own, segment, holds),
              TrieNode.step(walk.others, segment, holds),
              walk.path + "/" + segment,
              false));
    }
  }

  /** Whether a glob that the segment matches asks for a character that the regex cannot take. */
  private static boolean rulesOut(TrieNode.Wildcard edge, String segment, Set<Glob> globs) {
    Pattern regex = Objects.requireNonNull(edge.regex());
    Matcher repeated = ONE_CLASS.matcher(regex.pattern());
    if (!repeated.matches()) {
      return false;
    }
    Pattern chars = Pattern.compile(repeated.group(1) + "*", regex.flags());
    return globs.stream()
        .filter(glob -> !glob.ignoreCase() && glob.matches(segment))
        .anyMatch(glob -> !chars.matcher(glob.text().replaceAll("[*?]", "")).matches());
  }

  static void requireFew(int places, Supplier<String> what) {
    if (places > MAX_PLACES) {
      throw tooEntangled("the patterns that overlap " + what.get());
    }
  }

  private static IllegalStateException tooEntangled(String what) {
    return new IllegalStateException(
        "There is no access table, because "
            + Text.escape(what)
            + " can be combined in too many ways. Fix: start those patterns with literal segments, or use fewer wildcards after a * or **.");
  }
}
