package dev.chainsmith.runtime.internal.explain;

import dev.chainsmith.runtime.SecurityFilterChain;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.routing.Router;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.IdentityHashMap;
import java.util.List;

/** A declared chain, as {@code getFilterChains} shows it. */
public record ChainView(Router router, Route route) implements SecurityFilterChain {
  @Override
  public boolean matches(HttpServletRequest request) {
    int[] hits = router.index.match(RequestPath.of(request, PathRule.ALL).decoded);
    return route.condition.mismatch(hits, request.getMethod()) == null
        && route.matchersAgree(request, new IdentityHashMap<>());
  }

  @Override
  public List<Filter> getFilters() {
    return route.members.stream().map(member -> member.filter).toList();
  }

  @Override
  public String getName() {
    return route.rule.name();
  }

  @Override
  public String toString() {
    return route.rule.toString();
  }
}
