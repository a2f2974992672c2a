package dev.chainsmith.runtime.internal.access.paths;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a trie of patterns, with an edge for each segment. */
final class TrieNode {
  /** An edge that more than one text takes. */
  record Wildcard(Glob outline, @Nullable Pattern regex, TrieNode target) {
    /** The same for edges that take the same segments. */
    String key() {
      return outline.ignoreCase()
          + "/"
          + outline.text()
          + (regex == null ? "" : "/" + regex.pattern());
    }
  }

  final Map<String, TrieNode> literals = new LinkedHashMap<>();
  final Map<String, TrieNode> foldedLiterals = new LinkedHashMap<>();
  final Map<String, Wildcard> wildcards = new LinkedHashMap<>();

  /** The patterns that end here, for a path without a trailing slash and for one with it. */
  final Set<Paths> bare = new LinkedHashSet<>();

  final Set<Paths> slashed = new LinkedHashSet<>();

  /** Whether a double star led here, so that it takes any further segment. */
  final boolean loops;

  private @Nullable TrieNode deep;

  private TrieNode(boolean loops) {
    this.loops = loops;
  }

  static TrieNode trieOf(Collection<Paths> patterns) {
    TrieNode root = new TrieNode(false);
    for (Paths paths : patterns) {
      for (PathPattern.Shape shape : paths.pattern.shapes(true, false)) {
        TrieNode end = root;
        for (Segment segment : shape.segments) {
          end = end.child(segment, paths.ignoreCase);
        }
        if (shape.bare) {
          end.bare.add(paths);
        }
        if (shape.slashed) {
          end.slashed.add(paths);
        }
      }
    }
    return root;
  }

  private TrieNode child(Segment segment, boolean ignoreCase) {
    String outline = ignoreCase ? PathPattern.foldCase(segment.outline) : segment.outline;
    if (segment.kind == Segment.Kind.LITERAL) {
      return (ignoreCase ? foldedLiterals : literals)
          .computeIfAbsent(outline, k -> new TrieNode(false));
    }
    if (segment.kind == Segment.Kind.DEEP) {
      deep = deep == null ? new TrieNode(true) : deep;
      return deep;
    }
    Wildcard edge =
        new Wildcard(
            new Glob(outline, ignoreCase),
            segment.kind == Segment.Kind.REGEX
                ? Pattern.compile(segment.regex, PathPattern.regexFlags(ignoreCase))
                : null,
            new TrieNode(false));
    return wildcards.computeIfAbsent(edge.key(), key -> edge).target;
  }

  /** Adds this place, and those that a double star reaches by taking nothing. */
  void enter(Set<TrieNode> places) {
    if (places.add(this) && deep != null) {
      deep.enter(places);
    }
  }

  /** The places after one more segment. */
  static Set<TrieNode> step(Set<TrieNode> from, String segment, Predicate<Wildcard> regexHolds) {
    Set<TrieNode> next = new LinkedHashSet<>();
    for (TrieNode node : from) {
      if (node.loops) {
        node.enter(next);
      }
      TrieNode exact = node.literals.get(segment);
      if (exact != null) {
        exact.enter(next);
      }
      TrieNode folded =
          node.foldedLiterals.isEmpty()
              ? null
              : node.foldedLiterals.get(PathPattern.foldCase(segment));
      if (folded != null) {
        folded.enter(next);
      }
      for (Wildcard edge : node.wildcards.values()) {
        if (edge.outline.matches(segment) && (edge.regex == null || regexHolds.test(edge))) {
          edge.target.enter(next);
        }
      }
    }
    return next;
  }

  static Set<TrieNode> step(Set<TrieNode> from, String segment) {
    return step(
        from, segment, edge -> Objects.requireNonNull(edge.regex).matcher(segment).matches());
  }
}
