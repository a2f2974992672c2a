package dev.chainsmith.processor.internal.model;

import java.util.List;
import java.util.NavigableMap;
import java.util.Set;

/**
 * A filter with all its {@code @ChainMember}s.
 *
 * @param types the qualified names of its type and all supertypes
 * @param placeholders whether Spring resolves the values of its init parameters
 */
public record Member(
    Component component,
    Set<String> types,
    boolean optional,
    NavigableMap<String, String> initParams,
    boolean placeholders,
    List<Membership> memberships) {

  /** A member whose init parameters reach it as they are written. */
  public Member(
      Component component,
      Set<String> types,
      boolean optional,
      NavigableMap<String, String> initParams,
      List<Membership> memberships) {
    this(component, types, optional, initParams, false, memberships);
  }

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
