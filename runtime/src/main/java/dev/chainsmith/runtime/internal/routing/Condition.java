package dev.chainsmith.runtime.internal.routing;

import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Scope} with its patterns turned into ids of the index. An empty one sets no limit. */
public final class Condition {
  static final Condition NONE = new Condition(List.of(), List.of(), List.of(), null);

  /** A pattern's id, and the methods that it is narrowed to, if any. */
  record Entry(int id, List<String> methods) {}

  final Entry[] includes;
  private final Entry[] excludes;
  private final List<String> methods;
  private final @Nullable String whyNever;

  private Condition(
      List<Entry> includes, List<Entry> excludes, List<String> methods, @Nullable String whyNever) {
    this.whyNever = whyNever;
    this.includes = includes.toArray(new Entry[0]);
    this.excludes = excludes.toArray(new Entry[0]);
    this.methods = methods;
  }

  static Condition of(List<Entry> includes, List<Entry> excludes, List<String> methods) {
    return includes.isEmpty() && excludes.isEmpty() && methods.isEmpty()
        ? NONE
        : new Condition(includes, excludes, methods, null);
  }

  /** The same patterns, for a chain that takes no request. */
  Condition switchedOff(String reason) {
    return new Condition(List.of(includes), List.of(excludes), methods, reason);
  }

  public boolean isSwitchedOff() {
    return whyNever != null;
  }

  /** Why a request with these pattern hits fails the condition, or null if it passes. */
  public @Nullable String mismatch(int[] hits, String method) {
    if (includes.length > 0 && !anyMatches(includes, hits, method)) {
      return "no pattern matches";
    }
    if (anyMatches(excludes, hits, method)) {
      return "the path is excluded";
    }
    return allows(methods, method) ? whyNever : "the method is not one of its own";
  }

  private static boolean anyMatches(Entry[] entries, int[] hits, String method) {
    for (Entry entry : entries) {
      if (PathIndex.contains(hits, entry.id) && allows(entry.methods, method)) {
        return true;
      }
    }
    return false;
  }

  /** An empty list sets no limit. */
  public static boolean allows(List<String> methods, String method) {
    return methods.isEmpty() || methods.contains(method);
  }

  /** Whether a hit on one of its patterns is all that it asks. */
  boolean isPatternsOnly() {
    return excludes.length == 0 && whyNever == null && !namesMethods();
  }

  boolean namesMethods() {
    return !methods.isEmpty() || namesMethods(includes) || namesMethods(excludes);
  }

  private static boolean namesMethods(Entry[] entries) {
    for (Entry entry : entries) {
      if (!entry.methods.isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
