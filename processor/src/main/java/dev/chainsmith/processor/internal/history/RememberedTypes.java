package dev.chainsmith.processor.internal.history;

import dev.chainsmith.processor.internal.read.AnnotationKind;
import dev.chainsmith.processor.internal.read.SeenInStubs;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/** Which types a build remembers, so that a later one reads them without compiling them. */
public final class RememberedTypes {
  /**
   * The annotations by which Gradle is to remember types, as a processor names them. None may have
   * source retention, or Gradle recompiles everything each time.
   */
  public static final Set<String> ANNOTATIONS =
      Set.of(AnnotationKind.PACKAGE + "*", SeenInStubs.ANNOTATION);

  private RememberedTypes() {}

  /** A quick test of a source file's text. It passes at least the files that hold such types. */
  public static boolean mayBeIn(String source) {
    return source.contains("chainsmith");
  }

  /** Whether the chains depend on a top-level type, or on anything in it. */
  static boolean includes(TypeElement type) {
    return !AnnotationKind.annotatedWithin(type).isEmpty();
  }
}
