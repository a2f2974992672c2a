package dev.chainsmith.it.spring;

import dev.chainsmith.runtime.spring.AccessTable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Uses an access table as a team's test would. */
final class Baselines {
  static final String SECURED = "spring.autoconfigure.exclude=";

  private Baselines() {}

  /** What the test says when it is run with the flag; empty if it passes. */
  static String update(AccessTable table, Path file) {
    System.setProperty("chainsmith.access.update", "true");
    try {
      return failure(table, file);
    } finally {
      System.clearProperty("chainsmith.access.update");
    }
  }

  /** What the test says; empty if it passes. */
  static String failure(AccessTable table, Path file) {
    try {
      table.verify(file);
      return "";
    } catch (AssertionError e) {
      return e.getMessage();
    }
  }

  /** The entries under one heading of a failure. */
  static String section(String failure, String heading) {
    return Stream.of(failure.split("\n\n", -1))
        .filter(part -> part.startsWith(heading + "\n"))
        .findFirst()
        .orElse("");
  }

  /** Each row as "request = who". */
  static List<String> rows(AccessTable table) {
    return table
        .toString()
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.substring(3).split("` \\| `", -1))
        .map(cells -> cells[0] + " = " + cells[2])
        .toList();
  }

  static AccessTable tableOf(Compiled compiled, String... properties) {
    try (BootApp app =
        compiled.start(
            Stream.concat(Stream.of(SECURED), Stream.of(properties)).toArray(String[]::new))) {
      return AccessTable.of(app.context());
    }
  }
}
