package dev.chainsmith.processor.internal.host;

import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Target;
import dev.chainsmith.processor.internal.read.ElementQueries;
import dev.chainsmith.processor.internal.read.Inventory;
import dev.chainsmith.processor.internal.read.Reading;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
  private final Inventory inventory;
  private final ClassOutput output;
  private final HostCompiler compiler;
  private final boolean gradle;
  private final boolean alone;
  private final Map<String, String> options;
  private final StandIns standIns;
  private Map<String, ClassFile> kotlinClasses = Map.of();
  private String somePackage = "";

  public Host(
      ProcessingEnvironment env, Set<? extends Element> firstRoots, ProcessorDiscovery discovery) {
    alone = discovery.findsNoOthers(env);
    inventory = new Inventory(env.getElementUtils(), firstRoots);
    output = new ClassOutput(env.getFiler(), inventory.moduleName());
    compiler = HostCompiler.of(env, output);
    gradle = isGradle(env);
    options = env.getOptions();
    standIns = new StandIns(env.getFiler(), output);
  }

  public static boolean isGradle(ProcessingEnvironment env) {
    return Gradle.runs(env);
  }

  /**
   * Whether this is an IDE's builder. That gives one processor several compilations, lets it
   * replace the sources that it generated earlier, and runs a project in spite of its errors.
   */
  public boolean isIde() {
    return compiler.isIde();
  }

  /** Whether it is certain that no other processor generates or changes a type. */
  public boolean hasNoOtherProcessor() {
    return alone;
  }

  /** Whether Kotlin's types are shown as kapt's stubs. */
  public boolean isKapt() {
    return options.containsKey("kapt.kotlin.generated");
  }

  /**
   * Kotlin's classes by name, given some that must be among them. Messages then name their files.
   */
  public Map<String, ClassFile> kotlinClasses(List<String> anchors) throws IOException {
    kotlinClasses = KotlinOutput.classes(output, compiler.filer, anchors);
    return kotlinClasses;
  }

  public StandIns standIns() {
    return standIns;
  }

  /**
   * Brings up to date the files that kapt's pass left beside a generated source. Under Gradle they
   * are another task's outputs, and a change would have that run again in every build.
   */
  public void replaceBeside(JavaType generated, Map<String, String> textsByName)
      throws IOException {
    TypeElement type = gradle ? null : inventory.find(generated.qualifiedName());
    Path source = type == null ? null : sourceOf(type).orElse(null);
    for (Map.Entry<String, String> file : textsByName.entrySet()) {
      if (source != null && Files.exists(source.resolveSibling(file.getKey()))) {
        Files.writeString(source.resolveSibling(file.getKey()), file.getValue());
      }
    }
  }

  public Inventory inventory() {
    return inventory;
  }

  public ClassOutput output() {
    return output;
  }

  /** Whether this compilation is to be held against a baseline. */
  public boolean hasBaseline() {
    return BaselineOption.applies(options, output);
  }

  /** The baseline's file; empty if the option's value is no path. */
  public Optional<Path> baseline() {
    return BaselineOption.fileIn(options, output);
  }

  /** Adds to an error that names a new file what it takes for that to outlast the failure. */
  public Finding notingRollBack(Finding finding) {
    return gradle ? finding.line(Gradle.ROLL_BACK) : finding;
  }

  /** Whether a type is known to have been read from a class file. */
  public boolean isFromClassFile(TypeElement type) {
    return compiler.isFromClassFile(type);
  }

  /** The file that a top-level type is being compiled from, if the compiler tells. */
  public Optional<Path> sourceOf(TypeElement type) {
    return compiler.sourceOf(type);
  }

  /** Whether a top-level type is being compiled from a source that Chainsmith generated. */
  public boolean isGenerated(TypeElement type) {
    return type.getEnclosedElements().stream()
            .anyMatch(each -> each.getSimpleName().contentEquals(GeneratedSource.TELLTALE_METHOD))
        && GeneratedSource.isAt(sourceOf(type).orElse(null));
  }

  /** Whether a change to this element of a library would start no build. */
  public boolean overlooks(Element element) {
    return gradle && Gradle.overlooks(element);
  }

  /** Has each class audited once processing is over, and fails the compilation on a finding. */
  public void submitClassesTo(ClassAudit audit) {
    compiler.submitClassesTo(audit);
  }

  /**
   * Has the files whose text passes a test compiled now, if the build would leave them for later.
   */
  public void bringForward(Predicate<String> text) {
    compiler.bringForward(text);
  }

  /**
   * Sees that a round follows in which the generated class can be written.
   *
   * @param emptySource gives a source without a type, for a package
   */
  public void askForAnotherRound(Set<TypeElement> roots, Function<String, String> emptySource)
      throws IOException {
    for (TypeElement root : roots) {
      if (somePackage.isEmpty() && inventory.isInOwnModule(root)) {
        somePackage = ElementQueries.packageOf(root);
      }
    }
    compiler.askForAnotherRound(somePackage, emptySource.apply(somePackage));
  }

  /** Removes what only served to bring on rounds. */
  public void finish() throws IOException {
    compiler.deleteMarkers();
    standIns.delete();
  }

  /** Writes a source file, which must be ASCII, and has it compiled. */
  public void addSource(JavaType type, String source, List<TypeElement> origins)
      throws IOException {
    compiler.addSource(type, source, origins.toArray(new Element[0]));
  }

  /** Writes a text file into the generated sources or the class output, and says where. */
  public String addResource(
      StandardLocation location,
      String packageName,
      String name,
      String text,
      List<TypeElement> origins)
      throws IOException {
    FileObject file =
        compiler.addResource(
            location,
            packageName,
            name,
            text.getBytes(StandardCharsets.UTF_8),
            origins.toArray(new Element[0]));
    return DiskFiles.pathOf(file).map(Path::toString).orElse(file.getName());
  }

  /** In an IDE, takes a class that an earlier build generated out of the project. */
  public void retire(JavaType type, String emptySource) throws IOException {
    compiler.retire(type, emptySource);
  }

  /**
   * Has the processor run again when a type changes that was read.
   *
   * @param generated the class that was generated from them, if any
   */
  public void dependOn(Reading reading, @Nullable Target generated) throws IOException {
    compiler.dependOn(reading);
    if (!gradle || generated == null) {
      return;
    }
    // Gradle follows includes and supertypes by itself, but does not go from a type to those in it.
    Set<JavaType> named = new HashSet<>(generated.included());
    List<JavaType> unnamed =
        reading.inputs().stream()
            .filter(type -> type.getNestingKind().isNested() && !overlooks(type))
            .filter(
                type ->
                    !output.hasClass(ElementQueries.topLevel(type).getQualifiedName().toString())
                        && isFromClassFile(type))
            .map(ElementQueries::javaType)
            .filter(type -> !named.contains(type))
            .toList();
    if (!unnamed.isEmpty()) {
      JavaType self =
          new JavaType(
              generated.type().packageName(),
              List.of(generated.type().simpleName() + "_Inputs"),
              0);
      compiler.addResource(
          StandardLocation.CLASS_OUTPUT,
          self.packageName(),
          self.simpleName() + ".class",
          Gradle.classNaming(self, unnamed),
          new Element[0]);
    }
  }

  /** Prints findings, each at the nearest place that the user can edit. */
  public void report(List<Finding> findings, Reading reading, Predicate<String> isBeingCompiled) {
    new Reporter(compiler, reading, isBeingCompiled, standIns, this::sourceFileOf).report(findings);
  }

  /** The file of one of the application's own types, as its class file names it. */
  private Optional<String> sourceFileOf(TypeElement type) {
    String name = standIns.realName(type.getQualifiedName().toString());
    ClassFile kotlin = kotlinClasses.get(name);
    // The folder of a Kotlin file need not follow its package.
    return kotlin != null ? kotlin.sourceFile() : output.sourceFileOf(name);
  }

  /** Prints a warning that belongs to no annotation. */
  public void warn(Finding finding) {
    compiler.print(Diagnostic.Kind.WARNING, finding.message(), null);
  }

  /** Prints an error that belongs to no annotation. */
  public void fail(Finding finding, @Nullable Element element) {
    compiler.print(Diagnostic.Kind.ERROR, finding.message(), element);
  }
}
