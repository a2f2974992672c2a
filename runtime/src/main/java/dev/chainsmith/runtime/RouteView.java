package dev.chainsmith.runtime;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;

/** Shows a chain that was built from specs as a {@link SecurityFilterChain}. */
final class RouteView implements SecurityFilterChain {
  private final Router router;
  private final Route route;

  RouteView(Router router, Route route) {
    this.router = router;
    this.route = route;
  }

  @Override
  public boolean matches(HttpServletRequest request) {
    return router.matches(route, request);
  }

  @Override
  public List<Filter> getFilters() {
    List<Filter> filters = new ArrayList<>();
    for (Member member : route.members) {
      filters.add(member.filter);
    }
    return List.copyOf(filters);
  }

  @Override
  public String getName() {
    return route.spec.name;
  }

  @Override
  public String toString() {
    return route.spec.toString();
  }
}
