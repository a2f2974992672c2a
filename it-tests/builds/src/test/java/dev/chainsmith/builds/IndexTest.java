package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The file that one compilation leaves for the next. */
class IndexTest {
  private Project project;
  private String version1;

  @BeforeEach
  void buildTwoMembers(@TempDir Path folder) throws IOException {
    project = new Project(folder, Tool.InProcess.JAVAC);
    project.sources.member("app.Auth", 10);
    project.sources.member("app.Log", 20);
    project.compileAll().assertSilent();
    try (InputStream in = getClass().getResourceAsStream("/index/version-1")) {
      version1 = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void isWrittenAsVersion1() {
    assertThat(project.index()).hasContent(version1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void version1IsRead(boolean savedOnWindows) throws Exception {
    Files.writeString(
        project.index(), savedOnWindows ? "\ufeff" + version1.replace("\n", "\r\n") : version1);
    project.sources.member("app.Log", 5);
    project.compile("app.Log").assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth");
  }

  @ParameterizedTest
  @CsvSource({
    "index 1, index 2, it was written by a later release",
    "(?s).*, '', it does not start with",
    "end, '', it is cut short",
    "type.app.Auth, type app.Auth, it has the damaged line",
    "Auth.java, Auth.ja, it has the damaged line",
    "type.app.Auth.*\\n, '', app.Auth is in the output folder"
  })
  void damageIsRefused(String regex, String replacement, String cause) throws Exception {
    Files.writeString(project.index(), version1.replaceFirst(regex, replacement));
    project
        .compile("app.Log")
        .assertFailedWith("[chainsmith/IncompleteBuild]", cause, "clean build");
    assertThat(project.filtersOn("/")).containsExactly("Auth", "Log");

    project.sources.member("app.Log", 5);
    project.cleanBuild().assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth");
  }

  @Test
  void anotherEncodingIsRefusedAndTheFileNamed() throws IOException {
    Files.writeString(project.index(), version1, StandardCharsets.UTF_16);
    project.compile("app.Log").assertFailedWith(project.index().toString(), "not UTF-8 text");
  }
}
