package dev.chainsmith.processor.proof;

import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * All short paths, the shortest first, and which of them the runtime finds each pattern to match.
 */
final class PathTable {
  /** One of each kind that the drawn patterns can tell apart. */
  private static final List<String> SEGMENTS = List.of("a", "b", "A", "x", "1", "x.js");

  private static final int DEEPEST = 5;

  final List<String> paths = new ArrayList<>(List.of("/"));

  private final Map<String, BitSet> matches = new HashMap<>();

  PathTable() {
    List<String> parents = List.of("");
    for (int depth = 1; depth <= DEEPEST; depth++) {
      parents =
          parents.stream()
              .flatMap(parent -> SEGMENTS.stream().map(segment -> parent + "/" + segment))
              .toList();
      parents.forEach(path -> Collections.addAll(paths, path, path + "/"));
    }
  }

  /** How many paths have at most so many segments. */
  static int countUpTo(int depth) {
    return depth == 0 ? 1 : countUpTo(depth - 1) + 2 * (int) Math.pow(SEGMENTS.size(), depth);
  }

  BitSet of(Scope scope, boolean exemption, Settings settings) {
    BitSet within = new BitSet();
    within.set(0, paths.size(), scope.patterns().isEmpty());
    scope.patterns().forEach(use -> within.or(of(use.text(), exemption, settings)));
    scope.excludes().forEach(use -> within.andNot(of(use.text(), true, settings)));
    return within;
  }

  boolean contains(Scope scope, boolean exemption, Settings settings, Request request) {
    return allows(scope, request.method())
        && (scope.patterns().isEmpty()
            || matchesAny(scope.patterns(), exemption, settings, request.path()))
        && !matchesAny(scope.excludes(), true, settings, request.path());
  }

  static boolean allows(Scope scope, String method) {
    return scope.methods().isEmpty() || scope.methods().contains(method);
  }

  private static boolean matchesAny(
      List<PatternUse> patterns, boolean exemption, Settings settings, String path) {
    return patterns.stream()
        .anyMatch(use -> Rig.matching(use.text(), exemption, settings).test(path));
  }

  private BitSet of(String pattern, boolean exemption, Settings settings) {
    boolean matters = exemption && pattern.endsWith("/*");
    return matches.computeIfAbsent(
        pattern + matters + settings.ignoreCase() + settings.strictTrailingSlash(),
        unused -> {
          Predicate<String> matching = Rig.matching(pattern, exemption, settings);
          BitSet matched = new BitSet();
          for (int i = 0; i < paths.size(); i++) {
            matched.set(i, matching.test(paths.get(i)));
          }
          return matched;
        });
  }
}
