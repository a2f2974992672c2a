package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.annotations.internal.kotlin.Seen.Fact;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.read.endpoints.HandlerLog;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.TypeElement;

/** Puts down what kapt's stubs showed, for javac's pass and the check at start-up. */
public final class SeenInStubs {
  /** The annotation on the generated class that holds it. */
  public static final String ANNOTATION = "dev.chainsmith.runtime.SeenByKapt";

  private SeenInStubs() {}

  /**
   * All but the table's digest.
   *
   * @param annotated the application's top-level types that have declarations
   * @param shown all its top-level types
   */
  public static Seen of(
      Reading reading,
      Declarations declarations,
      List<TypeElement> annotated,
      List<TypeElement> shown) {
    Seen seen = new Seen();
    shown.stream()
        .filter(ElementQueries::isKotlin)
        .map(type -> type.getQualifiedName().toString())
        .sorted()
        .findFirst()
        .ifPresent(name -> seen.add(Fact.ANCHOR, name));
    seen.addAll(Fact.PACKAGE, shown.stream().map(ElementQueries::packageOf).distinct().toList());
    annotated.forEach(type -> seen.add(Fact.TYPE, type.getQualifiedName().toString()));
    Set<TypeElement> declaring = new LinkedHashSet<>(annotated);
    for (AnnotationUse use : reading.annotations()) {
      if (use.kind != null) {
        declaring.add(ElementQueries.topLevel(use.element));
      }
    }
    for (TypeElement type : declaring) {
      AnnotationKind.annotatedWithin(type)
          .forEach(element -> seen.add(Fact.DECLARED, HandlerLog.keyOf(element)));
    }
    HandlerLog handlers = reading.handlers();
    seen.addAll(Fact.HANDLER, handlers.keys(type -> ElementQueries.javaType(type).binaryName()));
    seen.addAll(Fact.MOUNT, handlers.mounts());
    seen.addAll(
        Fact.UNGUARDED, declarations.claims().unguarded().stream().map(PatternUse::text).toList());
    for (Member member : declarations.members()) {
      seen.add(Fact.MEMBER, member.name() + " " + typesOf(member));
      if (declarations.claims().guards().stream().anyMatch(member::isA)) {
        seen.add(Fact.GUARD, member.name());
      }
    }
    return seen;
  }

  /** Whether a class was generated under kapt. */
  public static boolean areOn(TypeElement type) {
    return ElementQueries.hasAnnotation(type, ANNOTATION);
  }

  /** What a generated class says. */
  public static Seen on(TypeElement generated) {
    AnnotationMirror mirror = ElementQueries.annotation(generated, ANNOTATION);
    return Seen.parse(
        mirror == null
            ? List.of()
            : AnnotationUse.unpack(AnnotationUse.writtenIn(mirror).get("value"), String.class));
  }

  private static String typesOf(Member member) {
    return member.types().stream().sorted().collect(Collectors.joining(" "));
  }
}
