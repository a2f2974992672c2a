package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What the two passes of a build with kapt refuse, and the fixes. A build of Kotlin is slow, so
 * javac makes the first pass here, with kapt's option. {@link KaptHidesTest} runs kapt itself.
 */
class KaptPassesTest {
  private Project project;

  @BeforeEach
  void writeTwoMembers(@TempDir Path folder) throws IOException {
    project = new Project(folder, Tool.InProcess.JAVAC);
    project.sources.member("app.Log", 10);
    project.sources.member("app.Auth", 20);
  }

  @Test
  void aMemberThatKaptWasNotGiven() throws Exception {
    kapt("app.Log").assertSucceeded();
    javac().assertFailedWith("app.Auth was not shown to the processor by kapt");

    kapt("app.Log", "app.Auth").assertSucceeded();
    assertBuildsTo("Log", "Auth");
  }

  @Test
  void aMemberDeletedAfterKapt() throws Exception {
    kapt("app.Log", "app.Auth").assertSucceeded();
    project.sources.delete("app.Auth");
    javac().assertFailedWith("app.Auth was shown by kapt, but javac cannot find it", "clean build");

    project.clean();
    kapt("app.Log").assertSucceeded();
    assertBuildsTo("Log");
  }

  @Test
  void aMemberEditedAfterKapt() throws Exception {
    kapt("app.Log", "app.Auth").assertSucceeded();
    project.sources.member("app.Auth", 5);
    javac().assertFailedWith("the compiled classes declare other chains", "clean build");

    project.clean();
    kapt("app.Log", "app.Auth").assertSucceeded();
    assertBuildsTo("Auth", "Log");
  }

  @Test
  void aClassFileThatKaptDoesNotShow() throws Exception {
    project.compileWithoutProcessor(project.sources.files());
    project.sources.delete("app.Auth");
    kapt("app.Log").assertFailedWith("app.Auth is in the output folder", "where Java can name it");

    project.clean();
    kapt("app.Log").assertSucceeded();
    assertBuildsTo("Log");
  }

  @Test
  void kaptShowsNoAnnotations() throws Exception {
    project.sources.holder("app.Plain", "");
    assertThat(kapt("app.Plain").output()).contains("kapt showed none");

    Outcome shown = kapt("app.Plain", "app.Log", "app.Auth");
    assertThat(shown.output()).doesNotContain("[chainsmith/");
    assertBuildsTo("Log", "Auth");
  }

  @Test
  void aModuleWithoutFiltersDoesWithoutTheProcessor(@TempDir Path folder) throws Exception {
    // In this JVM, javac would still find the processor on the class path of the tests.
    Project library = new Project(folder, Fork.javac(Fork.THIS_JDK));
    library.sources.holder("lib.Plain", "");
    library.options.add("-Akapt.kotlin.generated=" + library.generated.root());
    assertThat(library.compileAll().output())
        .contains("take the processor out of a module that has none");

    library.processorPath.clear();
    library.cleanBuild().assertSilent();

    project.classPath.add(library.classes);
    project.sources.edit("app.Auth", "implements Filter", "implements Filter, lib.Plain");
    kapt("app.Log", "app.Auth").assertSucceeded();
    assertBuildsTo("Log", "Auth");
  }

  @ParameterizedTest
  @CsvSource({"@Unguarded(\"why\"), /api/**", "'', /**"})
  void aHandlerThatKaptHidStopsTheStartUntilItIsGuardedOrOpen(String waiver, String guarded)
      throws Exception {
    project.sources.holder("app.Routes", "@ChainConfig(guards = Auth.class)");
    buildHidingAServlet("", "/api/**");
    assertThatThrownBy(() -> project.filtersOn("/"))
        .hasStackTraceContaining(
            "have that filter run there, or mark a handler that is meant to be open with @Unguarded");

    buildHidingAServlet(waiver, guarded);
    assertThat(project.filtersOn("/api/a")).containsExactly("Log", "Auth");
  }

  private void buildHidingAServlet(String annotations, String guarded) throws IOException {
    project.clean();
    project.sources.filter("app.Auth", "@ChainMember(order = 20, pattern = \"" + guarded + "\")");
    project.sources.servlet("app.Status", annotations, "/status");
    kapt("app.Log", "app.Auth", "app.Routes").assertSucceeded();
    List<Path> inputs = new ArrayList<>(project.sources.files());
    inputs.add(project.generated.file(Project.GENERATED));
    project.compileWithoutProcessor(inputs);
  }

  private Outcome kapt(String... types) throws IOException {
    project.options.addAll(
        List.of("-proc:only", "-Akapt.kotlin.generated=" + project.generated.root()));
    Outcome outcome = project.compile(types);
    project.options.clear();
    return outcome;
  }

  private Outcome javac() throws IOException {
    List<Path> inputs = new ArrayList<>(project.sources.files());
    inputs.add(project.generated.file(Project.GENERATED));
    return project.compileFiles(inputs);
  }

  private void assertBuildsTo(String... filters) throws Exception {
    javac().assertSilent();
    assertThat(project.filtersOn("/")).containsExactly(filters);
  }
}
