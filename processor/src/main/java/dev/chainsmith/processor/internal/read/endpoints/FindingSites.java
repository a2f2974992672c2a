package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.processor.internal.read.AnnotationUse;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Numbers the places at which findings about endpoints are reported. */
public interface FindingSites {
  /** An annotation or, if that is null, the element itself. */
  AnnotationUse at(Element element, @Nullable AnnotationMirror mirror);
}
