package dev.chainsmith.processor.internal.read;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Finds what is nested in types, annotated or not: a type that gains an annotation counts too. */
final class NestedTypes {
  private NestedTypes() {}

  /** The types and all that is nested in them, by name. */
  static List<TypeElement> withNested(Collection<TypeElement> outer) {
    Map<String, TypeElement> types = new TreeMap<>();
    outer.forEach(type -> collect(type, types));
    return List.copyOf(types.values());
  }

  private static void collect(TypeElement type, Map<String, TypeElement> types) {
    if (!ElementQueries.isMissing(type.asType())
        && types.put(ElementQueries.key(type), type) == null) {
      ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> collect(nested, types));
    }
  }
}
