package dev.chainsmith.processor.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/** Finds all that a type is. */
final class Supertypes {
  /**
   * A type and its supertypes, by name.
   *
   * @param missing those that the compiler could not find
   */
  record Known(Set<String> names, List<String> missing) {}

  private final Map<String, Known> known = new HashMap<>();

  Known of(TypeElement type) {
    String name = type.getQualifiedName().toString();
    // The placeholder ends a cycle of supertypes, which the compiler reports by itself.
    Known found = known.putIfAbsent(name, new Known(Set.of(name), List.of()));
    if (found == null) {
      found =
          ElementQueries.isMissing(type.asType())
              ? new Known(Set.of(name), List.of(name))
              : walk(name, type);
      known.put(name, found);
    }
    return found;
  }

  private Known walk(String name, TypeElement type) {
    Set<String> names = new HashSet<>();
    names.add(name);
    List<String> missing = new ArrayList<>();
    List<TypeMirror> direct = new ArrayList<>(type.getInterfaces());
    direct.add(type.getSuperclass());
    for (TypeMirror supertype : direct) {
      TypeElement element = ElementQueries.erasure(supertype);
      if (element != null) {
        Known inherited = of(element);
        names.addAll(inherited.names);
        missing.addAll(inherited.missing);
      }
    }
    return new Known(Collections.unmodifiableSet(names), List.copyOf(missing));
  }
}
