package dev.chainsmith.builds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The user's Maven repository as it would be after {@code mvn install}, without that being run. */
final class LocalRepository {
  private LocalRepository() {}

  static Path createIn(Path folder) throws IOException {
    linkAllBut("dev", Jars.REPOSITORY, folder);
    linkAllBut("chainsmith", Jars.REPOSITORY.resolve("dev"), folder.resolve("dev"));
    install(folder, "parent", "pom", Jars.ROOT.resolve("pom.xml"));
    for (String module : List.of("annotations", "runtime")) {
      install(folder, module, "pom", Jars.ROOT.resolve(module).resolve("pom.xml"));
      install(folder, module, "jar", Jars.ofModule(module));
    }
    install(folder, "processor", "pom", Jars.PROCESSOR_POM);
    install(folder, "processor", "jar", Jars.PROCESSOR);
    return folder;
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

  private static void install(Path repository, String module, String extension, Path file)
      throws IOException {
    Path target =
        repository.resolve(
            "dev/chainsmith/chainsmith-%1$s/%2$s/chainsmith-%1$s-%2$s.%3$s"
                .formatted(module, Jars.VERSION, extension));
    Files.createDirectories(target.getParent());
    Files.copy(file, target);
  }
}
