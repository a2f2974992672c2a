package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.rules.Unknowns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** Lists the routes of a router function, in the order in which it tries them. */
final class FunctionRoutes implements RouterFunctions.Visitor {
  /** One way to one handler. Its pattern is below the servlet's prefix. */
  record Route(
      List<String> methods,
      String pattern,
      String conditions,
      Endpoint.Kind kind,
      Object handler) {}

  private final Map<FunctionPredicates.Way, Integer> alike = new HashMap<>();
  private final List<Route> routes = new ArrayList<>();
  private final Deque<List<FunctionPredicates.Way>> nests =
      new ArrayDeque<>(List.of(List.of(FunctionPredicates.Way.ANY)));

  private FunctionRoutes() {}

  static List<Route> of(RouterFunction<?> function) {
    FunctionRoutes visitor = new FunctionRoutes();
    function.accept(visitor);
    return visitor.routes;
  }

  private List<FunctionPredicates.Way> nested(List<FunctionPredicates.Way> inner) {
    return nests.element().stream().flatMap(outer -> inner.stream().map(outer::around)).toList();
  }

  private void add(List<FunctionPredicates.Way> inner, Endpoint.Kind kind, Object handler) {
    List<FunctionPredicates.Way> whole =
        inner.stream().map(FunctionPredicates.Way::withSomePath).toList();
    for (FunctionPredicates.Way way : nested(whole)) {
      String pattern = Objects.requireNonNull(way.path());
      String conditions = String.join("; ", way.conditions());
      // Two predicates of one class may ask for different things.
      int number = conditions.contains("condition ") ? alike.merge(way, 1, Integer::sum) : 1;
      routes.add(
          new Route(
              way.methods(),
              pattern.isEmpty() ? "/" : pattern,
              number == 1 ? conditions : conditions + " #" + number,
              kind,
              handler));
    }
  }

  @Override
  public void startNested(RequestPredicate predicate) {
    nests.push(nested(FunctionPredicates.of(predicate)));
  }

  @Override
  public void endNested(RequestPredicate predicate) {
    nests.pop();
  }

  @Override
  public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
    add(FunctionPredicates.of(predicate), Endpoint.Kind.HANDLER, handler);
  }

  @Override
  public void resources(Function<ServerRequest, Optional<Resource>> lookup) {
    boolean byPath =
        lookup
            .getClass()
            .getName()
            .equals("org.springframework.web.servlet.function.PathResourceLookupFunction");
    String pattern = byPath ? lookup.toString().split(" -> ", 2)[0] : null;
    add(
        List.of(new FunctionPredicates.Way(List.of("GET", "HEAD"), pattern, List.of())),
        Endpoint.Kind.FILES,
        lookup);
  }

  @Override
  public void attributes(Map<String, Object> attributes) {}

  @Override
  public void unknown(RouterFunction<?> function) {
    add(
        List.of(
            FunctionPredicates.Way.when("a handler in " + Unknowns.nameOf(function.getClass()))),
        Endpoint.Kind.UNLISTED,
        function);
  }
}
