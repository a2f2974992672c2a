package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.annotations.internal.HttpMethods;
import java.util.List;

/** Spring GraphQL's route predicates do not show themselves to a visitor. */
public final class GraphQlRoutes {
  private GraphQlRoutes() {}

  public static boolean isOne(Object predicate) {
    return predicate.getClass().getName().startsWith("org.springframework.graphql.server.webmvc.")
        && Fields.has(predicate, "pattern");
  }

  public static String pathOf(Object predicate) {
    return Fields.get(predicate, "pattern").toString();
  }

  public static List<String> methodsOf(Object predicate) {
    List<String> named =
        Fields.has(predicate, "methods")
            ? Fields.list(predicate, "methods").stream().map(Object::toString).toList()
            : List.of("POST");
    return HttpMethods.STANDARD.stream().filter(named::contains).toList();
  }
}
