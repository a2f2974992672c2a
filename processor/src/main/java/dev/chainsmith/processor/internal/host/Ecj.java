package dev.chainsmith.processor.internal.host;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.AnnotationKind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.eclipse.jdt.internal.compiler.ClassFile;
import org.eclipse.jdt.internal.compiler.CompilationResult;
import org.eclipse.jdt.internal.compiler.Compiler;
import org.eclipse.jdt.internal.compiler.ICompilerRequestor;
import org.eclipse.jdt.internal.compiler.apt.dispatch.BaseProcessingEnvImpl;
import org.eclipse.jdt.internal.compiler.apt.model.ElementImpl;
import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblem;
import org.eclipse.jdt.internal.compiler.problem.ProblemSeverities;
import org.jspecify.annotations.Nullable;

/** The Eclipse compiler. */
final class Ecj extends HostCompiler {
  /** ecj closes the processor's class loader after the last round, before the audit needs these. */
  @SuppressWarnings("unused") // Naming them loads them.
  private static final List<Class<?>> CLASSES_OF_AUDIT =
      List.of(
          AnnotationKind.class,
          ClassFileText.class,
          Finding.class,
          GeneratedSource.class,
          Key.class,
          Prose.class,
          Site.class,
          Text.class);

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
    Compiler compiler = env.getCompiler();
    ICompilerRequestor writer = compiler.requestor;
    compiler.requestor =
        result -> {
          for (ClassFile classFile : result.getClassFiles()) {
            findingOn(classFile, result, audit).ifPresent(finding -> refuse(finding, result));
          }
          writer.acceptResult(result);
        };
  }

  private static Optional<Finding> findingOn(
      ClassFile classFile, CompilationResult result, ClassAudit audit) {
    String name = new String(classFile.fileName()).replace('/', '.');
    ClassFileText content = new ClassFileText(classFile.getBytes());
    if (content.carriesAnnotations()) {
      ClassFile outermost = classFile.outerMostEnclosingClassFile();
      String topLevel = new String(outermost.fileName()).replace('/', '.');
      return audit
          .ofAnnotation(topLevel, isInLocalClass(classFile))
          .map(finding -> finding.line("Declared in " + name + "."));
    }
    return content.hasName(GeneratedSource.TELLTALE_METHOD)
            && classFile.enclosingClassFile == null
            && GeneratedSource.isAt(sourceNamed(new String(result.fileName)).orElse(null))
        ? audit.ofGeneratedSource(name)
        : Optional.empty();
  }

  private static boolean isInLocalClass(@Nullable ClassFile classFile) {
    return classFile != null
        && (new ClassFileText(classFile.getBytes()).hasName("EnclosingMethod")
            || isInLocalClass(classFile.enclosingClassFile));
  }

  private static void refuse(Finding finding, CompilationResult result) {
    result.record(
        new DefaultProblem(
            result.fileName,
            finding.message(),
            0,
            new String[0],
            ProblemSeverities.Error,
            0,
            0,
            1,
            1),
        null);
  }
}
