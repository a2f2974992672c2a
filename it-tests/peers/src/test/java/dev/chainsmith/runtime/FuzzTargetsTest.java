package dev.chainsmith.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds the fuzzers' invariants on seeded inputs made of their dictionaries' words. */
class FuzzTargetsTest {
  private static final int INPUTS = 10_000;

  private final Random random = new Random(1);

  @Test
  void theDecoderKeepsItsInvariants() throws IOException {
    List<String> words = dictionary("PathDecoder");
    int accepted = 0;
    for (int i = 0; i < INPUTS; i++) {
      accepted += PathDecoderFuzzer.check("/" + sentence(words), random.nextInt()) ? 1 : 0;
    }
    assertThat(accepted).isBetween(INPUTS / 10, INPUTS * 9 / 10);
  }

  @Test
  void theParserKeepsItsInvariants() throws IOException {
    List<String> words = dictionary("PatternParser");
    int accepted = 0;
    for (int i = 0; i < INPUTS; i++) {
      String path = sentence(List.of("/", "a", "1", ".js"));
      accepted += PatternParserFuzzer.check("/" + sentence(words), path) ? 1 : 0;
    }
    assertThat(accepted).isBetween(INPUTS / 10, INPUTS * 9 / 10);
  }

  private String sentence(List<String> words) {
    StringBuilder sentence = new StringBuilder();
    for (int count = random.nextInt(6); count > 0; count--) {
      sentence.append(words.get(random.nextInt(words.size())));
    }
    return sentence.toString();
  }

  private static List<String> dictionary(String name) throws IOException {
    return Files.readAllLines(Path.of("src/test/fuzz", name + ".dict")).stream()
        .map(line -> line.substring(1, line.length() - 1).replace("\\\\", "\\"))
        .toList();
  }
}
