package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Where javac finds no other processor, the class is written a round earlier. That takes a javac of
 * its own: the one in this JVM loads the processor from the tests' class path, and so waits.
 */
class FirstRoundTest {
  @TempDir Path folder;
  private Project project;
  private Project waiting;

  @BeforeEach
  void writeAnApplication() throws IOException {
    project = new Project(folder, Fork.javac(Fork.THIS_JDK));
    waiting = new Project(folder, Tool.InProcess.JAVAC);
    project.sources.member("app.Log", 10);
    project.sources.main("app.Main", Project.GENERATED);
  }

  @Test
  void itSavesARoundAndWritesTheSameClass() throws Exception {
    project.options.addAll(List.of("-XprintRounds", "-Xlint:all", "-Werror"));
    Outcome found = project.compileAll();
    found.assertSucceeded();
    assertThat(found.output()).contains("Round 3").doesNotContain("Round 4");
    String source = project.generatedSource();

    waiting.options.add("-XprintRounds");
    assertThat(waiting.cleanBuild().output()).contains("Round 4");
    assertThat(waiting.generatedSource()).isEqualTo(source);
  }

  @Test
  void anotherProcessorOnThePathIsWaitedFor() throws Exception {
    Path other = folder.resolve("other");
    Files.writeString(
        Files.createDirectories(other.resolve("META-INF/services"))
            .resolve("javax.annotation.processing.Processor"),
        ScriptedProcessor.class.getName());
    project.processorPath.add(other);
    assertItsMemberIsSeen();
  }

  @Test
  void soIsOneThatOnlyTheCommandLineNames() throws Exception {
    project.options.addAll(
        List.of(
            "-processor",
            "dev.chainsmith.processor.ChainProcessor," + ScriptedProcessor.class.getName()));
    assertItsMemberIsSeen();
  }

  private void assertItsMemberIsSeen() throws Exception {
    project.processorPath.add(Jars.holding(ScriptedProcessor.class));
    project.options.add("-Ascript=" + folder.resolve("script"));
    new SourceTree(folder.resolve("script/1")).member("app.Auth", 20);

    project.compileAll().assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@ChainMember(order = \"first\", pattern = {null, 1}) public class Bad extends Log {}",
        "@Chain @RequireFilter(filter = \"Log\") @ChainConfig(name = {}) public class Bad {}",
        "@ChainMember public class Bad extends Worse {} class Worse extends Bad {}",
        "@ChainMember(order = 1) public class Bad extends Log {} @ChainMember class Bad {}",
        "@ChainMember(order = 1, pattern = \"api\") public class Bad extends Log {}"
      })
  void aFaultIsReportedAsInALaterRound(String declaration) throws IOException {
    project.sources.write("app.Bad", declaration);
    Outcome found = project.compileAll();
    found.assertFailedWith("Bad.java");

    assertThat(found).isEqualTo(waiting.cleanBuild());
  }
}
