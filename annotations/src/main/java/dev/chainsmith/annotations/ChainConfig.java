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
   * Classes from other jars whose members, chains and requirements join these. Their nested classes
   * and their own {@code include} are followed; their other settings are not taken over.
   */
  Class<?>[] include() default {};

  /** Whether a client's request that matches no chain gets a 403. By default it passes. */
  boolean denyUnmatched() default false;

  /** Whether patterns match paths in any letter case. */
  boolean ignoreCase() default false;

  /** Whether {@code /a} and {@code /a/} are different paths. */
  boolean strictTrailingSlash() default false;
}
