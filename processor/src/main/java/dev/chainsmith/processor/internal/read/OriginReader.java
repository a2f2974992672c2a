package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Origin;
import dev.chainsmith.processor.internal.model.Site;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Checks that a class or method can supply a filter or matcher, and works out how. */
final class OriginReader {
  private static final String FILTER = "jakarta.servlet.Filter";
  private static final String MATCHER = "dev.chainsmith.runtime.RequestMatcher";
  private static final String BEAN = "org.springframework.context.annotation.Bean";
  private static final JavaType FILTER_TYPE = new JavaType("jakarta.servlet", List.of("Filter"), 0);

  private final Elements elements;
  private final Visibility visibility;
  private final List<Finding> findings;
  private final Supertypes supertypes = new Supertypes();

  OriginReader(Elements elements, Visibility visibility, List<Finding> findings) {
    this.elements = elements;
    this.visibility = visibility;
    this.findings = findings;
  }

  /** A member's class, or the one that its method is declared to return. */
  static @Nullable TypeElement typeOf(Element member) {
    return member instanceof ExecutableElement method
        ? ElementQueries.erasure(method.getReturnType())
        : (TypeElement) member;
  }

  /** The names of a member's type and supertypes. */
  Set<String> typesOf(Element member) {
    TypeElement type = typeOf(member);
    return type == null ? Set.of() : supertypes.of(type).names();
  }

  Origin ofMember(AnnotationUse use) {
    Complaints complaints = new Complaints(Key.INVALID_MEMBER, use.site, use.element);
    if (use.element instanceof ExecutableElement method) {
      return ofMethod(method, complaints);
    }
    TypeElement type = (TypeElement) use.element;
    if (type.getKind() == ElementKind.ENUM
        || type.getKind().isInterface()
        || type.getModifiers().contains(Modifier.ABSTRACT)) {
      complaints.add(
          type.getKind() == ElementKind.ENUM
              ? "is an enum."
              : "is abstract, so there is no instance to run.",
          "put @ChainMember on a concrete class, or on a static method that returns the instance.");
    } else {
      checkIsA(type, FILTER, "", complaints);
    }
    if (ElementQueries.hasAnnotation(type, "jakarta.servlet.annotation.WebFilter")) {
      complaints.add(
          "is also a @WebFilter, so the container would run it a second time.",
          "remove @WebFilter.");
    }
    return ofClass(type, complaints);
  }

  Origin ofMatcher(TypeElement type, Site site) {
    Complaints complaints = new Complaints(Key.INVALID_DECLARATION, site, type);
    checkIsA(type, MATCHER, "", complaints);
    return ofClass(type, complaints);
  }

  private Origin ofClass(TypeElement type, Complaints complaints) {
    if (isInner(type)) {
      complaints.add("is an inner class, which needs an enclosing instance.", "make it static.");
    }
    checkVisible(type, complaints);
    Set<String> warnings = visibility.warningsOnUse(type);
    Origin.Creation creation = Origin.Creation.IMPOSSIBLE;
    for (ExecutableElement constructor : ElementFilter.constructorsIn(type.getEnclosedElements())) {
      if (constructor.getParameters().isEmpty()
          && visibility.canUse(constructor)
          && !type.getModifiers().contains(Modifier.ABSTRACT)) {
        creation = creationBy(constructor);
        warnings = visibility.warningsOnUse(constructor);
      }
    }
    return new Origin(ElementQueries.javaType(type), null, creation, warnings);
  }

  private Origin ofMethod(ExecutableElement method, Complaints complaints) {
    boolean isStatic = method.getModifiers().contains(Modifier.STATIC);
    boolean isBean = isBean(method);
    if (!isBean && !isStatic) {
      complaints.add(
          "is neither static nor a Spring @Bean method.",
          isSecurityChain(method) ? "make it a @Bean method." : "make it static.");
    } else if (!isBean) {
      checkVisible(method, complaints);
    }
    TypeElement returned = ElementQueries.erasure(method.getReturnType());
    if (returned == null) {
      complaints.add(
          "returns " + method.getReturnType() + ", not a filter.", "return a " + FILTER + ".");
    } else if (isSecurityChain(method)) {
      if (!isBean && isStatic) {
        complaints.add(
            "returns a SecurityFilterChain, which Spring Security takes only from a bean.",
            "make it a @Bean method.");
      }
      // Outside Spring, whoever calls the generated class passes a filter in its place.
      return new Origin(
          FILTER_TYPE, methodOf(method, isBean), Origin.Creation.IMPOSSIBLE, Set.of());
    } else {
      checkIsA(returned, FILTER, "returns " + returned.getSimpleName() + ", which ", complaints);
    }
    boolean callable = isStatic && method.getParameters().isEmpty() && visibility.canUse(method);
    Set<String> warnings =
        new TreeSet<>(callable || !isBean ? visibility.warningsOnUse(method) : Set.of());
    JavaType type = FILTER_TYPE;
    if (returned != null && visibility.canUse(returned) && !isInner(returned)) {
      type = ElementQueries.javaType(returned);
      warnings.addAll(visibility.warningsOnUse(returned));
    }
    return new Origin(
        type,
        methodOf(method, isBean),
        callable ? creationBy(method) : Origin.Creation.IMPOSSIBLE,
        Set.copyOf(warnings));
  }

  boolean isSecurityChain(Element member) {
    return typesOf(member).contains(Member.SECURITY_CHAIN);
  }

  private static Origin.Method methodOf(ExecutableElement method, boolean isBean) {
    return new Origin.Method(
        ElementQueries.javaType(ElementQueries.typeOf(method)),
        method.getSimpleName().toString(),
        ElementQueries.parameterTypes(method),
        isBean);
  }

  private static boolean isBean(ExecutableElement method) {
    return ElementQueries.hasAnnotation(method, BEAN)
        || method.getAnnotationMirrors().stream()
            .anyMatch(
                mirror ->
                    ElementQueries.hasAnnotation(mirror.getAnnotationType().asElement(), BEAN));
  }

  private static boolean isInner(TypeElement type) {
    return type.getNestingKind().isNested()
        && type.getKind() == ElementKind.CLASS
        && !type.getModifiers().contains(Modifier.STATIC);
  }

  private void checkIsA(TypeElement type, String wanted, String lead, Complaints complaints) {
    Supertypes.Known known = supertypes.of(type);
    if (!known.missing().isEmpty()) {
      complaints.add(
          lead + "depends on " + known.missing().get(0) + ", which cannot be found.",
          "correct the name, or put the jar that has it on the compile class path.");
    } else if (!known.names().contains(wanted)) {
      String fix = "implement " + wanted + ".";
      if (known.names().contains("javax.servlet.Filter")) {
        fix = "move it from javax.servlet to jakarta.servlet.";
      } else if (known.names().contains("org.springframework.boot.web.servlet.RegistrationBean")) {
        fix = "return the filter itself; Chainsmith takes the place of the registration.";
      } else if (known.names().contains(Member.SECURITY_CHAIN) && wanted.equals(FILTER)) {
        fix = "put @ChainMember on a @Bean method that returns it.";
      } else if (known.names().contains("dev.chainsmith.runtime.SecurityFilterChain")) {
        fix =
            "if Spring Security's type of that name is meant, import "
                + Member.SECURITY_CHAIN
                + ".";
      } else if (!lead.isEmpty()) {
        fix = "declare a filter's type as its return type.";
      }
      complaints.add(lead + "is not a " + wanted + ".", fix);
    }
  }

  private void checkVisible(Element element, Complaints complaints) {
    if (!visibility.canUse(element)) {
      complaints.add(
          "is not accessible from the generated class, " + visibility.generatedClass() + ".",
          "make it and the classes around it public, in an exported package"
              + (isPrivate(element)
                  ? "."
                  : ", or move the generated class next to it with @ChainConfig."));
    }
  }

  private static boolean isPrivate(Element element) {
    return element.getModifiers().contains(Modifier.PRIVATE)
        || ElementQueries.nesting(ElementQueries.typeOf(element)).stream()
            .anyMatch(type -> type.getModifiers().contains(Modifier.PRIVATE));
  }

  private Origin.Creation creationBy(ExecutableElement executable) {
    Origin.Creation creation = Origin.Creation.PLAIN;
    for (TypeMirror thrown : executable.getThrownTypes()) {
      TypeElement type =
          Objects.requireNonNullElse(
              ElementQueries.erasure(thrown), elements.getTypeElement("java.lang.Throwable"));
      Set<String> names = supertypes.of(type).names();
      if (names.contains("java.lang.RuntimeException") || names.contains("java.lang.Error")) {
        continue;
      }
      if (!names.contains("java.lang.Exception")) {
        return Origin.Creation.THROWS_THROWABLE;
      }
      creation = Origin.Creation.THROWS_EXCEPTION;
    }
    return creation;
  }

  /** Findings about one element. */
  private final class Complaints {
    private final Key key;
    private final Site site;
    private final Element element;

    Complaints(Key key, Site site, Element element) {
      this.key = key;
      this.site = site;
      this.element = element;
    }

    void add(String cause, String fix) {
      findings.add(key.at(site, ElementQueries.describe(element) + " " + cause).fix(fix));
    }
  }
}
