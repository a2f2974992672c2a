package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.PlaceInLookup;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the endpoints that the container and Spring MVC may give a request to. */
final class PossibleEndpoints {
  private final List<PlaceInLookup.Servlet> servlets;
  private final Map<Paths, List<Endpoint>> byMapping = new LinkedHashMap<>();

  PossibleEndpoints(List<PlaceInLookup.Servlet> mapped, List<Endpoint> endpoints) {
    servlets =
        mapped.stream()
            .sorted(Comparator.comparingInt(PlaceInLookup.Servlet::rank).reversed())
            .toList();
    for (Endpoint endpoint : endpoints) {
      byMapping.computeIfAbsent(endpoint.mapping(), mapping -> new ArrayList<>()).add(endpoint);
    }
  }

  List<Paths> patterns() {
    return Stream.concat(
            servlets.stream().map(PlaceInLookup.Servlet::mapping), byMapping.keySet().stream())
        .toList();
  }

  /**
   * More than one where parameters, headers or the like choose.
   *
   * @param escaped whether the client escapes a letter, so that Spring's look-up by text misses
   */
  List<Endpoint> of(String method, PathCell cell, boolean escaped) {
    PlaceInLookup.Servlet servlet = servletOf(cell);
    Map<Integer, List<Endpoint>> byLookup = new TreeMap<>();
    for (Paths hit : cell.hits()) {
      for (Endpoint endpoint : byMapping.getOrDefault(hit, List.of())) {
        if (endpoint.place().servlet().equals(servlet)) {
          byLookup
              .computeIfAbsent(endpoint.place().lookup().order(), k -> new ArrayList<>())
              .add(endpoint);
        }
      }
    }
    List<Endpoint> takers = new ArrayList<>();
    for (List<Endpoint> matching : byLookup.values()) {
      PlaceInLookup.Style style = matching.get(0).place().lookup().style();
      List<Endpoint> rivals = new ArrayList<>(matching.size());
      for (Endpoint each : matching) {
        if (style == PlaceInLookup.Style.URLS || each.methods().contains(method)) {
          rivals.add(each);
        }
      }
      for (Endpoint endpoint : rivals) {
        if (endpoint.methods().contains(method) && !isBeaten(endpoint, rivals, method, escaped)) {
          takers.add(endpoint);
        }
      }
      if (rivals.isEmpty() ? style == PlaceInLookup.Style.ANNOTATIONS : keepEveryRequest(rivals)) {
        break;
      }
    }
    return takers;
  }

  /** Spring answers a failed condition with an error only if it fails them all. */
  private static boolean keepEveryRequest(List<Endpoint> rivals) {
    boolean someYield = false;
    for (Endpoint each : rivals) {
      if (!each.place().yields() && each.conditions().isEmpty()) {
        return true;
      }
      someYield |= each.place().yields();
    }
    return !someYield;
  }

  private static boolean isBeaten(
      Endpoint endpoint, List<Endpoint> rivals, String method, boolean escaped) {
    for (int i = 0; rivals.size() > 1 && i < rivals.size(); i++) {
      if (beats(rivals.get(i), endpoint, method, escaped)) {
        return true;
      }
    }
    return false;
  }

  private PlaceInLookup.@Nullable Servlet servletOf(PathCell cell) {
    for (PlaceInLookup.Servlet servlet : servlets) {
      if (cell.hits().contains(servlet.mapping())) {
        return servlet;
      }
    }
    return null;
  }

  /** Whether the one gets every request that the other could. */
  private static boolean beats(Endpoint one, Endpoint other, String method, boolean escaped) {
    boolean alike = one.conditions().equals(other.conditions());
    if (!alike && !one.conditions().isEmpty()) {
      return false;
    }
    PlaceInLookup.Lookup lookup = one.place().lookup();
    if (lookup.style() == PlaceInLookup.Style.FUNCTIONS) {
      return !one.place().yields() && one.place().order() < other.place().order();
    }
    if (!escaped && one.mapping().isOnePath() != other.mapping().isOnePath()) {
      return one.mapping().isOnePath();
    }
    int byMethod = Integer.compare(claim(other, method), claim(one, method));
    if (method.equals("HEAD") && byMethod != 0) {
      return byMethod < 0;
    }
    String pattern = one.mapping().pattern.text;
    String rival = other.mapping().pattern.text;
    int byPattern = pattern.equals(rival) ? 0 : lookup.specificity().compare(pattern, rival);
    return byPattern < 0 || (byPattern == 0 && alike && byMethod < 0);
  }

  /**
   * Naming a method counts for more than having it by way of GET, and that for more than taking
   * all.
   */
  private static int claim(Endpoint endpoint, String method) {
    if (!endpoint.place().namesMethods()) {
      return 0;
    }
    return method.equals("HEAD")
            && endpoint.methods().contains("GET")
            && !endpoint.place().namesHead()
        ? 1
        : 2;
  }
}
