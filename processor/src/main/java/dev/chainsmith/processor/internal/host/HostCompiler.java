package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.FileObject;

/** What only some compilers can do. These defaults use nothing but the standard API. */
class HostCompiler {
  final Filer filer;
  final ClassOutput output;
  private final Messager messager;

  HostCompiler(ProcessingEnvironment env, ClassOutput output) {
    this.filer = env.getFiler();
    this.output = output;
    this.messager = env.getMessager();
  }

  /** By name, as the classes of the other compiler may not be there to load. */
  static HostCompiler of(ProcessingEnvironment env, ClassOutput output) {
    try {
      if (env.getClass().getName().startsWith("org.eclipse.jdt.internal.compiler.")) {
        return Ecj.of(env, output);
      }
      return Wrappers.javacInside(env)
          .map(unwrapped -> Javac.of(env, unwrapped, output))
          .orElseGet(() -> new HostCompiler(env, output));
    } catch (LinkageError hiddenFromProcessors) {
      return new HostCompiler(env, output);
    }
  }

  /** Whether a type is known to have been read from a class file. */
  boolean isFromClassFile(TypeElement type) {
    return false;
  }

  /** The file that a top-level type is being compiled from. */
  Optional<Path> sourceOf(TypeElement type) {
    return Optional.empty();
  }

  FileObject addSource(JavaType type, String source, Element[] origins) throws IOException {
    FileObject file = filer.createSourceFile(output.inModule(type.qualifiedName()), origins);
    try (Writer out = file.openWriter()) {
      out.write(source);
    }
    return file;
  }

  void print(Diagnostic.Kind kind, String message, AnnotationUse use, Site site) {
    AnnotationValue value = use.value(site.attribute());
    if (value == null) {
      messager.printMessage(kind, message, use.element, use.mirror);
    } else {
      messager.printMessage(kind, message, use.element, use.mirror, value);
    }
  }

  /** Has each class audited once processing is over, and fails the compilation on a finding. */
  void submitClassesTo(ClassAudit audit) {}
}
