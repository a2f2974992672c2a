package dev.chainsmith.runtime.internal.routing;

import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the first chain that matches a dispatch, and the members that run in it. */
public final class Router {
  public final PathIndex index;
  public final Route[] routes;
  public final Route unmatched;
  public final boolean denyUnmatched;

  /** Whether two requests for one path can get different filters. */
  public final boolean tellsMethodsApart;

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
    boolean apart = unmatched.mayAskForMethod();
    for (Route route : routes) {
      apart |= route.mayAskForMethod();
    }
    tellsMethodsApart = apart;
    everyPath = index.size();
    routesByPattern = new int[everyPath + 1][0];
    firstRoute = new int[everyPath + 1];
    Arrays.fill(firstRoute, routes.size());
    settled = new Selection[routes.size()];
    for (int position = 0; position < routes.size(); position++) {
      Route route = routes.get(position);
      Condition.Entry[] includes = route.condition.includes;
      for (int i = 0; i < Math.max(1, includes.length); i++) {
        int id = includes.length == 0 ? everyPath : includes[i].id();
        firstRoute[id] = Math.min(firstRoute[id], position);
        routesByPattern[id] = Arrays.copyOf(routesByPattern[id], routesByPattern[id].length + 1);
        routesByPattern[id][routesByPattern[id].length - 1] = position;
      }
      settled[position] =
          route.condition.isPatternsOnly() && route.matchers.isEmpty() ? route.usual() : null;
    }
  }

  /** The chains, and last the stand-in for requests that match none. */
  public List<Route> withUnmatched() {
    List<Route> all = new ArrayList<>(List.of(routes));
    all.add(unmatched);
    return all;
  }

  public List<Member> members() {
    return withUnmatched().stream().flatMap(route -> route.members.stream()).toList();
  }

  /** The scopes of all chains and members. */
  public List<Scope> scopes() {
    return Stream.concat(
            Stream.of(routes).map(route -> route.rule.scope()),
            members().stream().map(member -> member.rule.scope()))
        .toList();
  }

  /** What a client's request may select, whatever the matchers answer. */
  public List<Selection> possible(String method, String path) {
    int[] hits = index.match(path);
    List<Selection> possible = new ArrayList<>();
    for (int at = nextCandidate(hits, -1); at < routes.length; at = nextCandidate(hits, at)) {
      if (routes[at].condition.mismatch(hits, method) == null) {
        possible.add(routes[at].select(hits, method, DispatcherType.REQUEST));
        if (routes[at].matchers.isEmpty()) {
          return possible;
        }
      }
    }
    possible.add(
        denyUnmatched ? Selection.DENIED : unmatched.select(hits, method, DispatcherType.REQUEST));
    return possible;
  }

  /** Selects by a decoded path. The request gives the method, and is what matchers see. */
  public Selection select(HttpServletRequest request, String path, DispatcherType type) {
    return select(request, index.match(path), type);
  }

  /** Selects for a text that is no path, and so matches only the chains that take every path. */
  public Selection selectForNoPath(HttpServletRequest request, DispatcherType type) {
    return select(request, new int[0], type);
  }

  private Selection select(HttpServletRequest request, int[] hits, DispatcherType type) {
    int position = firstRoute[everyPath];
    for (int id : hits) {
      position = Math.min(position, firstRoute[id]);
    }
    Selection selection = position < settled.length ? settled[position] : null;
    if (selection != null && type == DispatcherType.REQUEST) {
      return selection;
    }
    return selectFrom(position, request, hits, type);
  }

  private Selection selectFrom(
      int first, HttpServletRequest request, int[] hits, DispatcherType type) {
    String method = request.getMethod();
    Map<RequestMatcher, Boolean> answers = null;
    for (int position = first; position < routes.length; position = nextCandidate(hits, position)) {
      Route route = routes[position];
      if (route.condition.mismatch(hits, method) != null) {
        continue;
      }
      if (!route.matchers.isEmpty()) {
        answers = answers == null ? new IdentityHashMap<>(2) : answers;
        if (!route.matchersAgree(request, answers)) {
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
}
