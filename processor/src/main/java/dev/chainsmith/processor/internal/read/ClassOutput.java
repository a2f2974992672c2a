package dev.chainsmith.processor.internal.read;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** The folder that the compiler writes classes to, and the build index in it. */
final class ClassOutput {
  private static final String INDEX = "META-INF/chainsmith/index";

  private final Filer filer;
  private @Nullable FileObject index;

  /** Null if the output is not on a disk, and so holds nothing from earlier compilations. */
  private @Nullable Path root;

  ClassOutput(Filer filer) {
    this.filer = filer;
  }

  BuildIndex readIndex() throws IOException {
    try {
      // Nothing is written until it is opened. ecj would not let it be created after a read.
      index = filer.createResource(StandardLocation.CLASS_OUTPUT, "", INDEX);
    } catch (FilerException severalModules) {
      return BuildIndex.EMPTY;
    }
    Path file = DiskFiles.pathOf(index).orElse(null);
    if (file == null) {
      return BuildIndex.EMPTY;
    }
    root = file.resolve("../../..").normalize();
    return Files.exists(file) ? BuildIndex.parse(Files.readString(file), root) : BuildIndex.EMPTY;
  }

  void writeIndex(BuildIndex content) throws IOException {
    if (index == null) {
      throw new IOException(
          INDEX + " has no place; compile one module at a time, with the processor listed once");
    }
    if (content.isEmpty()) {
      DiskFiles.delete(index);
      return;
    }
    try (OutputStream out = index.openOutputStream()) {
      out.write(content.format(root).getBytes(StandardCharsets.UTF_8));
    }
  }

  boolean hasClass(String topLevelName) {
    return root != null && Files.exists(root.resolve(topLevelName.replace('.', '/') + ".class"));
  }

  /** Whether this is where Maven or Gradle puts tests, beside an output that has chains. */
  boolean belongsToTestsOfAnApplication() {
    return root != null
        && String.valueOf(root.getFileName()).toLowerCase(Locale.ROOT).contains("test")
        && (Files.exists(root.resolveSibling("classes").resolve(INDEX))
            || Files.exists(root.resolveSibling("main").resolve(INDEX)));
  }
}
