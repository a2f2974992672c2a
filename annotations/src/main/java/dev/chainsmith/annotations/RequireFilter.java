package dev.chainsmith.annotations;

import jakarta.servlet.DispatcherType;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A claim that the build must prove: every such request is refused, or is routed through a member
 * of this type that is not optional. It goes on any type.
 *
 * <pre>
 * &#64;RequireFilter(filter = TokenFilter.class, pattern = "/api/**")
 * class Routes {}
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(RequireFilter.List.class)
public @interface RequireFilter {
  /** The class or a supertype of the member. It may be left out if {@link #member} is given. */
  Class<?> filter() default void.class;

  /** The member's name, for when two have one type. */
  String member() default "";

  /** The paths that the claim covers, by default all. */
  String[] pattern() default {};

  /** Paths that the claim leaves out. */
  String[] exclude() default {};

  /** The HTTP methods that the claim covers, by default all. {@code GET} brings {@code HEAD}. */
  String[] methods() default {};

  /** The kinds of dispatch that the claim covers. */
  DispatcherType[] dispatchers() default DispatcherType.REQUEST;

  /** Holds repeated {@link RequireFilter} annotations. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /** The repeats. */
    RequireFilter[] value();
  }
}
