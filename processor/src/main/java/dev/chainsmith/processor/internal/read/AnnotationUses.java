package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.endpoints.EndpointReader;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Gathers the annotations of the application and of all that it includes, and numbers them. */
final class AnnotationUses {
  private final List<AnnotationUse> all = new ArrayList<>();
  private final Set<String> visited = new HashSet<>();
  private final List<TypeElement> included = new ArrayList<>();
  private final Map<TypeElement, Site> includeSites = new HashMap<>();
  private final List<Finding> findings;
  private boolean readable = true;

  AnnotationUses(List<TypeElement> ownTypes, List<Finding> findings) {
    this.findings = findings;
    for (TypeElement type : ownTypes) {
      annotatedWithin(type).forEach(element -> add(element, null));
    }
    // The list grows as libraries are found, and their own includes are then reached as well.
    for (int i = 0; i < all.size(); i++) {
      AnnotationUse use = all.get(i);
      if (!use.checkValues(findings)) {
        readable = false;
      } else if (use.kind == AnnotationKind.CONFIG) {
        include(use);
      }
    }
    if (readable) {
      InheritedDeclarations inheritance =
          new InheritedDeclarations(
              element -> visited.contains(ElementQueries.key(element)), findings);
      for (AnnotationUse use : all) {
        readable &= inheritance.check(use);
      }
    }
  }

  /** Whether every declaration and value could be read. If not, no check could be trusted. */
  boolean areReadable() {
    return readable;
  }

  /** The top-level types that any annotation was read from. */
  Set<String> topLevelNames() {
    Set<String> names = new HashSet<>();
    all.forEach(
        use -> names.add(ElementQueries.topLevel(use.element).getQualifiedName().toString()));
    return names;
  }

  List<AnnotationUse> all() {
    return all;
  }

  /** The types that any {@code include} names. */
  List<TypeElement> included() {
    return included;
  }

  /**
   * Numbers one more place for findings: an annotation of any kind or, if that is null, an element.
   */
  AnnotationUse mark(Element element, @Nullable AnnotationMirror mirror) {
    Site includedAt = null;
    for (TypeElement type : ElementQueries.nesting(ElementQueries.typeOf(element))) {
      includedAt = includeSites.getOrDefault(type, includedAt);
    }
    AnnotationUse use =
        new AnnotationUse(null, element, mirror, 0, Site.of(all.size()), includedAt);
    all.add(use);
    return use;
  }

  @Nullable AnnotationUse at(Site site) {
    return site.annotation() < 0 ? null : all.get(site.annotation());
  }

  /** In the order of their elements' names, which is the same from source and from class files. */
  List<AnnotationUse> ofKind(AnnotationKind kind) {
    Map<String, List<AnnotationUse>> byElement = new TreeMap<>();
    for (AnnotationUse use : all) {
      if (use.kind == kind) {
        byElement
            .computeIfAbsent(ElementQueries.key(use.element), key -> new ArrayList<>(1))
            .add(use);
      }
    }
    List<AnnotationUse> sorted = new ArrayList<>();
    byElement.values().forEach(sorted::addAll);
    return sorted;
  }

  private void include(AnnotationUse config) {
    List<TypeElement> types = config.types("include");
    included.addAll(types);
    for (int i = 0; i < types.size(); i++) {
      Site site = config.site.at("include", i);
      List<Element> annotated = annotatedWithin(types.get(i));
      annotated.forEach(
          element -> add(element, config.includedAt == null ? site : config.includedAt));
      includeSites.putIfAbsent(types.get(i), config.includedAt == null ? site : config.includedAt);
      if (annotated.isEmpty() && !EndpointReader.hasEndpoints(types.get(i))) {
        findings.add(
            Key.INVALID_DECLARATION
                .at(
                    site,
                    types.get(i).getQualifiedName()
                        + " is included, but carries none of Chainsmith's annotations, and has no endpoint.")
                .fix(
                    "include the annotated classes themselves, or a class whose @ChainConfig includes them."));
      }
    }
  }

  /**
   * Kotlin copies a companion's {@code @JvmStatic} method to the outer class; they are one member.
   */
  private static List<Element> annotatedWithin(TypeElement type) {
    List<Element> annotated = AnnotationKind.annotatedWithin(type);
    return annotated.stream()
        .filter(
            element ->
                !(element instanceof ExecutableElement method
                    && !method.getModifiers().contains(Modifier.STATIC)
                    && ElementQueries.hasAnnotation(method, "kotlin.jvm.JvmStatic")
                    && annotated.stream().anyMatch(other -> isStaticCopy(other, method))))
        .toList();
  }

  private static boolean isStaticCopy(Element element, ExecutableElement original) {
    return element instanceof ExecutableElement method
        && method.getModifiers().contains(Modifier.STATIC)
        && ElementQueries.typeOf(method)
            .equals(ElementQueries.typeOf(original).getEnclosingElement())
        && method.getSimpleName().contentEquals(original.getSimpleName())
        && ElementQueries.parameterTypes(method).equals(ElementQueries.parameterTypes(original));
  }

  private void add(Element element, @Nullable Site includedAt) {
    if (!visited.add(ElementQueries.key(element))) {
      return;
    }
    Map<AnnotationKind, Integer> counts = new EnumMap<>(AnnotationKind.class);
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      String name = AnnotationKind.nameOf(mirror);
      AnnotationKind kind = AnnotationKind.of(name);
      if (kind != null) {
        List<AnnotationMirror> repeats =
            name.endsWith(".List")
                ? AnnotationUse.unpack(
                    AnnotationUse.writtenIn(mirror).get("value"), AnnotationMirror.class)
                : List.of(mirror);
        for (AnnotationMirror each : repeats) {
          int repeat = counts.merge(kind, 1, Integer::sum) - 1;
          all.add(new AnnotationUse(kind, element, each, repeat, Site.of(all.size()), includedAt));
        }
      }
    }
  }
}
