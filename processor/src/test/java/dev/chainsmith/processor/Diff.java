package dev.chainsmith.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.diff.Command;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What the command line printed, and its exit status. */
record Diff(int status, String out, String err) {
  /** Written by the first release that had the format. It must never be rewritten. */
  static final Path VERSION_1 = Path.of("src/test/resources/routes/version-1.routes");

  static Diff run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        new Command(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8))
            .run(Stream.of(arguments).map(Object::toString).toList());
    return new Diff(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  void assertSame() {
    assertThat(out + err).startsWith("The routes are the same.\n");
    assertThat(status).isZero();
  }

  void assertPrints(String text) {
    assertThat(out + err).isEqualTo(text);
    assertThat(status).isEqualTo(1);
  }

  void assertRefused(String... texts) {
    assertThat(out).isEmpty();
    assertThat(err).contains(texts);
    assertThat(status).isEqualTo(2);
  }
}
