package dev.chainsmith.runtime.internal.routing;

import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Scope} with its patterns turned into ids of the index. An empty one sets no limit. */
public final class Condition {
  static final Condition NONE = new Condition(new int[0], new int[0], List.of());

  final int[] includes;
  private final int[] excludes;
  private final List<String> methods;

  private Condition(int[] includes, int[] excludes, List<String> methods) {
    this.includes = includes;
    this.excludes = excludes;
    this.methods = methods;
  }

  static Condition of(int[] includes, int[] excludes, List<String> methods) {
    return includes.length + excludes.length + methods.size() == 0
        ? NONE
        : new Condition(includes, excludes, methods);
  }

  /** Why a request with these pattern hits fails the condition, or null if it passes. */
  public @Nullable String mismatch(int[] hits, String method) {
    if (includes.length > 0 && !PathIndex.intersects(includes, hits)) {
      return "no pattern matches";
    }
    if (PathIndex.intersects(excludes, hits)) {
      return "the path is excluded";
    }
    return methods.isEmpty() || methods.contains(method)
        ? null
        : "the method is not one of its own";
  }

  /** Whether a hit on one of its patterns is all that it asks. */
  boolean isPatternsOnly() {
    return excludes.length == 0 && methods.isEmpty();
  }
}
