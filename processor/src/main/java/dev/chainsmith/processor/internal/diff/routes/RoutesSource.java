package dev.chainsmith.processor.internal.diff.routes;

import dev.chainsmith.annotations.internal.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads routes from a routes file, or from a jar or WAR that holds one. */
public final class RoutesSource {
  private RoutesSource() {}

  public static Routes read(Path file) throws BadRoutes {
    String name = Text.escape(file.toString());
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new BadRoutes(
          name,
          Files.exists(file) ? "it is a folder" : "there is no such file",
          "name a routes file, or a jar or WAR");
    }
    // One stream, read once, so that a pipe will do.
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(2);
      if (isArchive(new String(start, StandardCharsets.ISO_8859_1))) {
        return Archive.routesIn(file, name);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.write(start);
      bytes.write(in.readNBytes(Encoding.MAX_BYTES + 1 - start.length));
      return RoutesParser.parse(name, bytes.toByteArray());
    } catch (IOException e) {
      throw new BadRoutes(
          name,
          "it cannot be read (" + Text.escape(e.toString()) + ")",
          "name a routes file, or a whole jar or WAR on a disk");
    }
  }

  /** Boot can put a launch script before a jar. */
  private static boolean isArchive(String start) {
    return start.equals("PK") || start.equals("#!");
  }
}
