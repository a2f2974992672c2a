package dev.chainsmith.processor.internal.host;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.tools.FileObject;

/** A compiler's files as files on a disk, where they are such. */
final class DiskFiles {
  private DiskFiles() {}

  static Optional<Path> pathOf(FileObject file) {
    return pathOf(file.toUri());
  }

  static Optional<Path> pathOf(URI uri) {
    return "file".equals(uri.getScheme())
        ? Optional.of(Path.of(uri).toAbsolutePath().normalize())
        : Optional.empty();
  }

  /** javac ignores {@link FileObject#delete} on what a processor has created. */
  static void delete(FileObject file) throws IOException {
    Optional<Path> path = pathOf(file);
    if (path.isPresent()) {
      Files.deleteIfExists(path.get());
    }
  }
}
