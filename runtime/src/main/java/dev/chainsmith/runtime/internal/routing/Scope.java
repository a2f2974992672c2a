package dev.chainsmith.runtime.internal.routing;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PatternEntry;
import java.util.ArrayList;
import java.util.List;

/** Paths and methods, as they were written. An empty list sets no limit. */
public final class Scope {
  public static final Scope EVERYTHING = new Scope(List.of(), List.of(), List.of());

  public final List<String> patterns;
  public final List<String> excludes;
  public final List<String> methods;

  private Scope(List<String> patterns, List<String> excludes, List<String> methods) {
    this.patterns = patterns;
    this.excludes = excludes;
    this.methods = methods;
  }

  public Scope pattern(String... more) {
    return new Scope(concat(patterns, atLeastOne("pattern", more)), excludes, methods);
  }

  public Scope exclude(String... more) {
    return new Scope(patterns, concat(excludes, List.of(more)), methods);
  }

  public Scope methods(String... more) {
    return new Scope(
        patterns, excludes, HttpMethods.expand(concat(methods, atLeastOne("method", more))));
  }

  /** Its patterns and excludes. */
  public List<PatternEntry> entries() {
    return concat(patterns, excludes).stream().map(PatternEntry::parse).toList();
  }

  /** An empty list from a setting would otherwise mean "all", and could unfilter everything. */
  public static List<String> atLeastOne(String what, String[] values) {
    if (values.length == 0) {
      throw new IllegalArgumentException(
          "No " + what + " was given. Fix: give one, or leave out the call to mean all.");
    }
    return List.of(values);
  }

  public static List<String> concat(List<String> first, List<String> second) {
    if (first.isEmpty()) {
      return second;
    }
    List<String> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  @Override
  public String toString() {
    return (methods.isEmpty() ? "" : " " + methods)
        + (patterns.isEmpty() ? "" : " " + patterns)
        + (excludes.isEmpty() ? "" : " except " + excludes);
  }
}
