package dev.chainsmith.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.diff.Comparison;
import dev.chainsmith.processor.internal.diff.routes.BadRoutes;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.diff.routes.RoutesParser;
import dev.chainsmith.processor.internal.diff.routes.RoutesWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Jazzer's target for the parser of routes files, and for the diff of what that accepts. */
public final class RoutesFileFuzzer {
  private static final Pattern REFUSAL =
      Pattern.compile("file, line [1-9]\\d*: [^\\p{Cc}\\p{Zl}\\p{Zp}]+\\. Fix: [a-z].*\\.");

  /** The diff of such patterns may use up its budget, which takes longer than an input may. */
  private static final Pattern COSTLY = Pattern.compile("([*?+{][^*?+{\n]*+){5}|\\{\\d");

  private static Routes sample;

  private RoutesFileFuzzer() {}

  /** Takes the path of a routes file to compare with. */
  public static void fuzzerInitialize(String[] arguments) throws IOException, BadRoutes {
    byte[] bytes = Files.readAllBytes(Path.of(arguments[0]));
    sample = RoutesParser.parse("sample", bytes);
    check(bytes); // Instrumenting the classes would count against the first input's time.
  }

  public static void fuzzerTestOneInput(byte[] input) throws BadRoutes {
    check(input);
  }

  /** Whether the input was accepted. */
  static boolean check(byte[] input) throws BadRoutes {
    Routes routes = read(input);
    if (routes == null) {
      return false;
    }
    String text = RoutesWriter.text(routes);
    Routes again = RoutesParser.parse("rewritten", text.getBytes(UTF_8));
    assertThat(RoutesWriter.text(again)).isEqualTo(text);

    byte[] saved = ("\uFEFF" + text.replace("\n", " \t\r\n\r\n")).getBytes(UTF_8);
    assertThat(RoutesWriter.text(RoutesParser.parse("saved", saved))).isEqualTo(text);

    Routes cut = read(Arrays.copyOf(input, Math.floorMod(Arrays.hashCode(input), input.length)));
    assertThat(cut == null ? text : RoutesWriter.text(cut)).isEqualTo(text);

    if (!COSTLY.matcher(text).find()) {
      assertThat(Comparison.of(routes, again).differences()).isEmpty();
      assertThat(Comparison.of(sample, routes).isSame())
          .isEqualTo(Comparison.of(routes, sample).isSame());
    }
    return true;
  }

  private static Routes read(byte[] input) {
    try {
      return RoutesParser.parse("file", input);
    } catch (BadRoutes e) {
      assertThat(e.getMessage()).matches(REFUSAL);
      return null;
    }
  }
}
