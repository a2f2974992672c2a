package dev.chainsmith.processor.internal.model;

import java.util.List;
import java.util.NavigableMap;
import java.util.Set;

/**
 * A filter with all its {@code @ChainMember}s.
 *
 * @param types the qualified names of its type and all supertypes
 */
public record Member(
    Component component,
    Set<String> types,
    boolean optional,
    NavigableMap<String, String> initParams,
    List<Membership> memberships) {

  public static final String SECURITY_CHAIN =
      "org.springframework.security.web.SecurityFilterChain";

  /** Whether it is a chain of Spring Security's, with rules inside that no proof can see. */
  public boolean isSecurityChain() {
    return types.contains(SECURITY_CHAIN);
  }

  public String name() {
    return component.name();
  }

  public String label() {
    return component.label();
  }

  public boolean isA(JavaType type) {
    return types.contains(type.qualifiedName());
  }
}
