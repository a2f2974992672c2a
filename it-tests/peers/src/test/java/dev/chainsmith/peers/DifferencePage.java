package dev.chainsmith.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.peers.FirewallPair.Verdicts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One section of the documented differences, and a tally of those that were seen. */
final class DifferencePage {
  private static final Path PAGE = Path.of("../../docs/spring-firewall-differences.md");

  /** The cells of each row. */
  final List<List<String>> rows = new ArrayList<>();

  private final Set<String> seen = new TreeSet<>();
  private final List<String> unlisted = new ArrayList<>();

  DifferencePage(String heading) throws IOException {
    String section =
        Files.readString(PAGE).split("\n## " + heading + "\n", -1)[1].split("\n## ", -1)[0];
    section
        .lines()
        .filter(line -> line.startsWith("|"))
        .skip(2)
        .forEach(
            line ->
                rows.add(
                    Stream.of(line.substring(1).replace("`", "").split("\\|", -1))
                        .map(String::strip)
                        .toList()));
  }

  /** Notes a comparison, with the rows that would explain a difference in it. */
  void note(String input, Verdicts verdicts, List<String> explanations) {
    if (verdicts.spring() == verdicts.ours()) {
      return;
    }
    List<String> names =
        rows.stream()
            .filter(row -> explanations.contains(row.get(0)) && verdicts(row).equals(verdicts))
            .map(row -> row.get(0))
            .toList();
    seen.addAll(names);
    if (names.isEmpty()) {
      unlisted.add(input + " " + verdicts);
    }
  }

  void assertExact() {
    assertThat(unlisted.stream().sorted(Comparator.comparing(String::length)).limit(30))
        .as("the shortest of %d unlisted differences", unlisted.size())
        .isEmpty();
    assertThat(seen)
        .as("the differences seen")
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(rows.stream().map(row -> row.get(0)).toList());
  }

  static Verdicts verdicts(List<String> row) {
    return new Verdicts(row.get(1).equals("passes"), row.get(2).equals("passes"));
  }
}
