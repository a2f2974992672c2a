package dev.chainsmith.runtime;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class that was generated from kapt's stubs, which leave out whatever Java cannot name. It
 * is public for generated code; an application has no use for it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface SeenByKapt {
  /** What the processor was shown, in a form that only Chainsmith reads. */
  String[] value();
}
