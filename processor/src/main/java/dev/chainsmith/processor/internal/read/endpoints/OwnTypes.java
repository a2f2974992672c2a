package dev.chainsmith.processor.internal.read.endpoints;

import java.util.List;
import javax.lang.model.element.TypeElement;

/** The application's classes: those being compiled, and those that earlier compilations left. */
public interface OwnTypes {
  /**
   * The types, nested ones included.
   *
   * @param unreadable the classes in the output that the compiler cannot load
   */
  record Listing(List<TypeElement> types, List<String> unreadable) {}

  /** Unless all are asked for, it may leave out class files with no annotation for run time. */
  Listing list(boolean all);

  /** The listed type that stands for one which Java cannot name, or else the type itself. */
  default TypeElement listedAs(TypeElement type) {
    return type;
  }

  /** Whether a type is one of kapt's stubs, which lack the methods that Java cannot name. */
  default boolean mayHideMethodsOf(TypeElement type) {
    return false;
  }
}
