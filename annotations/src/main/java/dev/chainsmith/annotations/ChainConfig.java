package dev.chainsmith.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Settings for all chains, at most one a compilation. The generated class goes into the package of
 * the annotated type.
 *
 * <pre>
 * &#64;ChainConfig(include = LibraryRoutes.class, denyUnmatched = true)
 * class Routes {}
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface ChainConfig {
  /** The simple name of the generated class. */
  String name() default "FilterChainConfiguration";

  /**
   * Classes from other jars whose members, chains, requirements and endpoints join these. Their
   * nested classes and their own {@code include} are followed; their other settings are not taken
   * over.
   */
  Class<?>[] include() default {};

  /** Whether a client's request that matches no chain gets a 403. By default it passes. */
  boolean denyUnmatched() default false;

  /** Whether patterns match paths in any letter case. */
  boolean ignoreCase() default false;

  /** Whether {@code /a} and {@code /a/} are different paths. */
  boolean strictTrailingSlash() default false;

  /**
   * Classes or supertypes of members. The build must prove that every endpoint is behind at least
   * one such member, unless it is {@link Unguarded}.
   */
  Class<?>[] guards() default {};

  /**
   * Patterns that need no guard, for handlers whose source is not yours, such as Actuator's. They
   * excuse a handler only if its whole mapping lies within them, and never one that the build sees.
   */
  String[] unguarded() default {};

  /**
   * The prefixes of the framework's servlet, such as {@code spring.mvc.servlet.path}. Each goes
   * before a handler's own {@link MountedAt}.
   */
  String[] mountedAt() default {};
}
