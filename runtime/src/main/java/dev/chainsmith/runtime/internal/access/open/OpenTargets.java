package dev.chainsmith.runtime.internal.access.open;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Served;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.table.EndpointChoice;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which requests to one server surely go to something that is declared open. */
final class OpenTargets {
  /** Requests that match the same patterns have the same answer. */
  private record Kind(String method, boolean escaped, Hits hits) {}

  private static final class Hits {
    private final int[] ids;

    Hits(int[] ids) {
      this.ids = ids;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Hits hits && Arrays.equals(ids, hits.ids);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(ids);
    }
  }

  /** The patterns that tell the open requests of an endpoint from its others. */
  final Set<Paths> telling = new LinkedHashSet<>();

  private final NeedsTable table;
  private final EndpointChoice choice;
  private final List<String> restMounts;
  private final PathIndex index = new PathIndex(false, true);
  private final Map<Kind, Boolean> answers = new ConcurrentHashMap<>();
  private final boolean remembers;

  OpenTargets(Served served, NeedsTable table, Router router) {
    this.table = table;
    choice = new EndpointChoice(served);
    table.excuses.entries().forEach(entry -> telling.addAll(Targets.patternsOf(entry, router)));
    for (Endpoint endpoint : served.endpoints()) {
      Target target = Targets.of(endpoint);
      if (!endpoint.conditions().isEmpty()
          || (target != null
              && endpoint.methods().stream()
                  .anyMatch(method -> table.of(target, method, "/").isWaived()))) {
        telling.add(endpoint.mapping());
      }
    }
    restMounts = served.restMounts();
    List<Paths> all = Stream.concat(telling.stream(), choice.patterns().stream()).toList();
    all.forEach(paths -> index.add(paths.pattern, false));
    remembers = all.stream().allMatch(paths -> paths.toString().equals(paths.pattern.text));
  }

  /**
   * The path is decoded, and {@code escaped} says whether the client wrote any of it as an escape.
   */
  boolean isOpen(String method, String path, boolean escaped) {
    if (!HttpMethods.STANDARD.contains(method)) {
      return false;
    }
    for (String mount : restMounts) {
      if (Servlets.isBelow(mount, path)) {
        return isOpenInRest(mount, method, path, escaped);
      }
    }
    // The index knows one letter case, so with patterns for any case each request is worked out.
    return remembers
        ? answers.computeIfAbsent(
            new Kind(method, escaped, new Hits(index.match(path))),
            unseen -> workOut(method, path, escaped))
        : workOut(method, path, escaped);
  }

  /** For a preflight that announces this method. Spring MVC and Jersey answer one by themselves. */
  boolean isOpenToPreflight(String method, String path, boolean escaped) {
    return isOpen(method, path, escaped)
        && (restMounts.stream().anyMatch(mount -> Servlets.isBelow(mount, path))
            || choice.of(method, path, escaped).stream()
                .allMatch(each -> runsNothingOnPreflight(each, path)));
  }

  private boolean runsNothingOnPreflight(Endpoint endpoint, String path) {
    Target target = Targets.of(endpoint);
    return target instanceof Target.Handler
        || (target != null && table.of(target, "OPTIONS", path).equals(Needs.NONE));
  }

  /** A REST runtime may share its paths with another servlet, or pass a request on to one. */
  private boolean isOpenInRest(String mount, String method, String path, boolean escaped) {
    return table.isDeclaredOpen(new Target.AnyResource(mount), method, path)
        && choice.of(method, path, escaped).stream()
            .allMatch(
                other ->
                    other.kind() == Endpoint.Kind.FILES
                        || (other.kind() == Endpoint.Kind.SERVLET && Targets.of(other) == null)
                        || isOpen(other, method, path));
  }

  private boolean workOut(String method, String path, boolean escaped) {
    List<Endpoint> possible = choice.of(method, path, escaped);
    return !possible.isEmpty()
        && possible.stream().allMatch(endpoint -> isOpen(endpoint, method, path));
  }

  boolean isOpen(Endpoint endpoint, String method, String path) {
    return Targets.isDeclaredOpen(endpoint, table, method, path);
  }
}
