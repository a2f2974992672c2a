package dev.chainsmith.runtime.internal.routing.index;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds all the patterns that match a path in one walk down a trie of segments. No node is visited
 * twice at one place in the path, so the time is linear in the path's length.
 *
 * <p>Add every pattern first; from then on any number of threads may match.
 */
public final class PathIndex {
  private final PathNode root = new PathNode();
  private final Map<String, Integer> ids = new HashMap<>();
  public final boolean ignoreCase;
  public final boolean strictTrailingSlash;
  private int visitMarks;

  public PathIndex(boolean ignoreCase, boolean strictTrailingSlash) {
    this.ignoreCase = ignoreCase;
    this.strictTrailingSlash = strictTrailingSlash;
  }

  /** Adds a pattern and returns its id. Ids count up from 0, and a repeat gets the same one. */
  public int add(PathPattern pattern, boolean exemption) {
    List<PathPattern.Shape> shapes = pattern.shapes(strictTrailingSlash, exemption);
    String key = exemption && shapes.size() > 1 ? "!" + pattern.text : pattern.text;
    Integer known = ids.putIfAbsent(key, ids.size());
    if (known != null) {
      return known;
    }
    int[] id = {ids.size() - 1};
    for (PathPattern.Shape shape : shapes) {
      List<PathNode> nodes = insert(shape.segments);
      PathNode end = nodes.get(nodes.size() - 1);
      end.bare = shape.bare ? union(end.bare, id) : end.bare;
      end.slashed = shape.slashed ? union(end.slashed, id) : end.slashed;
      for (int i = nodes.size() - 1; i >= 0; i--) {
        nodes.get(i).updateRun();
      }
    }
    return id[0];
  }

  public int size() {
    return ids.size();
  }

  /** Returns the nodes on the way, from the root. */
  private List<PathNode> insert(List<Segment> segments) {
    int lastDeep = segments.size() - 1;
    while (lastDeep >= 0 && segments.get(lastDeep).kind != Segment.Kind.DEEP) {
      lastDeep--;
    }
    List<PathNode> nodes = new ArrayList<>(List.of(root));
    PathNode node = root;
    boolean belowDeep = false;
    for (int i = 0; i < segments.size(); i++) {
      node.height = Math.max(node.height, i <= lastDeep ? Integer.MAX_VALUE : segments.size() - i);
      node = node.child(segments.get(i), ignoreCase);
      nodes.add(node);
      if (segments.get(i).kind == Segment.Kind.DEEP) {
        if (belowDeep && i < segments.size() - 1 && node.visitMark < 0) {
          node.visitMark = visitMarks++;
        }
        belowDeep = true;
      }
    }
    return nodes;
  }

  /**
   * The ids of the patterns that match a path, which starts with a slash and has no empty segment.
   * The array may be shared and must not be changed.
   */
  public int[] match(String path) {
    String text = ignoreCase ? PathPattern.foldCase(path) : path;
    int end = text.charAt(text.length() - 1) == '/' ? text.length() - 1 : text.length();
    return walk(root, text, 0, end, PathNode.NO_IDS, visitMarks == 0 ? null : new BitSet(0));
  }

  /** Walks on from the slash at {@code at}. Literal edges loop; the rarer ones recurse. */
  private static int[] walk(
      PathNode from, String path, int at, int end, int[] hits, @Nullable BitSet visited) {
    for (PathNode node = from; node != null; ) {
      PathNode deep = node.deep;
      if (deep != null) {
        hits =
            deep.height == 0
                ? union(hits, end == path.length() ? deep.bare : deep.slashed)
                : walkDeep(deep, path, at, end, hits, visited);
      }
      if (at == end) {
        return union(hits, end == path.length() ? node.bare : node.slashed);
      }
      String run = node.run;
      if (run != null) {
        int stop = at + run.length();
        node =
            path.startsWith(run, at) && (stop == end || path.charAt(stop) == '/')
                ? node.runEnd
                : null;
        at = stop;
        continue;
      }
      SegmentTable literals = node.literals;
      if (literals == null && !node.wild) {
        break;
      }
      int start = at + 1;
      long word = 0;
      for (at = start; at < end; at++) {
        char c = path.charAt(at);
        if (c == '/') {
          break;
        }
        word = SegmentTable.pack(word, c);
      }
      if (node.wild) {
        hits = walkWildcards(node, path, start, at, end, hits, visited);
      }
      node = literals == null ? null : literals.get(path, start, at, word);
    }
    return hits;
  }

  private static int[] walkWildcards(
      PathNode node,
      String path,
      int start,
      int stop,
      int end,
      int[] hits,
      @Nullable BitSet visited) {
    if (node.any != null) {
      hits = walk(node.any, path, stop, end, hits, visited);
    }
    PathNode extension =
        node.extensions == null ? null : extension(node.extensions, path, start, stop);
    if (extension != null) {
      hits = walk(extension, path, stop, end, hits, visited);
    }
    for (Wildcard wildcard : node.wildcards) {
      if ((stop == end || wildcard.target.height > 0) && wildcard.matches(path, start, stop)) {
        hits = walk(wildcard.target, path, stop, end, hits, visited);
      }
    }
    return hits;
  }

  private static @Nullable PathNode extension(
      SegmentTable table, String path, int start, int stop) {
    for (int i = stop - 1; i >= start; i--) {
      if (path.charAt(i) == '.') {
        return table.get(path, i, stop, SegmentTable.last(path, i, stop));
      }
    }
    return null;
  }

  /** Lets a "**" take each number of segments that leaves no more than its patterns can match. */
  private static int[] walkDeep(
      PathNode deep, String path, int at, int end, int[] hits, @Nullable BitSet visited) {

    if (deep.visitMark >= 0 && visited != null) {
      // The first arrival is the earliest, and it covers all that a later one could.
      if (visited.get(deep.visitMark)) {
        return hits;
      }
      visited.set(deep.visitMark);
    }
    int from = deep.height == Integer.MAX_VALUE ? at : end;
    for (int rewound = 0; rewound < deep.height && from > at; rewound++) {
      from = path.lastIndexOf('/', from - 1);
    }
    while (from < end) {
      hits = walk(deep, path, from, end, hits, visited);
      int slash = path.indexOf('/', from + 1);
      from = slash < 0 ? end : slash;
    }
    return walk(deep, path, end, end, hits, visited);
  }

  public static boolean contains(int[] ids, int wanted) {
    for (int id : ids) {
      if (id == wanted) {
        return true;
      }
    }
    return false;
  }

  private static int[] union(int[] ids, int[] more) {
    if (ids.length == 0) {
      return more;
    }
    for (int id : more) {
      if (!contains(ids, id)) {
        ids = Arrays.copyOf(ids, ids.length + 1);
        ids[ids.length - 1] = id;
      }
    }
    return ids;
  }
}
