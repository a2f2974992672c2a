package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Site;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** What only some compilers can do. These defaults use nothing but the standard API. */
class HostCompiler {
  private final Messager messager;

  HostCompiler(ProcessingEnvironment env) {
    this.messager = env.getMessager();
  }

  /** By name, as the classes of the other compiler may not be there to load. */
  static HostCompiler of(ProcessingEnvironment env) {
    String name = env.getClass().getName();
    try {
      if (name.startsWith("com.sun.tools.javac.")) {
        return Javac.of(env);
      }
      if (name.startsWith("org.eclipse.jdt.internal.compiler.")) {
        return Ecj.of(env);
      }
    } catch (LinkageError hiddenFromProcessors) {
      return new HostCompiler(env);
    }
    return new HostCompiler(env);
  }

  /** The file that a top-level type is being compiled from. */
  Optional<Path> sourceOf(TypeElement type) {
    return Optional.empty();
  }

  void print(Diagnostic.Kind kind, String message, AnnotationUse use, Site site) {
    AnnotationValue value = use.value(site.attribute());
    if (value == null) {
      messager.printMessage(kind, message, use.element, use.mirror);
    } else {
      messager.printMessage(kind, message, use.element, use.mirror, value);
    }
  }

  /** Fails the compilation on annotations that processors are never shown. */
  void refuseAnnotationsOutside(Predicate<String> knownTopLevelTypes) {}
}
