package dev.chainsmith.runtime.internal.access.rules;

import java.lang.reflect.AnnotatedElement;
import java.util.EnumSet;
import java.util.Set;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/** The annotations that ask for a check, found by name and without Spring Security's own search. */
enum SecurityAnnotation {
  PRE_AUTHORIZE(Fields.SECURITY + "access.prepost.PreAuthorize", ""),
  POST_AUTHORIZE(Fields.SECURITY + "access.prepost.PostAuthorize", ""),
  PRE_FILTER(Fields.SECURITY + "access.prepost.PreFilter", ""),
  POST_FILTER(Fields.SECURITY + "access.prepost.PostFilter", ""),
  SECURED(Fields.SECURITY + "access.annotation.Secured", "(securedEnabled = true)"),
  ROLES_ALLOWED("jakarta.annotation.security.RolesAllowed", "(jsr250Enabled = true)"),
  DENY_ALL("jakarta.annotation.security.DenyAll", "(jsr250Enabled = true)");

  final String type;

  /** The annotation that turns its kind of method security on. */
  final String enabler;

  SecurityAnnotation(String type, String setting) {
    this.type = type;
    enabler = "@EnableMethodSecurity" + setting;
  }

  /** Those on a method or a class, on what it overrides or extends, and on their annotations. */
  static Set<SecurityAnnotation> on(AnnotatedElement element) {
    Set<SecurityAnnotation> found = EnumSet.noneOf(SecurityAnnotation.class);
    for (MergedAnnotation<?> annotation :
        MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY)) {
      for (SecurityAnnotation each : values()) {
        if (each.type.equals(annotation.getType().getName())) {
          found.add(each);
        }
      }
    }
    return found;
  }

  @Override
  public String toString() {
    return "@" + type.substring(type.lastIndexOf('.') + 1);
  }
}
