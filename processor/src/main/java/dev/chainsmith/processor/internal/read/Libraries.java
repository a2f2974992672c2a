package dev.chainsmith.processor.internal.read;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The types outside the application's sources that the chains are read from. */
final class Libraries {
  private Libraries() {}

  /**
   * Each included type and all that is nested in it, annotated or not: one that gains an annotation
   * changes the chains too.
   */
  static List<TypeElement> typesIn(List<TypeElement> included) {
    Map<String, TypeElement> types = new TreeMap<>();
    included.forEach(type -> collect(type, types));
    return List.copyOf(types.values());
  }

  private static void collect(TypeElement type, Map<String, TypeElement> types) {
    if (!Elementary.isMissing(type.asType()) && types.put(Elementary.key(type), type) == null) {
      ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> collect(nested, types));
    }
  }
}
