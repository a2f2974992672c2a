package dev.chainsmith.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a handler needs none of {@link ChainConfig#guards}. On a method it also waives the
 * {@link Behind} of its class. It never changes routing.
 *
 * <pre>
 * &#64;Unguarded("Anyone may sign up")
 * &#64;PostMapping("/register")
 * void register(...) { ... }
 * </pre>
 *
 * <p>It goes on a handler method, on its class, or on an annotation that is put there. It counts
 * only where it is written, so an override or a subclass must say it again.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Unguarded {
  /** The reason, which the map shows. It must not be blank. */
  String value();
}
