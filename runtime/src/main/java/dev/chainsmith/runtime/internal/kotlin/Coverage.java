package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Scope;
import jakarta.servlet.DispatcherType;
import java.util.List;
import java.util.Set;

/**
 * Says whether all of a handler's requests run a member. It is coarser than the build's proof: a
 * yes is certain, and a no may mean that it cannot tell.
 */
record Coverage(Router router, boolean ignoreCase, boolean strictTrailingSlash) {
  /** A handler's requests with one method, or with any if that is empty. */
  record Requests(String method, Template paths) {}

  boolean surelyRun(Requests requests, Set<String> anyOf) {
    for (Route route : router.routes) {
      if (!route.condition.isSwitchedOff() && mayMeet(requests, route.rule.scope())) {
        if (!surelyRun(requests, anyOf, route)) {
          return false;
        }
        if (route.matchers.isEmpty() && lieWithin(requests, route.rule.scope())) {
          return true;
        }
      }
    }
    return router.denyUnmatched || surelyRun(requests, anyOf, router.unmatched);
  }

  private boolean surelyRun(Requests requests, Set<String> anyOf, Route route) {
    return route.members.stream()
        .map(member -> member.rule)
        .anyMatch(
            rule ->
                anyOf.contains(rule.filterName())
                    && rule.dispatchers().contains(DispatcherType.REQUEST)
                    && lieWithin(requests, rule.scope()));
  }

  private boolean lieWithin(Requests requests, Scope scope) {
    return surelyAllow(scope.methods, requests)
        && (scope.patterns.isEmpty() || lieWithin(requests, scope.patterns))
        && !mayMeet(requests, scope.excludes);
  }

  private boolean mayMeet(Requests requests, Scope scope) {
    return mayAllow(scope.methods, requests)
        && (scope.patterns.isEmpty() || mayMeet(requests, scope.patterns))
        && !lieWithin(requests, scope.excludes);
  }

  /** Each entry is read at its narrowest, as an exemption is. */
  boolean lieWithin(Requests requests, List<String> entries) {
    return entries.stream()
        .map(PatternEntry::parse)
        .filter(entry -> surelyAllow(entry.methods(), requests))
        .flatMap(entry -> entry.pattern().shapes(strictTrailingSlash, true).stream())
        .anyMatch(shape -> requests.paths().liesWithin(shape, ignoreCase));
  }

  private boolean mayMeet(Requests requests, List<String> entries) {
    return entries.stream()
        .map(PatternEntry::parse)
        .filter(entry -> mayAllow(entry.methods(), requests))
        .flatMap(entry -> entry.pattern().shapes(strictTrailingSlash, false).stream())
        .anyMatch(shape -> requests.paths().mayMeet(shape, ignoreCase));
  }

  private static boolean surelyAllow(List<String> methods, Requests requests) {
    return methods.isEmpty() || methods.contains(requests.method());
  }

  private static boolean mayAllow(List<String> methods, Requests requests) {
    return requests.method().isEmpty() || surelyAllow(methods, requests);
  }
}
