package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * Warns of an {@code @Unguarded} that surely counts for nothing. Any other class or method may be a
 * servlet or handler that code registers, and the checks at run time honour it there.
 */
final class IdleWaivers {
  private static final String SPRING = "org.springframework.";

  /** What a framework serves through a handler of its own, and an entry that would open that. */
  private record Shared(List<String> annotations, String what, String entry) {}

  private static final List<Shared> SHARED =
      List.of(
          new Shared(
              List.of(
                  SPRING + "graphql.data.method.annotation.SchemaMapping",
                  SPRING + "graphql.data.method.annotation.BatchMapping"),
              "all of GraphQL",
              "/graphql"),
          new Shared(
              List.of(
                  SPRING + "messaging.handler.annotation.MessageMapping",
                  SPRING + "messaging.simp.annotation.SubscribeMapping"),
              "the whole socket",
              "/ws/**"),
          new Shared(
              List.of(
                  SPRING + "boot.actuate.endpoint.annotation.ReadOperation",
                  SPRING + "boot.actuate.endpoint.annotation.WriteOperation",
                  SPRING + "boot.actuate.endpoint.annotation.DeleteOperation"),
              "this Actuator endpoint",
              "/actuator/info"));

  private final Annotations annotations;

  IdleWaivers(Annotations annotations) {
    this.annotations = annotations;
  }

  /**
   * The warning for a class or method that has the annotation, and is no handler of the build's.
   */
  Optional<Finding> of(Element element, Supplier<Site> site) {
    for (Shared shared : SHARED) {
      if (HandlerClaims.withMethods(element)
          .anyMatch(
              each -> shared.annotations.stream().anyMatch(name -> annotations.has(each, name)))) {
        return servedBySpring(element, site, shared.what, shared.entry);
      }
    }
    if (isRepository(ElementQueries.typeOf(element))) {
      return servedBySpring(element, site, "this repository", "GET /books/**");
    }
    if (annotations.has(element, SPRING + "context.annotation.Bean")) {
      return warning(
          element,
          site,
          "it does not pass to the bean that the method returns.",
          entryFor("what that bean serves", "/status"));
    }
    return element.getModifiers().contains(Modifier.ABSTRACT) || element.getKind().isInterface()
        ? warning(
            element,
            site,
            "it is not inherited.",
            "move it to the handler's own class, or to the method that runs.")
        : Optional.empty();
  }

  private boolean isRepository(TypeElement type) {
    return annotations.has(type, SPRING + "data.repository.RepositoryDefinition")
        || new Hierarchy(type)
            .types.stream()
                .anyMatch(
                    each ->
                        each.getQualifiedName()
                            .contentEquals(SPRING + "data.repository.Repository"));
  }

  private static Optional<Finding> servedBySpring(
      Element element, Supplier<Site> site, String what, String entry) {
    return warning(
        element, site, "its requests go to a handler of Spring's own.", entryFor(what, entry));
  }

  private static String entryFor(String what, String entry) {
    return "remove it. To open "
        + what
        + ", list its path in @ChainConfig, as in unguarded = \""
        + entry
        + "\".";
  }

  private static Optional<Finding> warning(
      Element element, Supplier<Site> site, String why, String fix) {
    return Optional.of(
        Key.SUSPICIOUS_DECLARATION
            .at(
                site.get(),
                "The @Unguarded on "
                    + ElementQueries.describe(element)
                    + " counts for nothing: "
                    + why)
            .fix(fix));
  }
}
