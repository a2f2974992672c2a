package dev.chainsmith.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrphanTest {
  /** Starts the demo as Maven does, in a process of its own, and waits for it. */
  static final class Parent {
    private Parent() {}

    public static void main(String[] args) throws IOException, InterruptedException {
      java("-Dserve=" + args[0], Demo.class.getName()).inheritIO().start().waitFor();
    }
  }

  private static ProcessBuilder java(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  @Test
  void theServerEndsWhenItsParentIsKilled(@TempDir Path folder) throws Exception {
    Process parent =
        java(Parent.class.getName(), "0")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    try (BufferedReader output = parent.inputReader()) {
      assertThat(output.lines().anyMatch(line -> line.startsWith("Serving"))).isTrue();
      ProcessHandle demo = parent.children().findFirst().orElseThrow();
      try {
        parent.toHandle().destroyForcibly();
        assertThat(demo.onExit()).succeedsWithin(Duration.ofMinutes(1));
      } finally {
        demo.destroyForcibly();
      }
    } finally {
      parent.destroyForcibly();
    }
  }
}
