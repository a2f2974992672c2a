package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * What a framework's reader found: an endpoint, but for the claims on it.
 *
 * @param steps the methods that run, the handler's own last; any before it are locators
 * @param mapping the annotation that maps it, if that is on the last step's own element
 */
record Handler(
    List<Step> steps,
    @Nullable AnnotationMirror mapping,
    Framework framework,
    List<Mapping> mappings,
    List<String> methods,
    Set<String> conditions) {
  /** A method of a class, or the class as a whole if that is null. */
  record Step(Hierarchy owner, Hierarchy.@Nullable Method method) {
    /** Where its user would look: the method if the class declares it, or else the class. */
    Element element() {
      return method != null && ElementQueries.typeOf(method.implementation()).equals(owner.type)
          ? method.implementation()
          : owner.type;
    }

    String id() {
      return ElementQueries.javaType(owner.type).binaryName()
          + "#"
          + (method == null
              ? ""
              : method.implementation().getSimpleName()
                  + "("
                  + String.join(",", ElementQueries.parameterTypes(method.implementation()))
                  + ")");
    }

    String label() {
      return ElementQueries.javaType(owner.type).nestedName()
          + (method == null
              ? ""
              : "." + Seen.asWritten(method.implementation().getSimpleName().toString()) + "()");
    }
  }

  Step last() {
    return steps.get(steps.size() - 1);
  }
}
