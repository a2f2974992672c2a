package dev.chainsmith.processor.internal.read;

import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Chainsmith's annotations. They are known by name, as their jar is not on the processor path. */
public enum AnnotationKind {
  MEMBER("ChainMember"),
  CHAIN("Chain"),
  REQUIREMENT("RequireFilter"),
  CONFIG("ChainConfig");

  public static final String PACKAGE = "dev.chainsmith.annotations.";

  public final String simpleName;

  AnnotationKind(String simpleName) {
    this.simpleName = simpleName;
  }

  public static String nameOf(AnnotationMirror mirror) {
    return ((TypeElement) mirror.getAnnotationType().asElement()).getQualifiedName().toString();
  }

  /** The kind of an annotation, or of the repeats that it holds. */
  public static @Nullable AnnotationKind of(String qualifiedName) {
    if (qualifiedName.startsWith(PACKAGE)) {
      String name = qualifiedName.substring(PACKAGE.length());
      for (AnnotationKind kind : values()) {
        if (name.equals(kind.simpleName) || name.equals(kind.simpleName + ".List")) {
          return kind;
        }
      }
    }
    return null;
  }

  /** Of a type, its methods and its nested types, those that carry any of the annotations. */
  public static List<Element> annotatedWithin(TypeElement type) {
    List<Element> annotated = new ArrayList<>();
    collect(type, annotated);
    return annotated;
  }

  private static void collect(Element element, List<Element> annotated) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (of(nameOf(mirror)) != null) {
        annotated.add(element);
        break;
      }
    }
    if (element instanceof TypeElement) {
      for (Element enclosed : element.getEnclosedElements()) {
        if (enclosed instanceof TypeElement || enclosed.getKind() == ElementKind.METHOD) {
          collect(enclosed, annotated);
        }
      }
    }
  }
}
