package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.read.ElementQueries;
import dev.chainsmith.processor.internal.read.Supertypes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** A class with all that it inherits. */
final class Hierarchy {
  /**
   * One of the class's methods.
   *
   * @param implementation the declaration that runs
   * @param declarations that and all which it overrides, in the order in which Spring searches them
   */
  record Method(ExecutableElement implementation, List<ExecutableElement> declarations) {}

  final TypeElement type;

  /** The class and its supertypes, in the order of {@link Supertypes#inSearchOrder}. */
  final List<TypeElement> types;

  Hierarchy(TypeElement type) {
    this.type = type;
    types = Supertypes.inSearchOrder(type);
  }

  boolean isConcrete() {
    return type.getKind().isClass() && !type.getModifiers().contains(Modifier.ABSTRACT);
  }

  /** In the order of their signatures, which is the same from source and from class files. */
  List<Method> methods(Types typeUtils) {
    Map<String, List<ExecutableElement>> bySignature = new TreeMap<>();
    for (TypeElement owner : types) {
      for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        bySignature
            .computeIfAbsent(signature(method, owner, typeUtils), unused -> new ArrayList<>(1))
            .add(method);
      }
    }
    return bySignature.values().stream().map(Hierarchy::methodOf).toList();
  }

  private String signature(ExecutableElement method, TypeElement owner, Types typeUtils) {
    List<String> parameters =
        owner.equals(type) || owner.getTypeParameters().isEmpty()
            ? ElementQueries.parameterTypes(method)
            : ((ExecutableType) typeUtils.asMemberOf((DeclaredType) type.asType(), method))
                .getParameterTypes().stream().map(ElementQueries::erasedName).toList();
    boolean overridable = !method.getModifiers().contains(Modifier.PRIVATE);
    return method.getSimpleName()
        + " "
        + parameters
        + (overridable ? "" : owner.getQualifiedName());
  }

  private static Method methodOf(List<ExecutableElement> declarations) {
    if (declarations.size() == 1) {
      return new Method(declarations.get(0), declarations);
    }
    ExecutableElement implementation = declarations.get(0);
    for (ExecutableElement other : declarations) {
      if (ElementQueries.typeOf(implementation).getKind().isInterface()
          && (ElementQueries.typeOf(other).getKind().isClass()
              || isSeenFrom(other, implementation))) {
        implementation = other;
      }
    }
    List<TypeElement> searched = Supertypes.inSearchOrder(ElementQueries.typeOf(implementation));
    List<ExecutableElement> ordered = new ArrayList<>(declarations);
    ordered.sort(
        Comparator.comparingInt(
            each ->
                searched.contains(ElementQueries.typeOf(each))
                    ? searched.indexOf(ElementQueries.typeOf(each))
                    : searched.size()));
    return new Method(implementation, List.copyOf(ordered));
  }

  /** Whether the type that declares an element is, or inherits from, that of another. */
  static boolean isSeenFrom(Element lower, Element upper) {
    return lower.equals(upper)
        || Supertypes.inSearchOrder(ElementQueries.typeOf(lower))
            .contains(ElementQueries.typeOf(upper));
  }
}
