package dev.chainsmith.builds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A sample from the test resources, built by Maven against the jars that were just packaged. */
final class MavenProject {
  final Path folder;

  private final Path repository;

  MavenProject(Path temporary, String sample) throws IOException {
    folder = temporary.resolve("project");
    repository = temporary.resolve("repository");
    new SourceTree(Jars.holding(MavenProject.class).resolve(sample)).copyTo(folder);
    linkAllBut("dev", Jars.REPOSITORY, repository);
    linkAllBut("chainsmith", Jars.REPOSITORY.resolve("dev"), repository.resolve("dev"));
    install("parent", "pom", Jars.ROOT.resolve("pom.xml"));
    for (String module : List.of("annotations", "runtime")) {
      install(module, "pom", Jars.ROOT.resolve(module).resolve("pom.xml"));
      install(module, "jar", Jars.ofModule(module));
    }
    install("processor", "pom", Jars.PROCESSOR_POM);
    install("processor", "jar", Jars.PROCESSOR);
  }

  SourceTree sources(String path) {
    return new SourceTree(folder.resolve(path));
  }

  Outcome run(String... arguments) throws IOException {
    return new Fork(
            Fork.THIS_JDK,
            List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--no-transfer-progress",
                "--file=" + folder.resolve("pom.xml"),
                "-Dmaven.repo.local=" + repository,
                "-Dchainsmith.version=" + Jars.VERSION))
        .run(List.of(arguments));
  }

  /** The filters that a generated class gives a request, with these folders on the class path. */
  List<String> filtersOn(String url, String generatedClass, String... outputs) throws Exception {
    return Project.filtersOn(url, generatedClass, Stream.of(outputs).map(folder::resolve).toList());
  }

  /** Plugins come from the user's repository, and this build's jars never get into it. */
  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    if (Files.isDirectory(from)) {
      try (Stream<Path> entries = Files.list(from)) {
        for (Path entry : entries.filter(each -> !each.endsWith(name)).toList()) {
          Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
        }
      }
    }
  }

  private void install(String module, String extension, Path file) throws IOException {
    Path target =
        repository.resolve(
            "dev/chainsmith/chainsmith-%1$s/%2$s/chainsmith-%1$s-%2$s.%3$s"
                .formatted(module, Jars.VERSION, extension));
    Files.createDirectories(target.getParent());
    Files.copy(file, target);
  }
}
