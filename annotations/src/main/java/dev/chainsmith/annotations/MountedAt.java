package dev.chainsmith.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Tells the proofs of a prefix that a handler class is given where the compiler cannot see, as by
 * Spring's {@code addPathPrefix}. It never changes routing, and holds for subclasses too.
 *
 * <pre>
 * &#64;MountedAt("/v1")
 * &#64;RestController
 * class Orders { ... }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface MountedAt {
  /** The prefix, which goes before the class's own path. */
  String value();
}
