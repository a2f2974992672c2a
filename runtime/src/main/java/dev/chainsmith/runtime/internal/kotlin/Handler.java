package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A handler among the application's classes.
 *
 * @param steps the methods that run, its own last; any before it are locators
 * @param paths empty for Spring MVC, whose handlers the Spring integration judges
 * @param methods empty for all
 */
record Handler(List<Step> steps, List<Template> paths, List<String> methods) {
  /** A method of a class, or the class as a whole if that is null. */
  record Step(Hierarchy owner, Hierarchy.@Nullable Overrides method) {
    String key() {
      return Seen.key(
          owner.type.getName(), method == null ? "" : method.implementation().getName());
    }

    boolean carries(String annotation) {
      return Stream.<AnnotatedElement>concat(
              owner.types.stream(), method == null ? Stream.of() : method.declarations().stream())
          .anyMatch(element -> Annotations.has(element, annotation));
    }

    /** Tells overloads apart. */
    String signature() {
      return method == null ? "" : method.implementation().toString();
    }
  }

  Step last() {
    return steps.get(steps.size() - 1);
  }

  String label() {
    Hierarchy.Overrides method = last().method();
    return last().owner().type.getName()
        + (method == null ? "" : "." + Seen.asWritten(method.implementation().getName()) + "()");
  }
}
