package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.Finding;
import java.util.Optional;
import javax.lang.model.element.TypeElement;

/**
 * Judges classes as they are compiled, since a compiler does not show all of them to processors.
 */
public interface ClassAudit {
  /** What is wrong, if anything, with one of Chainsmith's annotations in a top-level type. */
  Optional<Finding> ofAnnotation(String topLevelName, boolean inLocalClass);

  /** What is wrong, if anything, with compiling a source file that Chainsmith generated. */
  Optional<Finding> ofGeneratedSource(String name);

  /** What is wrong, if anything, with the endpoints of a top-level type that is being compiled. */
  Optional<Finding> ofEndpoints(TypeElement type);
}
