package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Site;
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
  private static final int MAX_WRAPPERS = 4;

  final Filer filer;
  private final Messager messager;

  HostCompiler(ProcessingEnvironment env) {
    this.filer = env.getFiler();
    this.messager = env.getMessager();
  }

  static HostCompiler of(ProcessingEnvironment env) {
    try {
      return recognise(env, MAX_WRAPPERS).orElseGet(() -> new HostCompiler(env));
    } catch (LinkageError hiddenFromProcessors) {
      return new HostCompiler(env);
    }
  }

  /** By name, as the classes of the other compiler may not be there to load. */
  private static Optional<HostCompiler> recognise(ProcessingEnvironment env, int wrappers) {
    String name = env.getClass().getName();
    if (name.equals("com.sun.tools.javac.processing.JavacProcessingEnvironment")) {
      return Optional.of(Javac.of(env));
    }
    if (name.startsWith("org.eclipse.jdt.internal.compiler.")) {
      return Optional.of(Ecj.of(env));
    }
    return wrappers == 0
        ? Optional.empty()
        : Wrappers.inside(env).flatMap(inner -> recognise(inner, wrappers - 1));
  }

  /** Whether a type is known to have been read from a class file. */
  boolean isFromClassFile(TypeElement type) {
    return false;
  }

  /** The file that a top-level type is being compiled from. */
  Optional<Path> sourceOf(TypeElement type) {
    return Optional.empty();
  }

  FileObject addSource(JavaType type, String source, Inventory inventory, Element[] origins)
      throws IOException {
    FileObject file = filer.createSourceFile(inventory.inModule(type.qualifiedName()), origins);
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
