package dev.chainsmith.processor.internal.history;

import dev.chainsmith.annotations.internal.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/**
 * What one compilation leaves for the next. It holds names only, so all else is read afresh.
 *
 * @param generated the name of the generated class, or empty
 * @param types the annotated top-level types, and their source files where known
 */
record BuildIndex(String generated, NavigableMap<String, Optional<Path>> types) {
  static final BuildIndex EMPTY = new BuildIndex("", Collections.emptyNavigableMap());

  private static final String HEADER = "chainsmith-index 1";
  private static final String FOOTER = "end";

  boolean isEmpty() {
    return generated.isEmpty() && types.isEmpty();
  }

  /**
   * Source files are given relative to the class output, so the text is the same in every clone.
   */
  String format(@Nullable Path classOutput) {
    StringBuilder text = new StringBuilder(HEADER).append('\n');
    if (!generated.isEmpty()) {
      text.append("generated\t").append(generated).append('\n');
    }
    types.forEach(
        (name, source) -> {
          text.append("type\t").append(name);
          source
              .filter(
                  file ->
                      classOutput != null && Objects.equals(file.getRoot(), classOutput.getRoot()))
              .map(
                  file ->
                      Objects.requireNonNull(classOutput)
                          .relativize(file)
                          .toString()
                          .replace(File.separatorChar, '/'))
              .filter(path -> path.endsWith(".java") && path.lines().count() == 1)
              .ifPresent(path -> text.append('\t').append(path));
          text.append('\n');
        });
    return text.append(FOOTER).append('\n').toString();
  }

  static BuildIndex parse(String text, Path classOutput) throws IOException {
    List<String> lines = text.replace("\ufeff", "").strip().lines().toList();
    if (lines.isEmpty() || !lines.get(0).matches("chainsmith-index [0-9]+")) {
      throw new IOException("it does not start with " + Text.quote(HEADER));
    }
    if (!lines.get(0).equals(HEADER)) {
      throw new IOException("it was written by a later release, as " + Text.quote(lines.get(0)));
    }
    if (!lines.get(lines.size() - 1).equals(FOOTER)) {
      throw new IOException("it is cut short, as its last line is not " + Text.quote(FOOTER));
    }
    String generated = "";
    NavigableMap<String, Optional<Path>> types = new TreeMap<>();
    for (String line : lines.subList(1, lines.size() - 1)) {
      String[] fields = line.split("\t", 3);
      if (fields.length < 2
          || (fields.length == 3 && !(fields[0].equals("type") && fields[2].endsWith(".java")))
          || !Set.of("generated", "type").contains(fields[0])
          || !SourceVersion.isName(fields[1])) {
        throw new IOException("it has the damaged line " + Text.quote(line));
      }
      if (fields[0].equals("generated")) {
        generated = fields[1];
      } else {
        types.put(
            fields[1],
            fields.length == 2 ? Optional.empty() : Optional.of(resolve(classOutput, fields[2])));
      }
    }
    return new BuildIndex(generated, types);
  }

  private static Path resolve(Path classOutput, String path) throws IOException {
    try {
      return classOutput.resolve(path).normalize();
    } catch (InvalidPathException e) {
      throw new IOException("it has the damaged path " + Text.quote(path), e);
    }
  }
}
