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
final class Node {
  /** An edge that more than one text takes. */
  record Wildcard(Glob outline, @Nullable Pattern regex, Node target) {
    /** The same for edges that take the same segments. */
    String key() {
      return outline.ignoreCase()
          + "/"
          + outline.text()
          + (regex == null ? "" : "/" + regex.pattern());
    }
  }

  final Map<String, Node> literals = new LinkedHashMap<>();
  final Map<String, Node> foldedLiterals = new LinkedHashMap<>();
  final Map<String, Wildcard> wildcards = new LinkedHashMap<>();

  /** The patterns that end here, for a path without a trailing slash and for one with it. */
  final Set<Paths> bare = new LinkedHashSet<>();

  final Set<Paths> slashed = new LinkedHashSet<>();

  /** Whether a double star led here, so that it takes any further segment. */
  final boolean loops;

  private @Nullable Node deep;

  private Node(boolean loops) {
    this.loops = loops;
  }

  static Node trieOf(Collection<Paths> patterns) {
    Node root = new Node(false);
    for (Paths paths : patterns) {
      for (PathPattern.Shape shape : paths.pattern.shapes(true, false)) {
        Node end = root;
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

  private Node child(Segment segment, boolean ignoreCase) {
    String outline = ignoreCase ? PathPattern.foldCase(segment.outline) : segment.outline;
    if (segment.kind == Segment.Kind.LITERAL) {
      return (ignoreCase ? foldedLiterals : literals)
          .computeIfAbsent(outline, k -> new Node(false));
    }
    if (segment.kind == Segment.Kind.DEEP) {
      deep = deep == null ? new Node(true) : deep;
      return deep;
    }
    Wildcard edge =
        new Wildcard(
            new Glob(outline, ignoreCase),
            segment.kind == Segment.Kind.REGEX
                ? Pattern.compile(segment.regex, PathPattern.regexFlags(ignoreCase))
                : null,
            new Node(false));
    return wildcards.computeIfAbsent(edge.key(), key -> edge).target;
  }

  /** Adds this place, and those that a double star reaches by taking nothing. */
  void enter(Set<Node> places) {
    if (places.add(this) && deep != null) {
      deep.enter(places);
    }
  }

  /** The places after one more segment. */
  static Set<Node> step(Set<Node> from, String segment, Predicate<Wildcard> regexHolds) {
    Set<Node> next = new LinkedHashSet<>();
    for (Node node : from) {
      if (node.loops) {
        node.enter(next);
      }
      Node exact = node.literals.get(segment);
      if (exact != null) {
        exact.enter(next);
      }
      Node folded =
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

  static Set<Node> step(Set<Node> from, String segment) {
    return step(
        from, segment, edge -> Objects.requireNonNull(edge.regex).matcher(segment).matches());
  }
}
