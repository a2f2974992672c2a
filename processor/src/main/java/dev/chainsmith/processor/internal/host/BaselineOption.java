package dev.chainsmith.processor.internal.host;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The option that names the accepted routes. */
public final class BaselineOption {
  public static final String NAME = "chainsmith.baseline";

  private static final List<String> BUILD_FILES =
      List.of("pom.xml", "build.gradle", "build.gradle.kts");

  private BaselineOption() {}

  /** Maven gives the tests the same options, but their chains are not the application's. */
  static boolean applies(Map<String, String> options, ClassOutput output) {
    return options.containsKey(NAME) && !output.belongsToTestsOfAnApplication();
  }

  /** Empty if the value is no path. */
  static Optional<Path> fileIn(Map<String, String> options, ClassOutput output) {
    String value = options.get(NAME);
    try {
      return value == null || value.isBlank()
          ? Optional.empty()
          : Optional.of(moduleFolder(output).resolve(value).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** The compiler's own working directory may be a reactor's, a daemon's or an IDE's. */
  private static Path moduleFolder(ClassOutput output) {
    for (Path folder = output.root(); folder != null; folder = folder.getParent()) {
      if (BUILD_FILES.stream().map(folder::resolve).anyMatch(Files::exists)) {
        return folder;
      }
    }
    return Path.of("").toAbsolutePath();
  }
}
