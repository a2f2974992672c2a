package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds the fuzzer's invariants on seeded edits of the sample's lines. */
class RoutesFileFuzzerTest {
  private static final String SAMPLE = "../../processor/src/test/resources/routes/version-1.routes";
  private static final int INPUTS = 1000;

  @Test
  void theParserAndTheDiffKeepTheirInvariants() throws Exception {
    RoutesFileFuzzer.fuzzerInitialize(new String[] {SAMPLE});
    List<String> sample = Files.readAllLines(Path.of(SAMPLE));
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < INPUTS; i++) {
      List<String> lines = new ArrayList<>(sample);
      int at = random.nextInt(lines.size());
      String other = sample.get(random.nextInt(sample.size()));
      switch (random.nextInt(3)) {
        case 0 -> lines.remove(at);
        case 1 -> lines.add(at, other);
        default ->
            lines.set(at, lines.get(at).replaceFirst("\\S+$", "") + other.replaceFirst(".* ", ""));
      }
      byte[] input = String.join("\n", lines).getBytes(StandardCharsets.UTF_8);
      accepted += RoutesFileFuzzer.check(input) ? 1 : 0;
    }
    assertThat(accepted).isBetween(INPUTS / 10, INPUTS * 9 / 10);
  }
}
