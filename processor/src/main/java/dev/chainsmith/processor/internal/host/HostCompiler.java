package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import dev.chainsmith.processor.internal.read.Reading;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** What only some compilers can do. These defaults use nothing but the standard API. */
class HostCompiler {
  final Filer filer;
  final ClassOutput output;
  private final Messager messager;
  private final List<FileObject> markers = new ArrayList<>();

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
      if (env.getClass().getName().startsWith("org.eclipse.jdt.internal.apt.pluggable.")) {
        return new EclipseBuilder(env, output);
      }
      return EnvironmentWrappers.javacInside(env)
          .map(unwrapped -> Javac.of(env, unwrapped, output))
          .orElseGet(() -> new HostCompiler(env, output));
    } catch (LinkageError hiddenFromProcessors) {
      return new HostCompiler(env, output);
    }
  }

  /** See {@link Host#isIde}. */
  boolean isIde() {
    return false;
  }

  /** Whether a type is known to have been read from a class file. */
  boolean isFromClassFile(TypeElement type) {
    return false;
  }

  /** The file that a top-level type is being compiled from. */
  Optional<Path> sourceOf(TypeElement type) {
    return Optional.empty();
  }

  /**
   * Has the files whose text passes a test compiled now, if the build would leave them for later.
   */
  void bringForward(Predicate<String> text) {}

  /** Only a new source file brings on another round, and one without a type leaves no trace. */
  void askForAnotherRound(String packageName, String emptySource) throws IOException {
    JavaType marker =
        new JavaType(packageName, List.of("ChainsmithRound" + (markers.size() + 1)), 0);
    markers.add(addSource(marker, emptySource, new Element[0]));
  }

  void deleteMarkers() throws IOException {
    for (FileObject marker : markers) {
      DiskFiles.delete(marker);
    }
  }

  FileObject addSource(JavaType type, String source, Element[] origins) throws IOException {
    FileObject file = filer.createSourceFile(output.inModule(type.qualifiedName()), origins);
    try (Writer out = file.openWriter()) {
      out.write(source);
    }
    return file;
  }

  FileObject addResource(
      StandardLocation location, String packageName, String name, byte[] content, Element[] origins)
      throws IOException {
    FileObject file = filer.createResource(location, output.inModule(packageName), name, origins);
    try (OutputStream out = file.openOutputStream()) {
      out.write(content);
    }
    return file;
  }

  /** Takes a class that an earlier build generated out of the project. */
  void retire(JavaType type, String emptySource) throws IOException {
    addSource(type, emptySource, new Element[0]);
  }

  /** Has the processor run again when a type changes that was read. */
  void dependOn(Reading reading) {}

  void print(Diagnostic.Kind kind, String message, AnnotationUse use, Site site) {
    print(kind, message, use.element, use.mirror, use.value(site.attribute()));
  }

  void print(
      Diagnostic.Kind kind,
      String message,
      @Nullable Element element,
      @Nullable AnnotationMirror mirror,
      @Nullable AnnotationValue value) {
    messager.printMessage(kind, message, element, mirror, value);
  }

  final void print(Diagnostic.Kind kind, String message, @Nullable Element element) {
    print(kind, message, element, null, null);
  }

  /** Has each class audited once processing is over, and fails the compilation on a finding. */
  void submitClassesTo(ClassAudit audit) {}
}
