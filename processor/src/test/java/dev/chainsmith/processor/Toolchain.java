package dev.chainsmith.processor;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.eclipse.jdt.internal.compiler.tool.EclipseCompiler;

/** The compilers that the tests run, in this JVM. */
enum Toolchain {
  JAVAC(ToolProvider.getSystemJavaCompiler(), "-Xlint:all,-path"),
  ECJ(new EclipseCompiler(), "-warn:nullDereference");

  private static final List<Path> CLASS_PATH =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(
              entry ->
                  entry.matches(
                      ".*(classes|chainsmith-|jakarta\\.servlet|jspecify|spring-(web|context|beans|core)-).*"))
          .map(Path::of)
          .toList();

  @SuppressWarnings("ImmutableEnumChecker") // A compiler keeps no state between tasks.
  private final JavaCompiler compiler;

  private final String lint;

  Toolchain(JavaCompiler compiler, String lint) {
    this.compiler = compiler;
    this.lint = lint;
  }

  static List<Path> classPath(boolean withSpring) {
    return CLASS_PATH.stream()
        .filter(entry -> withSpring || !entry.toString().contains("springframework"))
        .toList();
  }

  /** Compiles sources, given by their paths, into a new folder below this one. */
  Build compile(Path folder, Map<String, String> sources) throws IOException {
    Path root = Files.createTempDirectory(folder, "build");
    Path classes = Files.createDirectory(root.resolve("classes"));
    List<File> files = new ArrayList<>();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = root.resolve(source.getKey());
      Files.createDirectories(file.getParent());
      files.add(Files.writeString(file, source.getValue()).toFile());
    }
    boolean withSpring =
        sources.values().stream().anyMatch(source -> source.contains("org.springframework"));
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
      manager.setLocation(
          StandardLocation.CLASS_PATH, classPath(withSpring).stream().map(Path::toFile).toList());
      manager.setLocation(StandardLocation.CLASS_OUTPUT, List.of(classes.toFile()));
      manager.setLocation(StandardLocation.SOURCE_OUTPUT, List.of(classes.toFile()));
      JavaCompiler.CompilationTask task =
          compiler.getTask(
              new StringWriter(),
              manager,
              diagnostics,
              List.of(lint, "-source", "17", "-target", "17", "-encoding", "UTF-8"),
              null,
              manager.getJavaFileObjectsFromFiles(files));
      task.setProcessors(List.of(new ChainProcessor(), new ClaimingProcessor()));
      task.call();
    }
    return new Build(classes, diagnostics.getDiagnostics());
  }
}
