package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.JavaType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.eclipse.jdt.internal.compiler.apt.dispatch.BaseProcessingEnvImpl;
import org.eclipse.jdt.internal.compiler.apt.model.ElementImpl;
import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;
import org.jspecify.annotations.Nullable;

/** The Eclipse compiler, run from a command line or by a build tool. */
final class Ecj extends HostCompiler {
  private final BaseProcessingEnvImpl env;

  private Ecj(ProcessingEnvironment env, ClassOutput output) {
    super(env, output);
    this.env = (BaseProcessingEnvImpl) env;
  }

  static HostCompiler of(ProcessingEnvironment env, ClassOutput output) {
    return env instanceof BaseProcessingEnvImpl
        ? new Ecj(env, output)
        : new HostCompiler(env, output);
  }

  @Override
  Optional<Path> sourceOf(TypeElement type) {
    return type instanceof ElementImpl element
        ? sourceNamed(element.getFileName())
        : Optional.empty();
  }

  private static Optional<Path> sourceNamed(@Nullable String fileName) {
    return Optional.ofNullable(fileName)
        .filter(name -> name.endsWith(".java"))
        .map(name -> Path.of(name).toAbsolutePath().normalize())
        .filter(Files::exists);
  }

  /**
   * ecj's filer refuses a class that an earlier build left on the class path, and would put it
   * outside a named module. So the text is written as a resource, and handed over directly.
   */
  @Override
  FileObject addSource(JavaType type, String source, Element[] origins) throws IOException {
    FileObject file;
    try {
      file =
          filer.createResource(
              StandardLocation.SOURCE_OUTPUT,
              type.packageName(),
              type.simpleName() + ".java",
              origins);
    } catch (IllegalArgumentException e) {
      throw new IOException("ecj needs -s, with a folder for generated sources", e);
    }
    try (OutputStream out = file.openOutputStream()) {
      out.write(source.getBytes(StandardCharsets.US_ASCII));
    }
    env.addNewUnit(
        new CompilationUnit(
            source.toCharArray(),
            file.getName(),
            null,
            null,
            /* ignoreOptionalProblems= */ true,
            output.moduleName));
    return file;
  }

  /** ecj has no listeners, but hands each file's classes to a requestor, which writes them. */
  @Override
  void submitClassesTo(ClassAudit audit) {
    EcjAudit classes = new EcjAudit(audit, Ecj::sourceNamed);
    new EclipseObject(env.getCompiler()).intercept("requestor", "acceptResult", classes::examine);
  }
}
