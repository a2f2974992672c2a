package dev.chainsmith.processor.internal.host;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.AnnotationKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Shows the audit the class files that the Eclipse compiler has made of one source file. */
final class EcjAudit {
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

  private static final int SEVERITY_ERROR = 1;

  private final ClassAudit audit;
  private final Function<String, Optional<Path>> sourceNamed;

  EcjAudit(ClassAudit audit, Function<String, Optional<Path>> sourceNamed) {
    this.audit = audit;
    this.sourceNamed = sourceNamed;
  }

  void examine(EclipseObject result) {
    for (EclipseObject classFile : result.call("getClassFiles").items()) {
      findingOn(classFile, result).ifPresent(finding -> refuse(finding.message(), result));
    }
  }

  private Optional<Finding> findingOn(EclipseObject classFile, EclipseObject result) {
    String name = nameOf(classFile);
    ClassFileText content = contentOf(classFile);
    if (content.carriesAnnotations()) {
      return audit
          .ofAnnotation(
              nameOf(classFile.call("outerMostEnclosingClassFile")), isInLocalClass(classFile))
          .map(finding -> finding.line("Declared in " + name + "."));
    }
    return content.hasName(GeneratedSource.TELLTALE_METHOD)
            && classFile.get("enclosingClassFile").isNull()
            && GeneratedSource.isAt(sourceNamed.apply(result.get("fileName").text()).orElse(null))
        ? audit.ofGeneratedSource(name)
        : Optional.empty();
  }

  static String nameOf(EclipseObject classFile) {
    return classFile.call("fileName").text().replace('/', '.');
  }

  private static ClassFileText contentOf(EclipseObject classFile) {
    return new ClassFileText(classFile.call("getBytes").as(byte[].class));
  }

  private static boolean isInLocalClass(EclipseObject classFile) {
    return !classFile.isNull()
        && (contentOf(classFile).hasName("EnclosingMethod")
            || isInLocalClass(classFile.get("enclosingClassFile")));
  }

  /** Puts an error on the first line of a file. */
  static void refuse(String message, EclipseObject result) {
    char[] file = result.get("fileName").as(char[].class);
    result.call(
        "record",
        result.create(
            "compiler.problem.DefaultProblem",
            file,
            message,
            0,
            new String[0],
            SEVERITY_ERROR,
            0,
            0,
            1,
            1),
        null);
  }
}
