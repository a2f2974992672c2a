package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * Refuses a supertype's declarations that were not read. Taking them in unasked could open paths,
 * as a chain may be unfiltered, and leaving them out in silence could drop a guard.
 */
final class InheritedDeclarations {
  private final Predicate<Element> wasRead;
  private final List<Finding> findings;
  private final Set<String> refused = new HashSet<>();
  private final Map<String, Optional<Element>> unread = new HashMap<>();

  InheritedDeclarations(Predicate<Element> wasRead, List<Finding> findings) {
    this.wasRead = wasRead;
    this.findings = findings;
  }

  /** Checks the type that an annotation is on or in, and says whether all is well. */
  boolean check(AnnotationUse use) {
    TypeElement heir = ElementQueries.typeOf(use.element);
    // To extend a member is to reuse its code, and to declare anew where that runs.
    Predicate<TypeElement> counts =
        use.kind == AnnotationKind.CONFIG ? base -> true : base -> !isMember(base);
    int before = findings.size();
    for (TypeElement base : Supertypes.above(heir, counts)) {
      String name = ElementQueries.key(base);
      Optional<Element> lost = unread.computeIfAbsent(name, key -> firstUnread(base));
      if (lost.isPresent() && refused.add(name)) {
        findings.add(
            Key.INVALID_DECLARATION
                .at(
                    use.site,
                    ElementQueries.describe(heir)
                        + " inherits from "
                        + name
                        + ", but declarations are not inherited, so those on "
                        + ElementQueries.describe(lost.get())
                        + " would be left out.")
                .fix(
                    "take them in with @ChainConfig(include = "
                        + name
                        + ".class), or do not inherit from it."));
      }
    }
    return findings.size() == before;
  }

  /** A supertype's own {@code @ChainMember} is about instances of that class alone. */
  private Optional<Element> firstUnread(TypeElement base) {
    return AnnotationKind.annotatedWithin(base).stream()
        .filter(element -> !wasRead.test(element))
        .filter(
            element ->
                !element.equals(base)
                    || kindsOn(base).anyMatch(kind -> kind != AnnotationKind.MEMBER))
        .findFirst();
  }

  private static boolean isMember(TypeElement type) {
    return kindsOn(type).anyMatch(kind -> kind == AnnotationKind.MEMBER);
  }

  private static Stream<AnnotationKind> kindsOn(TypeElement type) {
    return type.getAnnotationMirrors().stream()
        .flatMap(mirror -> Stream.ofNullable(AnnotationKind.of(AnnotationKind.nameOf(mirror))));
  }
}
