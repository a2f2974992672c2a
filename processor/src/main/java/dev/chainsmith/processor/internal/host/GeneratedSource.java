package dev.chainsmith.processor.internal.host;

import dev.chainsmith.processor.internal.model.Target;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Recognises a source file that Chainsmith generated. */
public final class GeneratedSource {
  /** Every generated class has this method, so no other class's source need be read. */
  static final String TELLTALE_METHOD = "addChains";

  private GeneratedSource() {}

  public static boolean isAt(@Nullable Path file) {
    String header = "// " + Target.HEADER;
    // The widest encoding has four bytes for a character, and for its byte-order mark.
    return textOf(file, 4 * (header.length() + 1)).startsWith(header);
  }

  /**
   * The text as it was generated, or empty. That is ASCII, so the zeros and the byte-order mark of
   * a wide encoding can simply be dropped.
   */
  public static String textOf(@Nullable Path file) {
    return textOf(file, Integer.MAX_VALUE);
  }

  private static String textOf(@Nullable Path file, int bytes) {
    if (file == null) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), StandardCharsets.ISO_8859_1)
          .replaceAll("[\\r\\x00\\xfe\\xff]", "");
    } catch (IOException e) {
      return "";
    }
  }
}
