package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.internal.routing.Condition;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Jakarta REST handlers that the build saw, for a runtime that does not tell which it matched.
 */
final class SeenResources {
  private record Place(String handler, List<String> methods) {}

  private final List<Declarations.Resource> all;
  private final PathIndex paths = new PathIndex(false, false);
  private final Map<Integer, List<Place>> byPath = new HashMap<>();

  SeenResources(List<Declarations.Resource> all) {
    this.all = all;
    for (Declarations.Resource resource : all) {
      for (String text : resource.entries()) {
        PatternEntry entry = PatternEntry.parse(text);
        byPath
            .computeIfAbsent(paths.add(entry.pattern(), false), id -> new ArrayList<>())
            .add(new Place(resource.handler(), entry.methods()));
      }
    }
  }

  /** At a mount that the build did not know, a resource's own path may begin at any segment. */
  List<String> mayGet(@Nullable String mount, String method, String path) {
    List<String> readings = new ArrayList<>(List.of(path));
    if (!knows(mount)) {
      for (String seen : all.stream().map(Declarations.Resource::mount).distinct().toList()) {
        readings.add(seen.isEmpty() ? "/" : seen);
        for (int at = path.indexOf('/'); at >= 0; at = path.indexOf('/', at + 1)) {
          readings.add(seen + path.substring(at));
        }
      }
    }
    return readings.stream()
        .flatMapToInt(reading -> IntStream.of(paths.match(reading)))
        .mapToObj(id -> byPath.getOrDefault(id, List.of()))
        .flatMap(List::stream)
        .filter(place -> Condition.allows(place.methods, method))
        .map(Place::handler)
        .distinct()
        .toList();
  }

  boolean knows(@Nullable String mount) {
    return all.stream().anyMatch(resource -> resource.mount().equals(mount));
  }

  static String labelOf(String handler) {
    String[] last = handler.substring(handler.lastIndexOf(' ') + 1).split("[#(]", -1);
    return last[0].replaceFirst(".*[.$]", "") + "." + last[1] + "()";
  }
}
