package dev.chainsmith.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares which requests a chain takes. It goes on any type. Only the first chain that matches a
 * request runs.
 *
 * <pre>
 * &#64;Chain(name = "assets", pattern = {"/css/**", "/js/**"}, unfiltered = true)
 * class Routes {}
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Chain.List.class)
public @interface Chain {
  /** The name that members give as {@link ChainMember#chain}. */
  String name();

  /**
   * The paths it takes. Without it, {@code "default"} takes every path, and any other chain the
   * union of its members' patterns.
   */
  String[] pattern() default {};

  /** Paths that go on to later chains. */
  String[] exclude() default {};

  /** The HTTP methods it takes, by default all. {@code GET} brings {@code HEAD}. */
  String[] methods() default {};

  /**
   * {@code RequestMatcher} classes that must all agree as well. Spring Security's {@code
   * SecurityFilterChain} stands for the {@code securityMatcher} of this chain's member of that
   * type.
   */
  Class<?>[] matcher() default {};

  /**
   * Lower is tried first, and a chain with no order written comes after all that have one. Among
   * equals, the narrower chain is tried first.
   */
  int order() default 0;

  /** Whether the chain has no filters, on purpose. The firewall still applies. */
  boolean unfiltered() default false;

  /** Holds repeated {@link Chain} annotations. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /** The repeats. */
    Chain[] value();
  }
}
