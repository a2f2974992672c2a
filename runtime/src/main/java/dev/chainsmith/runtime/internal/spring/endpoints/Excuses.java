package dev.chainsmith.runtime.internal.spring.endpoints;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The patterns of {@code @ChainConfig(unguarded)}. */
final class Excuses {
  private final PathIndex index;
  private final Map<PatternEntry, Integer> ids = new LinkedHashMap<>();

  Excuses(List<String> entries, PathIndex routing) {
    index = new PathIndex(routing.ignoreCase, routing.strictTrailingSlash);
    for (String text : entries) {
      PatternEntry entry = PatternEntry.parse(text);
      ids.put(entry, index.add(entry.pattern(), true));
    }
  }

  boolean cover(String method, String path) {
    int[] hits = index.match(path);
    return ids.entrySet().stream()
        .anyMatch(
            each -> allows(each.getKey(), method) && PathIndex.contains(hits, each.getValue()));
  }

  /** Whether a whole mapping lies within them. One that cannot be read does not. */
  boolean coverAll(List<String> methods, @Nullable PathPattern mapping) {
    return mapping != null
        && methods.stream()
            .allMatch(
                method ->
                    ids.keySet().stream()
                        .anyMatch(
                            entry ->
                                allows(entry, method)
                                    && Samples.liesWithin(
                                        mapping.segments, entry.pattern().segments)));
  }

  private static boolean allows(PatternEntry entry, String method) {
    return entry.methods().isEmpty() || entry.methods().contains(method);
  }
}
