package dev.chainsmith.processor.internal.host;

import dev.chainsmith.annotations.internal.kotlin.ClassFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;

/** The classes that Kotlin compiled for this module, ahead of javac. */
final class KotlinOutput {
  private static final String CLASS = ".class";

  private KotlinOutput() {}

  /**
   * By binary name.
   *
   * @param anchors classes that are known to be among them
   */
  static Map<String, ClassFile> classes(ClassOutput output, Filer filer, List<String> anchors)
      throws IOException {
    Set<Path> folders = new LinkedHashSet<>();
    Path root = output.root();
    if (root != null) {
      folders.add(root);
      // Maven has one folder for both languages, and Gradle one for each.
      Path language = root.getParent();
      if (language != null && language.endsWith("classes/java")) {
        folders.add(language.resolveSibling("kotlin").resolve(root.getFileName()));
      }
    }
    Map<String, ClassFile> classes = new TreeMap<>();
    for (Path folder : folders) {
      collect(folder, classes);
    }
    for (String anchor : anchors) {
      if (!classes.containsKey(anchor)) {
        Optional<Path> folder = folderOnClassPath(filer, anchor);
        if (folder.isPresent()) {
          collect(folder.get(), classes);
        }
      }
    }
    return classes;
  }

  private static Optional<Path> folderOnClassPath(Filer filer, String className) {
    String path = className.replace('.', '/') + CLASS;
    try {
      return DiskFiles.pathOf(filer.getResource(StandardLocation.CLASS_PATH, "", path))
          .map(file -> file.resolve("../".repeat(path.split("/", -1).length)).normalize());
    } catch (IOException | IllegalArgumentException notThere) {
      return Optional.empty();
    }
  }

  private static void collect(Path folder, Map<String, ClassFile> classes) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    Path real = folder.toRealPath();
    try (Stream<Path> files = Files.walk(real)) {
      for (Path file : files.filter(each -> each.toString().endsWith(CLASS)).toList()) {
        ClassFile type;
        try {
          type = ClassFile.of(Files.readAllBytes(file));
        } catch (IOException e) {
          throw new IOException(file + ": " + e.getMessage(), e);
        }
        // A class that is not where its name says belongs to another output inside this one.
        if (type.isKotlin() && file.equals(real.resolve(type.name.replace('.', '/') + CLASS))) {
          classes.put(type.name, type);
        }
      }
    }
  }
}
