package dev.chainsmith.builds;

import dev.chainsmith.runtime.FilterChainProxy;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Sources and outputs in a folder, built by calling a compiler. */
final class Project {
  static final String ROUTES = "META-INF/chainsmith/routes";
  static final String GENERATED = "app.FilterChainConfiguration";

  final SourceTree sources;
  final SourceTree generated;
  final Path classes;
  final List<Path> classPath;
  final List<Path> processorPath = new ArrayList<>(List.of(Jars.PROCESSOR));
  final List<String> options = new ArrayList<>();

  private final Tool compiler;

  Project(Path folder, Tool compiler) throws IOException {
    this(folder, "classes", compiler);
  }

  Project(Path folder, String output, Tool compiler) throws IOException {
    this.compiler = compiler;
    sources = new SourceTree(Files.createDirectories(folder.resolve("src").resolve(output)));
    generated =
        new SourceTree(Files.createDirectories(folder.resolve("generated").resolve(output)));
    classes = Files.createDirectories(folder.resolve("target").resolve(output));
    classPath = new ArrayList<>(List.of(classes, Jars.RUNTIME, Jars.ANNOTATIONS, Jars.SERVLET));
  }

  Outcome compileAll() throws IOException {
    return compileFiles(sources.files());
  }

  void clean() throws IOException {
    new SourceTree(classes).clear();
    generated.clear();
  }

  Outcome cleanBuild() throws IOException {
    clean();
    return compileAll();
  }

  Outcome compile(String... types) throws IOException {
    return compileFiles(Stream.of(types).map(sources::file).toList());
  }

  Outcome compileFiles(List<Path> files) throws IOException {
    List<String> arguments = new ArrayList<>(options);
    if (!classPath.isEmpty()) {
      arguments.addAll(List.of("-classpath", Jars.path(classPath)));
    }
    if (!processorPath.isEmpty()) {
      arguments.addAll(List.of("-processorpath", Jars.path(processorPath)));
    }
    arguments.addAll(List.of("-d", classes.toString(), "-s", generated.root().toString()));
    files.forEach(file -> arguments.add(file.toString()));
    return compiler.run(arguments);
  }

  /** Compiles as a library may be: without the processor. */
  void compileWithoutProcessor(List<Path> files) throws IOException {
    options.add("-proc:none");
    compileFiles(files).assertSucceeded();
    options.remove("-proc:none");
  }

  Path index() {
    return classes.resolve("META-INF/chainsmith/index");
  }

  void deleteClass(String type) throws IOException {
    Files.delete(classes.resolve(type.replace('.', '/') + ".class"));
  }

  String generatedSource() throws IOException {
    return Files.readString(generated.file(GENERATED));
  }

  List<String> filtersOn(String url) throws Exception {
    return filtersOn(url, GENERATED, classPath);
  }

  /** Loads a generated class, and asks its proxy which filters a request meets. */
  static List<String> filtersOn(String url, String generatedClass, List<Path> classPath)
      throws Exception {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(new URL[0]), Project.class.getClassLoader())) {
      FilterChainProxy proxy =
          (FilterChainProxy) loader.loadClass(generatedClass).getMethod("create").invoke(null);
      return proxy.getFilters(url).stream().map(each -> each.getClass().getSimpleName()).toList();
    }
  }
}
