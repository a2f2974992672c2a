package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.processor.internal.model.JavaType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/** Small questions about elements, answered alike for every compiler. */
public final class ElementQueries {
  private ElementQueries() {}

  /** The element itself if it is a type, or else the type that declares it. */
  public static TypeElement typeOf(Element element) {
    return element instanceof TypeElement type
        ? type
        : typeOf(Objects.requireNonNull(element.getEnclosingElement()));
  }

  /** A type and those around it, from the inside out. */
  public static List<TypeElement> nesting(TypeElement type) {
    List<TypeElement> nesting = new ArrayList<>(2);
    for (Element each = type;
        each instanceof TypeElement outer;
        each = each.getEnclosingElement()) {
      nesting.add(outer);
    }
    return nesting;
  }

  public static TypeElement topLevel(Element element) {
    List<TypeElement> nesting = nesting(typeOf(element));
    return nesting.get(nesting.size() - 1);
  }

  public static String packageOf(Element element) {
    return topLevel(element).getEnclosingElement() instanceof PackageElement enclosing
        ? enclosing.getQualifiedName().toString()
        : "";
  }

  public static JavaType javaType(TypeElement type) {
    List<String> names = new ArrayList<>(2);
    nesting(type).forEach(each -> names.add(0, each.getSimpleName().toString()));
    return new JavaType(packageOf(type), List.copyOf(names), type.getTypeParameters().size());
  }

  /** Unique among types and methods. */
  public static String key(Element element) {
    String type = typeOf(element).getQualifiedName().toString();
    return element instanceof ExecutableElement method
        ? type + "#" + method.getSimpleName() + parameterTypes(method)
        : type;
  }

  public static String describe(Element element) {
    String type = typeOf(element).getQualifiedName().toString();
    return element instanceof ExecutableElement
        ? type + "." + Seen.asWritten(element.getSimpleName().toString()) + "()"
        : type;
  }

  public static List<String> parameterTypes(ExecutableElement method) {
    return method.getParameters().stream()
        .map(parameter -> erasedName(parameter.asType()))
        .toList();
  }

  public static String erasedName(TypeMirror type) {
    TypeElement erased = erasure(type);
    if (erased != null) {
      return javaType(erased).binaryName();
    }
    return type.getKind() == TypeKind.ARRAY
        ? erasedName(((ArrayType) type).getComponentType()) + "[]"
        : type.getKind().name().toLowerCase(Locale.ROOT);
  }

  /** The class or interface that a type erases to, if it does. */
  public static @Nullable TypeElement erasure(TypeMirror type) {
    return switch (type.getKind()) {
      case DECLARED, ERROR -> (TypeElement) ((DeclaredType) type).asElement();
      case TYPEVAR -> erasure(((TypeVariable) type).getUpperBound());
      case INTERSECTION -> erasure(((IntersectionType) type).getBounds().get(0));
      default -> null;
    };
  }

  public static boolean isMissing(TypeMirror type) {
    if (type.getKind() != TypeKind.DECLARED) {
      return type.getKind() == TypeKind.ERROR;
    }
    // A class file's reference looks sound until the compiler is made to load what it refers to.
    Element element = ((DeclaredType) type).asElement();
    return element.getKind() == ElementKind.OTHER || element.asType().getKind() == TypeKind.ERROR;
  }

  public static boolean isKotlin(TypeElement type) {
    return hasAnnotation(type, "kotlin.Metadata");
  }

  public static boolean hasAnnotation(Element element, String qualifiedName) {
    return annotation(element, qualifiedName) != null;
  }

  /** The annotation that is written on the element itself. */
  public static @Nullable AnnotationMirror annotation(Element element, String qualifiedName) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (AnnotationKind.nameOf(mirror).equals(qualifiedName)) {
        return mirror;
      }
    }
    return null;
  }
}
