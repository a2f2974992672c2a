package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gradle.standin.WrappingProcessor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** javac, called as Gradle calls it. Gradle itself does not run here. */
class WrappedEnvironmentTest {
  private Project project;

  @BeforeEach
  void wrapTheProcessor(@TempDir Path folder) throws IOException {
    project = new Project(folder, Tool.InProcess.JAVAC);
    project.processorPath.add(Jars.holding(WrappingProcessor.class));
    project.options.addAll(List.of("-Werror", "-processor", WrappingProcessor.class.getName()));
    project.sources.member("app.Log", 10);
  }

  @Test
  void unchangedMembersArePresentedAsClassFiles() throws Exception {
    project.sources.filter(
        "app.Auth",
        """
        @SuppressWarnings("chainsmith:SuspiciousPattern")
        @ChainMember(order = 20, pattern = "/api/*")""");
    project.compileAll().assertSilent();
    Files.delete(project.index());
    Files.delete(project.generated.file(Project.GENERATED));
    project.deleteClass(Project.GENERATED);
    project.deleteClass("app.Log");

    project.sources.member("app.Log", 30);
    project.options.add("app.Auth");
    project.compileFiles(List.of(project.sources.file("app.Log"))).assertSucceeded();

    assertThat(project.filtersOn("/api/a")).containsExactly("Auth", "Log");
  }

  @Test
  void localClassesAreStillRefused() throws IOException {
    project.sources.write("app.Outer", "class Outer { void run() { @ChainMember class A {} } }");
    project.compileAll().assertFailedWith("local or anonymous class");
  }
}
