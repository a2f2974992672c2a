package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

/** How a build ended, and all that it printed. */
record Outcome(boolean succeeded, String output) {
  void assertSucceeded() {
    assertThat(succeeded).as(output).isTrue();
  }

  void assertSilent() {
    assertSucceeded();
    assertThat(output).isEmpty();
  }

  void assertFailedWith(String... texts) {
    assertThat(succeeded).as("The build should fail, but printed:%n%s", output).isFalse();
    assertThat(output).contains(texts).doesNotContain("\tat dev.chainsmith.processor");
  }
}
