package dev.chainsmith.runtime;

import dev.chainsmith.runtime.internal.index.PathIndex;
import jakarta.servlet.DispatcherType;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses the first chain that matches a dispatch, and the members that run in it. */
final class Router {
  final PathIndex index;
  final Route[] routes;
  final Route unmatched;
  final boolean denyUnmatched;

  /** The id for chains with no pattern, which every request hits. */
  private final int everyPath;

  /** For each pattern id, the positions of the chains that have that pattern, ascending. */
  private final int[][] routesByPattern;

  /** The first of each of those, or the number of chains, in one array that stays in the cache. */
  private final int[] firstRoute;

  /** For each position, what a hit on a pattern selects for a client, if nothing else matters. */
  private final @Nullable Selection[] settled;

  Router(PathIndex index, List<Route> routes, Route unmatched, boolean denyUnmatched) {
    this.index = index;
    this.routes = routes.toArray(new Route[0]);
    this.unmatched = unmatched;
    this.denyUnmatched = denyUnmatched;
    everyPath = index.size();
    routesByPattern = new int[everyPath + 1][0];
    firstRoute = new int[everyPath + 1];
    Arrays.fill(firstRoute, routes.size());
    settled = new Selection[routes.size()];
    for (int position = 0; position < routes.size(); position++) {
      Route route = routes.get(position);
      int[] includes = route.condition.includes;
      for (int id : includes.length == 0 ? new int[] {everyPath} : includes) {
        firstRoute[id] = Math.min(firstRoute[id], position);
        routesByPattern[id] = Arrays.copyOf(routesByPattern[id], routesByPattern[id].length + 1);
        routesByPattern[id][routesByPattern[id].length - 1] = position;
      }
      settled[position] =
          route.condition.isPatternsOnly() && route.matchers.isEmpty() ? route.usual : null;
    }
  }

  static RequestPath pathOf(FirewalledRequest request) {
    return request instanceof StrictRequest strict
        ? strict.path
        : RequestPath.of(request, PathRule.ALL);
  }

  /** Selects by every reading of the path, so that none of them misses a filter. */
  Selection select(FirewalledRequest request) {
    RequestPath path = pathOf(request);
    Selection selection = select(request, path.decoded);
    return path.joined == null && path.mapped == null
        ? selection
        : reconcile(request, path, selection);
  }

  private Selection reconcile(FirewalledRequest request, RequestPath path, Selection selection) {
    if (path.joined != null && !selection.runsTheSameAs(select(request, path.joined))) {
      throw PathRule.refusal(
          "the filters depend on whether an encoded slash or a backslash separates segments");
    }
    Selection mapped = path.mapped == null ? selection : select(request, path.mapped);
    if (selection.isAtLeastAsStrictAs(mapped)) {
      return selection;
    }
    if (mapped.isAtLeastAsStrictAs(selection)) {
      return mapped;
    }
    throw PathRule.refusal(
        "the URI selects "
            + selection.names()
            + ", but the container serves "
            + path.mapped
            + ", which selects "
            + mapped.names()
            + "; put both paths in one chain");
  }

  private Selection select(FirewalledRequest request, String path) {
    int[] hits = index.match(path);
    DispatcherType type = request.getDispatcherType();
    int position = firstRoute[everyPath];
    for (int id : hits) {
      position = Math.min(position, firstRoute[id]);
    }
    Selection selection = position < settled.length ? settled[position] : null;
    if (selection != null && type == DispatcherType.REQUEST) {
      return selection;
    }
    return selectFrom(position, request, path, hits, type);
  }

  private Selection selectFrom(
      int first, FirewalledRequest request, String path, int[] hits, DispatcherType type) {
    String method = request.getMethod();
    Map<RequestMatcher, Boolean> answers = null;
    for (int position = first; position < routes.length; position = nextCandidate(hits, position)) {
      Route route = routes[position];
      if (route.condition.mismatch(hits, method) != null) {
        continue;
      }
      if (!route.matchers.isEmpty()) {
        answers = answers == null ? new IdentityHashMap<>(2) : answers;
        if (!allAgree(route.matchers, request, path, answers)) {
          continue;
        }
      }
      return route.select(hits, method, type);
    }
    return denyUnmatched && type == DispatcherType.REQUEST
        ? Selection.DENIED
        : unmatched.select(hits, method, type);
  }

  /** The first chain after a position that has a pattern among the hits. */
  private int nextCandidate(int[] hits, int after) {
    int next = nextWith(everyPath, after);
    for (int id : hits) {
      next = Math.min(next, nextWith(id, after));
    }
    return next;
  }

  private int nextWith(int id, int after) {
    int[] positions = routesByPattern[id];
    int found = Arrays.binarySearch(positions, after + 1);
    int at = found < 0 ? -found - 1 : found;
    return at < positions.length ? positions[at] : routes.length;
  }

  /** Asks each matcher once: the compiler's proofs take it to have one answer for a request. */
  static boolean allAgree(
      List<RequestMatcher> matchers,
      FirewalledRequest request,
      String path,
      Map<RequestMatcher, Boolean> answers) {
    request.routedPath = path;
    try {
      for (RequestMatcher matcher : matchers) {
        Boolean answer = answers.get(matcher);
        if (answer == null) {
          answer = matcher.matches(request);
          answers.put(matcher, answer);
        }
        if (!answer) {
          return false;
        }
      }
      return true;
    } finally {
      request.routedPath = null;
    }
  }
}
