package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.runtime.internal.access.rules.GraphQlRoutes;
import dev.chainsmith.runtime.internal.access.rules.Unknowns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;

/** Spells a router function's predicate out as the ways in which a request can meet it. */
final class FunctionPredicates implements RequestPredicates.Visitor {
  /** One of these methods, this path if it has one, and all of the conditions. */
  record Way(List<String> methods, @Nullable String path, List<String> conditions) {
    static final Way ANY = new Way(HttpMethods.STANDARD, null, List.of());

    static Way when(String condition) {
      return new Way(HttpMethods.STANDARD, null, List.of(condition));
    }

    Way and(Way other) {
      Way second = path != null && other.path != null ? other.withPathAsCondition() : other;
      return new Way(
          methods.stream().filter(second.methods::contains).toList(),
          path == null ? second.path : path,
          Stream.concat(conditions.stream(), second.conditions.stream())
              .distinct()
              .sorted()
              .toList());
    }

    /** This as a nest, whose path goes before the inner one's. */
    Way around(Way inner) {
      Way both = and(new Way(inner.methods, null, inner.conditions));
      if (path == null || inner.path == null) {
        return and(inner);
      }
      return new Way(
          both.methods,
          inner.path.isEmpty() ? path : path.replaceFirst("/$", "") + inner.path,
          both.conditions);
    }

    Way withSomePath() {
      return path == null ? new Way(methods, "/**", conditions) : this;
    }

    private Way withPathAsCondition() {
      return new Way(methods, null, conditions).and(when("path " + path));
    }

    String describe() {
      List<String> all = new ArrayList<>((path == null ? this : withPathAsCondition()).conditions);
      if (!methods.equals(HttpMethods.STANDARD)) {
        all.add(0, String.join(", ", methods));
      }
      return String.join("; ", all);
    }
  }

  private final Deque<List<Way>> stack = new ArrayDeque<>();

  private FunctionPredicates() {}

  static List<Way> of(RequestPredicate predicate) {
    FunctionPredicates visitor = new FunctionPredicates();
    predicate.accept(visitor);
    return visitor.stack.pop();
  }

  @Override
  public void method(Set<HttpMethod> methods) {
    stack.push(
        List.of(
            new Way(
                HttpMethods.STANDARD.stream()
                    .filter(name -> methods.contains(HttpMethod.valueOf(name)))
                    .toList(),
                null,
                List.of())));
  }

  @Override
  public void path(String pattern) {
    stack.push(List.of(new Way(HttpMethods.STANDARD, pattern, List.of())));
  }

  @Override
  public void pathExtension(String extension) {
    stack.push(
        List.of(
            Way.when(
                "extension " + (extension.contains("$$Lambda") ? "of some kind" : extension))));
  }

  @Override
  public void header(String name, String value) {
    stack.push(List.of(Way.when("headers " + name + "=" + value)));
  }

  @Override
  public void param(String name, String value) {
    stack.push(List.of(Way.when("params " + name + (value == null ? "" : "=" + value))));
  }

  /** Spring 7's visitor has this too. */
  public void version(String version) {
    stack.push(List.of(Way.when("version " + version)));
  }

  @Override
  public void unknown(RequestPredicate predicate) {
    Way way = Way.when("condition " + Unknowns.nameOf(predicate.getClass()));
    stack.push(
        List.of(
            GraphQlRoutes.isOne(predicate)
                ? new Way(
                    GraphQlRoutes.methodsOf(predicate),
                    GraphQlRoutes.pathOf(predicate),
                    way.conditions)
                : way));
  }

  @Override
  public void endAnd() {
    List<Way> right = stack.pop();
    stack.push(stack.pop().stream().flatMap(left -> right.stream().map(left::and)).toList());
  }

  @Override
  public void endOr() {
    List<Way> right = stack.pop();
    stack.push(Stream.concat(stack.pop().stream(), right.stream()).toList());
  }

  @Override
  public void endNegate() {
    stack.push(
        List.of(
            Way.when(
                stack.pop().stream()
                    .map(Way::describe)
                    .collect(Collectors.joining(" or ", "not (", ")")))));
  }

  @Override
  public void startAnd() {}

  @Override
  public void and() {}

  @Override
  public void startOr() {}

  @Override
  public void or() {}

  @Override
  public void startNegate() {}
}
