package dev.chainsmith.processor;

import static dev.chainsmith.processor.CompilerTest.filters;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Using up the budget is slow, so this is done once, on one compiler. */
class BaselineBudgetTest {
  @TempDir Path folder;

  /** Only an automaton of many million states would tell what the hard pattern leaves out. */
  @Test
  void aComparisonThatRunsOutOfBudgetFailsUntilItIsSimplerOrAccepted() throws Exception {
    String url = "/a" + "b".repeat(24);
    String hard = "/**/*a" + "?".repeat(24);
    accept(build("/**/*a" + "b".repeat(24)));
    Build refused = build(hard);
    assertThat(refused.messages())
        .contains("LimitExceeded", "The comparison with the baseline ran out of its budget");

    assertThat(filters(build("/**/*a*").proxy(), url)).containsExactly("Token");

    accept(refused);
    assertThat(filters(build(hard).proxy(), url)).containsExactly("Token");
  }

  private void accept(Build build) throws IOException {
    Files.copy(
        build.generated(".routes").orElseThrow(), baseline(), StandardCopyOption.REPLACE_EXISTING);
  }

  private Build build(String pattern) throws IOException {
    return Toolchain.JAVAC.compile(
        folder,
        Build.app("@ChainMember(pattern = \"" + pattern + "\") static class Token extends Pass {}"),
        "-Achainsmith.baseline=" + baseline());
  }

  private Path baseline() {
    return folder.resolve("chains.routes");
  }
}
