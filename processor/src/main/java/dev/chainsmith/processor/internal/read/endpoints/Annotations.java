package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.read.AnnotationKind;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds annotations as Spring does: on an element, or on its annotations at any depth. */
final class Annotations {
  /**
   * An annotation that applies to an element.
   *
   * @param holder the element, or the annotation type, on which it is written
   * @param way the annotation types through which it applies, the outermost first
   */
  record Found(Element holder, AnnotationMirror mirror, List<TypeElement> way) {
    List<String> strings(String attribute) {
      return Annotations.strings(mirror, attribute);
    }
  }

  private final Map<Element, Map<String, List<Found>>> byAnnotationType = new HashMap<>();

  static TypeElement typeOf(AnnotationMirror mirror) {
    return (TypeElement) mirror.getAnnotationType().asElement();
  }

  /** The written values of an attribute as texts, with enum constants by name. */
  static List<String> strings(AnnotationMirror mirror, String attribute) {
    return texts(AnnotationUse.writtenIn(mirror).get(attribute));
  }

  static List<String> texts(@Nullable AnnotationValue value) {
    List<String> texts = new ArrayList<>(1);
    for (Object item : AnnotationUse.unpack(value, Object.class)) {
      texts.add(
          item instanceof Element constant ? constant.getSimpleName().toString() : item.toString());
    }
    return texts;
  }

  boolean has(Element element, String name) {
    return !find(element, name).isEmpty();
  }

  List<Found> find(Element element, String name) {
    List<Found> found = new ArrayList<>(0);
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      TypeElement type = typeOf(mirror);
      if (AnnotationKind.nameOf(mirror).equals(name)) {
        found.add(new Found(element, mirror, List.of()));
      }
      found.addAll(within(type, name));
    }
    return found;
  }

  /** Those that an annotation type brings along. */
  List<Found> within(TypeElement annotationType, String name) {
    return byAnnotationType
        .computeIfAbsent(annotationType, unused -> collect(annotationType))
        .getOrDefault(name, List.of());
  }

  private static Map<String, List<Found>> collect(TypeElement annotationType) {
    Map<String, List<Found>> byName = new HashMap<>();
    Set<TypeElement> seen = new HashSet<>(Set.of(annotationType));
    Deque<List<TypeElement>> ways = new ArrayDeque<>(List.of(List.of(annotationType)));
    while (!ways.isEmpty()) {
      List<TypeElement> way = ways.remove();
      TypeElement holder = way.get(way.size() - 1);
      for (AnnotationMirror mirror : holder.getAnnotationMirrors()) {
        String name = AnnotationKind.nameOf(mirror);
        byName
            .computeIfAbsent(name, unused -> new ArrayList<>())
            .add(new Found(holder, mirror, way));
        if (!name.startsWith("java.") && seen.add(typeOf(mirror))) {
          List<TypeElement> longer = new ArrayList<>(way);
          longer.add(typeOf(mirror));
          ways.add(longer);
        }
      }
    }
    return byName;
  }
}
