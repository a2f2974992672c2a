package dev.chainsmith.processor.internal.read;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Finds what is nested in types, annotated or not: a type that gains an annotation counts too. */
public final class NestedTypes {
  private NestedTypes() {}

  /** The types and all that is nested in them, by name, whether they can be read or not. */
  public static List<TypeElement> withNested(Collection<TypeElement> outer) {
    Map<String, TypeElement> types = new TreeMap<>();
    outer.forEach(type -> collect(type, types));
    return List.copyOf(types.values());
  }

  /** The same without those that the compiler cannot find. */
  static List<TypeElement> readableWithNested(Collection<TypeElement> outer) {
    return withNested(outer).stream()
        .filter(type -> !ElementQueries.isMissing(type.asType()))
        .toList();
  }

  private static void collect(TypeElement type, Map<String, TypeElement> types) {
    if (types.put(ElementQueries.key(type), type) == null) {
      ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> collect(nested, types));
    }
  }
}
