package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.Behind;
import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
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
public record Handler(List<Step> steps, List<Template> paths, List<String> methods) {
  /** A method of a class, or the class as a whole if that is null. */
  public record Step(Hierarchy owner, Hierarchy.@Nullable Overrides method) {
    public Class<?> type() {
      return owner.type;
    }

    public @Nullable Method implementation() {
      return method == null ? null : method.implementation();
    }

    String key() {
      return Seen.key(
          owner.type.getName(), method == null ? "" : method.implementation().getName());
    }

    boolean carries(String annotation) {
      return Stream.<AnnotatedElement>concat(
              owner.types.stream(), method == null ? Stream.of() : method.all())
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

  public boolean isResource() {
    return steps.get(0).owner().nearest(Handlers.PATH).isPresent();
  }

  /** Pattern entries that take at least its requests. */
  public List<String> entries() {
    List<String> starts =
        methods.isEmpty() || !hasStandardMethods()
            ? List.of("")
            : methods.stream().map(method -> method + " ").toList();
    return starts.stream()
        .flatMap(start -> paths.stream().map(path -> start + path.pattern()))
        .distinct()
        .toList();
  }

  public boolean hasExactEntries() {
    return hasStandardMethods() && paths.stream().allMatch(Template::hasExactPattern);
  }

  private boolean hasStandardMethods() {
    return HttpMethods.STANDARD.containsAll(methods);
  }

  /** Whether it has a claim only from a declaration that not even javac's pass connects with it. */
  boolean inheritsAConcealedClaim() {
    for (Step step : steps) {
      Hierarchy.Overrides method = step.method();
      if (method != null
          && !claimsOn(Stream.concat(Stream.of(method.implementation()), method.readable()))
              .containsAll(claimsOn(method.all()))) {
        return true;
      }
    }
    return false;
  }

  private static List<Behind> claimsOn(Stream<Method> methods) {
    return methods.flatMap(method -> Annotations.find(method, Behind.class).stream()).toList();
  }

  String label() {
    Hierarchy.Overrides method = last().method();
    return last().owner().type.getName()
        + (method == null ? "" : "." + Seen.asWritten(method.implementation().getName()) + "()");
  }
}
