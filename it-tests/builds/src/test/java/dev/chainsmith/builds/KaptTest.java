package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KaptTest {
  static final String STDLIB =
      Jars.REPOSITORY + "/org/jetbrains/kotlin/kotlin-stdlib/2.4.21/kotlin-stdlib-2.4.21.jar";

  @Test
  void kotlinAndJavaFiltersShareAChain(@TempDir Path folder) throws Exception {
    MavenProject project = MavenProject.ofTheManual(folder, "kapt");
    project.sources("src/main/java").member("app.JavaFilter", 50);

    project.run("compile").assertSucceeded();

    assertThat(project.filtersOn("/", Project.GENERATED, "target/classes", STDLIB))
        .containsExactly("Log", "Cors", "Etag", "Csrf", "JavaFilter");
    assertThat(project.filtersOn("/api/a", Project.GENERATED, "target/classes", STDLIB))
        .containsExactly("Log", "Token");

    Path filters = project.folder.resolve("src/main/kotlin/app/Filters.kt");
    Files.writeString(filters, Files.readString(filters).replace("order = 20", "order = 35"));
    project.run("compile").assertSucceeded();

    assertThat(project.filtersOn("/", Project.GENERATED, "target/classes", STDLIB))
        .containsExactly("Log", "Etag", "Cors", "Csrf", "JavaFilter");

    Files.writeString(filters, Files.readString(filters).replace("Log", "Trace"));
    project
        .run("compile")
        .assertFailedWith("[chainsmith/IncompleteBuild]", "The source of app.Log is gone");
  }
}
