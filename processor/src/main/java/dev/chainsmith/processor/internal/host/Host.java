package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.read.Elementary;
import dev.chainsmith.processor.internal.read.Inventory;
import dev.chainsmith.processor.internal.read.Reading;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** The compiler and the build tool that run the processor. All output goes through here. */
public final class Host {
  private final ProcessingEnvironment env;
  private final Inventory inventory;
  private final ClassOutput output;
  private final HostCompiler compiler;
  private final List<FileObject> markers = new ArrayList<>();
  private String somePackage = "";

  public Host(ProcessingEnvironment env, Inventory inventory) {
    this.env = env;
    this.inventory = inventory;
    output = new ClassOutput(env.getFiler(), inventory.moduleName());
    compiler = HostCompiler.of(env, output);
  }

  public static boolean isGradle(ProcessingEnvironment env) {
    return env.getClass().getName().startsWith("org.gradle.");
  }

  public ClassOutput output() {
    return output;
  }

  /** Whether a type is known to have been read from a class file. */
  public boolean isFromClassFile(TypeElement type) {
    return compiler.isFromClassFile(type);
  }

  /** The file that a top-level type is being compiled from, if the compiler tells. */
  public Optional<Path> sourceOf(TypeElement type) {
    return compiler.sourceOf(type);
  }

  /** Has each class audited once processing is over, and fails the compilation on a finding. */
  public void submitClassesTo(ClassAudit audit) {
    compiler.submitClassesTo(audit);
  }

  /**
   * Only a new source file brings on another round, and one without a type leaves no trace.
   *
   * @param escape makes source text ASCII
   */
  public void askForAnotherRound(Set<TypeElement> roots, Function<String, String> escape)
      throws IOException {
    for (TypeElement root : roots) {
      if (somePackage.isEmpty() && inventory.isInOwnModule(root)) {
        somePackage = Elementary.packageOf(root);
      }
    }
    JavaType marker =
        new JavaType(somePackage, List.of("ChainsmithRound" + (markers.size() + 1)), 0);
    String source = somePackage.isEmpty() ? "\n" : "package " + somePackage + ";\n";
    markers.add(compiler.addSource(marker, escape.apply(source), new Element[0]));
  }

  /** Removes what only served to bring on rounds. */
  public void finish() throws IOException {
    for (FileObject marker : markers) {
      DiskFiles.delete(marker);
    }
  }

  /** Writes a source file, which must be ASCII, and has it compiled. */
  public void addSource(JavaType type, String source, List<TypeElement> origins)
      throws IOException {
    compiler.addSource(type, source, origins.toArray(new Element[0]));
  }

  /** Writes a text file into the generated sources or the class output. */
  public void addResource(
      StandardLocation location,
      String packageName,
      String name,
      String text,
      List<TypeElement> origins)
      throws IOException {
    FileObject file =
        env.getFiler()
            .createResource(
                location, output.inModule(packageName), name, origins.toArray(new Element[0]));
    try (OutputStream out = file.openOutputStream()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Prints findings, each at the nearest place that the user can edit. */
  public void report(List<Finding> findings, Reading reading, Predicate<String> isBeingCompiled) {
    new Reporter(env.getMessager(), compiler, reading, isBeingCompiled).report(findings);
  }

  /** Prints an error that belongs to no annotation. */
  public void fail(Finding finding, @Nullable Element element) {
    if (element == null) {
      env.getMessager().printMessage(Diagnostic.Kind.ERROR, finding.message());
    } else {
      env.getMessager().printMessage(Diagnostic.Kind.ERROR, finding.message(), element);
    }
  }
}
