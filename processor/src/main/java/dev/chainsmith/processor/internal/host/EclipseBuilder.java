package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.read.ElementQueries;
import dev.chainsmith.processor.internal.read.Reading;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Eclipse's workspace builder. One build is several compilations, first of what was edited and then
 * of what depends on that, and one processor serves them all.
 */
final class EclipseBuilder extends HostCompiler {
  private final Elements elements;
  private final EclipseObject env;
  private final EclipseObject builder;

  private @Nullable EclipseResults results;

  EclipseBuilder(ProcessingEnvironment env, ClassOutput output) {
    super(env, output);
    this.env = new EclipseObject(env);
    elements = env.getElementUtils();
    EclipseObject compiler = this.env.call("getCompiler");
    builder = compiler.get("requestor");
    compiler.intercept("requestor", "acceptResult", result -> results().amend(result));
  }

  @Override
  boolean isIde() {
    return true;
  }

  @Override
  Optional<Path> sourceOf(TypeElement type) {
    return sourceNamed(new EclipseObject(type).call("getFileName").text());
  }

  /** The compiler names a file by its project, and by its path in that. */
  private Optional<Path> sourceNamed(String name) {
    if (!name.endsWith(".java")) {
      return Optional.empty();
    }
    EclipseObject location =
        env.call("getProject")
            .call("getFile", name.substring(name.indexOf('/', 1) + 1))
            .call("getLocationURI");
    return location.isNull()
        ? Optional.empty()
        : DiskFiles.pathOf(location.as(URI.class)).filter(Files::exists);
  }

  /** A large project is compiled in groups. A type that is looked up joins the current one. */
  @Override
  void bringForward(Predicate<String> text) {
    for (EclipseObject file : builder.get("workQueue").get("needsCompileList").items()) {
      if (text.test(file.call("getContents").text())) {
        elements.getTypeElement(file.get("initialTypeName").text().replace('/', '.'));
      }
    }
  }

  /** The last round will do: the compiler starts over if its code names what was generated then. */
  @Override
  void askForAnotherRound(String packageName, String emptySource) {}

  /** It is given no origins, or the workspace would delete it when one of them is compiled. */
  @Override
  FileObject addSource(JavaType type, String source, Element[] origins) throws IOException {
    results().generated(type.qualifiedName());
    return write(type.qualifiedName(), source);
  }

  @Override
  FileObject addResource(
      StandardLocation location, String packageName, String name, byte[] content, Element[] origins)
      throws IOException {
    return super.addResource(location, packageName, name, content, new Element[0]);
  }

  /** The compiler may have parsed the old text. A clash of types makes it read its files again. */
  @Override
  void retire(JavaType type, String emptySource) throws IOException {
    write(type.qualifiedName(), emptySource);
    char[] clash = "class ChainsmithClash {} class ChainsmithClash {}".toCharArray();
    env.call(
        "addNewUnit",
        env.create("compiler.batch.CompilationUnit", clash, "ChainsmithClash.java", null));
  }

  private FileObject write(String name, String source) throws IOException {
    FileObject file = sourceFile(name);
    try (Writer out = file.openWriter()) {
      out.write(source);
    }
    return file;
  }

  /** The filer hands out a source once in a build, so later compilations make its file object. */
  private FileObject sourceFile(String name) throws IOException {
    try {
      return filer.createSourceFile(name);
    } catch (FilerException writtenEarlierInThisBuild) {
      return (FileObject)
          env.create(
              "apt.pluggable.core.filer.IdeOutputJavaFileObject",
              env.as(Object.class),
              name,
              Set.of());
    }
  }

  @Override
  void dependOn(Reading reading) {
    results()
        .dependOn(
            reading.inputs().stream()
                .map(each -> ElementQueries.topLevel(each).getQualifiedName().toString())
                .toList());
  }

  @Override
  void print(
      Diagnostic.Kind kind,
      String message,
      @Nullable Element element,
      @Nullable AnnotationMirror mirror,
      @Nullable AnnotationValue value) {
    results()
        .add(
            env.callStatic(
                "compiler.apt.dispatch.BaseMessagerImpl",
                "createProblem",
                kind,
                message,
                element,
                mirror,
                value));
  }

  @Override
  void submitClassesTo(ClassAudit audit) {
    results = new EclipseResults(new EcjAudit(audit, this::sourceNamed));
  }

  private EclipseResults results() {
    return Objects.requireNonNull(results);
  }
}
