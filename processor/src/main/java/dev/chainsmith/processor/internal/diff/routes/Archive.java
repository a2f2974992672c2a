package dev.chainsmith.processor.internal.diff.routes;

import dev.chainsmith.annotations.internal.Text;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the routes file in a jar, a Boot jar or a WAR: among its own classes, or else in one of its
 * libraries. No size that the archive states is believed.
 */
final class Archive {
  private static final List<String> CLASS_FOLDERS =
      List.of("", "BOOT-INF/classes/", "WEB-INF/classes/");
  private static final List<String> LIBRARY_FOLDERS = List.of("BOOT-INF/lib/", "WEB-INF/lib/");
  private static final long MAX_UNPACKED_BYTES = 2L << 30;

  private final ZipFile zip;
  private final String name;
  private final byte[] skipped = new byte[1 << 16];
  private long unpacked;
  private String foundAt = "";
  private byte @Nullable [] found;

  private Archive(ZipFile zip, String name) {
    this.zip = zip;
    this.name = name;
  }

  static Routes routesIn(Path file, String name) throws IOException, BadRoutes {
    // Only ASCII names are looked for, and in this charset no other name is an error.
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      return new Archive(zip, name).search();
    } catch (IllegalArgumentException malformedName) {
      throw new IOException(malformedName);
    }
  }

  private Routes search() throws IOException, BadRoutes {
    for (String folder : CLASS_FOLDERS) {
      ZipEntry entry = zip.getEntry(folder + Routes.RESOURCE);
      if (entry != null) {
        keep(entry.getName(), contentOf(entry));
      }
    }
    if (found == null) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".jar")
            && LIBRARY_FOLDERS.stream().anyMatch(entry.getName()::startsWith)) {
          searchLibrary(entry);
        }
      }
    }
    if (found == null) {
      throw new BadRoutes(
          name,
          "it holds no " + Routes.RESOURCE,
          "name the archive that has the generated class, built by a release that writes routes");
    }
    return RoutesParser.parse(name + "!/" + foundAt, found);
  }

  /** {@link ZipFile} leaves the checksum to its caller. */
  private byte[] contentOf(ZipEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes(Encoding.MAX_BYTES + 1);
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      if (bytes.length <= Encoding.MAX_BYTES && checksum.getValue() != entry.getCrc()) {
        throw new ZipException(entry.getName() + " is damaged");
      }
      return bytes;
    }
  }

  private void searchLibrary(ZipEntry library) throws IOException, BadRoutes {
    try (ZipInputStream jar =
        new ZipInputStream(new Counted(zip.getInputStream(library)), StandardCharsets.ISO_8859_1)) {
      InputStream content = new Counted(jar);
      for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
        if (entry.getName().equals(Routes.RESOURCE)) {
          keep(
              Text.escape(library.getName()) + "!/" + Routes.RESOURCE,
              content.readNBytes(Encoding.MAX_BYTES + 1));
        }
        // Moving on to the next entry would unpack the rest of this one uncounted.
        for (int read = 0; read >= 0; ) {
          read = content.read(skipped);
        }
      }
    }
  }

  private void keep(String entry, byte[] bytes) throws BadRoutes {
    if (found != null && !Arrays.equals(found, bytes)) {
      throw new BadRoutes(
          name,
          "it holds different routes in " + foundAt + " and " + entry,
          "unpack the one that the application uses, and name that");
    }
    foundAt = entry;
    found = bytes;
  }

  /** Ends the search once too much has been unpacked. Only reads into an array are used. */
  private final class Counted extends FilterInputStream {
    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      unpacked += Math.max(read, 0);
      if (unpacked > MAX_UNPACKED_BYTES) {
        throw new ZipException(
            "its libraries pass the limit of " + (MAX_UNPACKED_BYTES >> 30) + " GiB unpacked");
      }
      return read;
    }
  }
}
