package dev.chainsmith.processor.internal.model;

import java.util.List;

/**
 * What is claimed of the handlers. There are no endpoints unless {@code guards} or {@code @Behind}
 * is used.
 *
 * @param unguarded the patterns that excuse handlers which the build does not see
 * @param controllers the Spring MVC classes whose endpoints were read
 */
public record EndpointClaims(
    List<JavaType> guards,
    List<PatternUse> unguarded,
    List<Endpoint> endpoints,
    List<JavaType> controllers) {
  public static final EndpointClaims NONE =
      new EndpointClaims(List.of(), List.of(), List.of(), List.of());
}
