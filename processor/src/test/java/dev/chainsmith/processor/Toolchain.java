package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** The compilers that the tests run, in this JVM. */
enum Toolchain {
  JAVAC {
    @Override
    List<Build.Message> run(List<String> options, List<String> files) throws IOException {
      JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
      DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
      options.add("-Xlint:all,-path");
      try (StandardJavaFileManager manager =
          javac.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
        javac
            .getTask(
                null,
                manager,
                diagnostics,
                options,
                null,
                manager.getJavaFileObjectsFromStrings(files))
            .call();
      }
      return diagnostics.getDiagnostics().stream()
          .filter(each -> !isAboutOthersAnnotations(each))
          .map(
              each ->
                  new Build.Message(
                      each.getLineNumber(),
                      each.getKind() == Diagnostic.Kind.ERROR,
                      each.getMessage(Locale.ROOT)))
          .toList();
    }
  },

  ECJ {
    @Override
    List<Build.Message> run(List<String> options, List<String> files) {
      options.addAll(List.of("-17", "-Xemacs", "-warn:-unused,warningToken"));
      options.addAll(files);
      StringWriter output = new StringWriter();
      PrintWriter writer = new PrintWriter(output, true);
      BatchCompiler.compile(options.toArray(new String[0]), writer, writer, null);
      List<Build.Message> messages =
          Pattern.compile(
                  "(?m)^(?:\\S+?:(\\d+): |\\d+\\. )?(error|ERROR|warning): (.*(?:\\n(?:  |\\[chainsmith/).*)*)")
              .matcher(output.toString())
              .results()
              .map(
                  each ->
                      new Build.Message(
                          each.group(1) == null ? -1 : Long.parseLong(each.group(1)),
                          each.group(2).equalsIgnoreCase("error"),
                          each.group(3)))
              .toList();
      assertThat(messages.isEmpty()).as(output.toString()).isEqualTo(output.toString().isEmpty());
      return messages;
    }
  };

  private static final List<Path> CLASS_PATH =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(
              entry ->
                  entry.matches(
                      ".*(classes|chainsmith-|jakarta\\.servlet|jspecify|commons-logging|jakarta\\.ws|jakarta\\.websocket|spring-(web|context|beans|core|boot|session|security-web)-).*"))
          .map(Path::of)
          .toList();

  abstract List<Build.Message> run(List<String> options, List<String> files) throws IOException;

  /** Nobody claims a framework's annotations. Ours, and those of the generated class, must be. */
  private static boolean isAboutOthersAnnotations(Diagnostic<?> diagnostic) {
    return diagnostic.getCode().equals("compiler.warn.proc.annotations.without.processors")
        && !diagnostic.getMessage(Locale.ROOT).matches("(?s).*(chainsmith|annotation\\.Import).*");
  }

  static List<Path> classPath(boolean withSpring) {
    return CLASS_PATH.stream()
        .filter(entry -> withSpring || !entry.toString().contains("springframework"))
        .toList();
  }

  /** Compiles sources, given by their paths, into a new folder below this one. */
  Build compile(Path folder, Map<String, String> sources, String... more) throws IOException {
    Path root = Files.createTempDirectory(folder, "build");
    Path classes = Files.createDirectory(root.resolve("classes"));
    List<String> files = new ArrayList<>();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = root.resolve(source.getKey());
      Files.createDirectories(file.getParent());
      files.add(Files.writeString(file, source.getValue()).toString());
    }
    boolean withSpring =
        sources.values().stream().anyMatch(source -> source.contains("org.springframework"));
    String classPath =
        classPath(withSpring).stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> options =
        new ArrayList<>(
            List.of(
                "-cp",
                classPath,
                "-d",
                classes.toString(),
                "-s",
                classes.toString(),
                "-encoding",
                "UTF-8"));
    options.addAll(
        List.of(
            "-processor",
            ChainProcessor.class.getName() + "," + ClaimingProcessor.class.getName()));
    options.addAll(List.of(more));
    return new Build(classes, run(options, files));
  }
}
