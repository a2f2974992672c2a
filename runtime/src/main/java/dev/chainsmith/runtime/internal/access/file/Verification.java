package dev.chainsmith.runtime.internal.access.file;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.table.Access;
import dev.chainsmith.runtime.internal.access.table.Fault;
import dev.chainsmith.runtime.internal.access.table.Faults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Holds an application against its committed table. */
public final class Verification {
  public static final String UPDATE = "chainsmith.access.update";
  private static final String FLAG = "-D" + UPDATE + "=true";

  private final Path file;
  private final List<String> report = new ArrayList<>();

  private Verification(Path file) {
    this.file = file.toAbsolutePath().normalize();
  }

  /** Throws an {@link AssertionError} with all that is amiss. An update accepts the differences. */
  public static void run(Access access, TableFile current, Path file, boolean update) {
    Verification verification = new Verification(file);
    try {
      verification.check(access, current, update);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "The access table "
              + verification.file
              + " cannot be read or written. Fix: give the path of a file that the test may use.",
          e);
    }
    if (!verification.report.isEmpty()) {
      throw new AssertionError(String.join("\n\n", verification.report));
    }
  }

  private void check(Access access, TableFile current, boolean update) throws IOException {
    List<Waiver> waivers = List.of();
    if (Files.exists(file)) {
      Baseline baseline = read(current);
      waivers = baseline.waivers;
      if (!update) {
        reportDifferences(new Differences(baseline.table(), current, access));
      }
    } else if (!update) {
      report.add(
          "There is no access table at %s.\nFix: run this test once with %s, read the file, and commit it."
              .formatted(file, FLAG));
    }
    if (update) {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.writeString(file, current.text(waivers));
    }
    reportFaults(Faults.in(access), waivers);
  }

  /** Even an update does not overwrite what it cannot read, which may hold waivers. */
  private Baseline read(TableFile current) throws IOException {
    Baseline baseline;
    try {
      baseline = new Baseline(Files.readAllBytes(file));
    } catch (Baseline.Unreadable e) {
      throw new AssertionError(
          "The access table %s cannot be read, at %s.\nFix: correct that line or restore the file. Or delete it, and run this test with %s."
              .formatted(file, e.getMessage(), FLAG),
          e);
    }
    if (!baseline.table().profileNames().equals(Text.escape(current.profileNames()))) {
      throw new AssertionError(
          "The access table %s is for the profiles %s, but the active ones are %s.\nFix: activate the same profiles, or give each set a file of its own."
              .formatted(
                  file,
                  Text.quote(baseline.table().profileNames()),
                  Text.quote(current.profileNames())));
    }
    return baseline;
  }

  private void reportDifferences(Differences differences) {
    if (!differences.entries().isEmpty()) {
      report.add("Who can reach what differs from " + file + ".");
      differences.entries().forEach((heading, entries) -> section(heading.words, entries));
      report.add("If all of that is meant, run this test with " + FLAG + ", and commit the file.");
    }
  }

  private void reportFaults(List<Fault> faults, List<Waiver> waivers) {
    List<Fault> open =
        faults.stream()
            .filter(fault -> waivers.stream().noneMatch(waiver -> waiver.waives(fault)))
            .toList();
    if (!open.isEmpty()) {
      section("Faults", open.stream().map(Fault::toString).toList());
      report.add(
          "To accept a fault, add a line like this to %s:\n- waive %s: the reason"
              .formatted(file, open.get(0).name()));
    }
    List<String> stale =
        waivers.stream()
            .filter(waiver -> faults.stream().noneMatch(waiver::waives))
            .map(
                waiver ->
                    "- waive "
                        + Text.escape(waiver.text())
                        + "\n  There is no such fault.\n  Fix: remove the line from "
                        + file
                        + ".")
            .toList();
    if (!stale.isEmpty()) {
      section("Stale waivers", stale);
    }
  }

  private void section(String heading, Collection<String> entries) {
    report.add(heading + "\n" + String.join("\n", entries).indent(2).stripTrailing());
  }
}
