package dev.chainsmith.processor.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/** Finds all that a type is. */
public final class Supertypes {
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
    for (TypeElement supertype : directlyAbove(type)) {
      Known inherited = of(supertype);
      names.addAll(inherited.names);
      missing.addAll(inherited.missing);
    }
    return new Known(Collections.unmodifiableSet(names), List.copyOf(missing));
  }

  /**
   * The type, then its interfaces with theirs, then its superclass likewise, which is the order in
   * which Spring looks for an annotation. The JDK's types are left out; missing ones are not.
   */
  public static List<TypeElement> inSearchOrder(TypeElement type) {
    Set<TypeElement> found = new LinkedHashSet<>();
    collect(List.of(type), each -> true, found);
    return List.copyOf(found);
  }

  /** The same without the type itself and the missing ones, and only as far up as they count. */
  static List<TypeElement> above(TypeElement type, Predicate<TypeElement> counts) {
    Set<TypeElement> found = new LinkedHashSet<>();
    collect(
        directlyAbove(type),
        base -> !base.equals(type) && !ElementQueries.isMissing(base.asType()) && counts.test(base),
        found);
    return List.copyOf(found);
  }

  private static void collect(
      List<TypeElement> types, Predicate<TypeElement> counts, Set<TypeElement> found) {
    for (TypeElement type : types) {
      if (!type.getQualifiedName().toString().startsWith("java.")
          && counts.test(type)
          && found.add(type)) {
        collect(directlyAbove(type), counts, found);
      }
    }
  }

  private static List<TypeElement> directlyAbove(TypeElement type) {
    List<TypeMirror> written = new ArrayList<>(type.getInterfaces());
    written.add(type.getSuperclass());
    List<TypeElement> direct = new ArrayList<>(written.size());
    for (TypeMirror supertype : written) {
      TypeElement erased = ElementQueries.erasure(supertype);
      if (erased != null) {
        direct.add(erased);
      }
    }
    return direct;
  }
}
