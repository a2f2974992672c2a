package dev.chainsmith.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A claim that the build must prove: no request reaches this handler without all these members. It
 * holds besides {@link ChainConfig#guards}, and never changes routing.
 *
 * <pre>
 * &#64;Behind(AdminFilter.class)
 * &#64;DeleteMapping("/{login}")
 * void delete(...) { ... }
 * </pre>
 *
 * <p>It goes on a handler method, on its class, or on an annotation that is put there. It holds for
 * overrides and subclasses too.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Behind {
  /** Classes or supertypes of members. A member of each must run. */
  Class<?>[] value() default {};

  /** Names of members, for when two have one type. Each must run. */
  String[] member() default {};
}
