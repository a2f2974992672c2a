package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EclipseTest extends EverydayEdits {
  private static EclipseWorkspace eclipse;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    eclipse = new EclipseWorkspace(folder, Jars.SPRING);
  }

  @AfterAll
  static void stop() {
    if (eclipse != null) {
      eclipse.close();
    }
  }

  @Override
  Workbench tool() {
    return eclipse;
  }

  @Test
  void aCleanBuildIsSilent() throws Exception {
    eclipse.send("clean");
    eclipse.build().assertSilent();
    assertBuildsTo("Log", "Auth", "Audit");
    assertThat(eclipse.generated().files())
        .hasSameSizeAs(assertCleanBuildSucceeds().generated.files());
  }

  /** As after a change to a jar: the index is gone, and the last generated source is an input. */
  @Test
  void aFullBuildWithoutAClean() throws Exception {
    app.member("app.web.Auth", 5);
    eclipse.send("rebuild").assertSilent();
    assertBuildsTo("Auth", "Log", "Audit");
    app.member("app.Csrf", 15);
    eclipse.send("rebuild").assertFailedWith("Main.java");
    assertThat(classFile(GENERATED)).doesNotExist();
  }

  /** After five compilations Eclipse starts again with a full build, and a new processor. */
  @Test
  void aBuildThatTurnsIntoAFullOne() throws Exception {
    app.write("app.Step0", "interface Step0 { int ORDER = 10; }");
    for (int i = 1; i <= 6; i++) {
      app.write(
          "app.Step" + i, "interface Step%d { int ORDER = Step%d.ORDER; }".formatted(i, i - 1));
    }
    app.edit("app.Orders", "10", "Step6.ORDER");
    assertBuildsTo("Log", "Auth", "Audit");
    app.edit("app.Step0", "10", "25");
    assertBuildsTo("Auth", "Log", "Audit");
  }

  /** Eclipse compiles 2,000 files at a time. */
  @Test
  void aProjectThatIsCompiledInGroups() throws Exception {
    eclipse.send("files-at-once 2");
    try {
      eclipse.send("clean");
      assertBuildsTo("Log", "Auth", "Audit");
      app.member("app.web.Auth", 5);
      eclipse.send("rebuild").assertSilent();
      assertBuildsTo("Auth", "Log", "Audit");
    } finally {
      eclipse.send("files-at-once 2000");
    }
  }

  /** Eclipse lets a project run that has errors. */
  @Test
  void theOldChainsDoNotOutliveAnError() throws IOException {
    app.edit("app.web.css.Assets", "/css/**", "/api/docs");
    assertFailsWith(UNGUARDED);
    assertThatThrownBy(() -> initialise(GENERATED))
        .hasRootCauseMessage(
            "Chainsmith found errors, so there are no chains. See the build's problems.");
  }

  @Test
  void aWarningStandsAtItsAnnotation() throws IOException {
    app.filter("app.web.Csrf", "@ChainMember(order = 15, pattern = \"/api/*\")");
    Outcome outcome = eclipse.build();
    outcome.assertSucceeded();
    assertThat(outcome.output()).startsWith("warning Csrf.java:6: [chainsmith/SuspiciousPattern]");
  }

  private static void initialise(String type) throws Exception {
    URL[] classes = {eclipse.classes().get(0).toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes)) {
      Class.forName(type, true, loader);
    }
  }
}
