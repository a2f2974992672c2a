package dev.chainsmith.builds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A sample from the test resources, built by Maven against the jars that were just packaged. */
final class MavenProject {
  final Path folder;

  private final Path repository;

  private final List<String> properties;

  MavenProject(Path temporary, String sample) throws IOException {
    this(temporary, sample, List.of("-Dchainsmith.version=" + Jars.VERSION));
  }

  /** A POM that the manual links to, which must need nothing from the command line. */
  static MavenProject ofTheManual(Path temporary, String sample) throws IOException {
    return new MavenProject(temporary, sample, List.of());
  }

  private MavenProject(Path temporary, String sample, List<String> properties) throws IOException {
    this.properties = properties;
    folder = temporary.resolve("project");
    repository = LocalRepository.createIn(temporary.resolve("repository"));
    new SourceTree(Jars.holding(MavenProject.class).resolve(sample)).copyTo(folder);
  }

  SourceTree sources(String path) {
    return new SourceTree(folder.resolve(path));
  }

  Outcome run(String... arguments) throws IOException {
    return runIn(folder, arguments);
  }

  Outcome runIn(Path module, String... arguments) throws IOException {
    return new Fork(
            Fork.THIS_JDK,
            List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--no-transfer-progress",
                "-Dmaven.repo.local=" + repository))
        .runIn(module, Stream.concat(properties.stream(), Stream.of(arguments)).toList());
  }

  /** The filters that a generated class gives a request, with these folders on the class path. */
  List<String> filtersOn(String url, String generatedClass, String... outputs) throws Exception {
    return Project.filtersOn(url, generatedClass, Stream.of(outputs).map(folder::resolve).toList());
  }
}
