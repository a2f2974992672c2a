package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar as a command, and the baseline under Maven. {@link GradleTest} has Gradle's. */
class RouteDiffTest {
  @TempDir Path folder;

  @Test
  void mavenFindsTheBaselineFromTheModuleAndFromTheReactor() throws IOException {
    MavenProject project = new MavenProject(folder, "maven/modules");
    Path app = project.folder.resolve("app");
    Files.writeString(
        app.resolve("pom.xml"),
        Files.readString(app.resolve("pom.xml"))
            .replace("<configuration>", "<configuration>" + BaselineModule.manualsSnippet("xml"))
            .replaceFirst("(?s)<dependencies>.*</dependencies>", ""));
    BaselineModule module = new BaselineModule(app);
    project.sources("app/src/test/java").member("app.Stub", 1);

    module.accept(project.runIn(app, "compile"), "does not exist");
    project.run("test-compile").assertSucceeded();

    module.excludeImages();
    project.run("compile").assertFailedWith(BaselineModule.LOSS);
    module.accept(project.runIn(app, "compile"), BaselineModule.LOSS);
    project.runIn(app, "compile").assertSucceeded();
    assertThat(app.resolve("target/classes").resolve(Project.ROUTES))
        .hasSameBinaryContentAs(module.baseline);

    module.removeTheAnnotations();
    project.run("compile").assertFailedWith("[chainsmith/LostFilter] There are no chains");
    assertThat(app.resolve("target/classes").resolve(Project.ROUTES)).doesNotExist();
  }

  @Test
  void aDiffThatRunsOutOfMemoryWorksWithMore() throws IOException {
    String sample =
        Files.readString(Jars.ROOT.resolve("processor/src/test/resources/routes/version-1.routes"));
    String padded =
        Files.writeString(folder.resolve("padded"), sample + " ".repeat(20 << 20)).toString();
    List<String> arguments = List.of("-jar", Jars.PROCESSOR.toString(), "diff", padded, padded);
    Fork.java("-Xmx16m").run(arguments).assertFailedWith("ran out of memory", "-Xmx2g");

    Fork.java("-Xmx2g").run(arguments).assertSucceeded();
  }

  @Test
  void theProcessorsJarAloneComparesAJarWithAPartialBuild() throws IOException {
    Project project = new Project(folder, Tool.InProcess.JAVAC);
    project.sources.member("app.Log", 10);
    project.sources.member("app.Auth", 20);
    project.compileAll().assertSucceeded();
    String jar = folder.resolve("app.jar").toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar, "-C", project.classes.toString(), ".");
    Path routes = project.classes.resolve(Project.ROUTES);
    byte[] whole = Files.readAllBytes(routes);
    Fork diff = Fork.java("-jar", Jars.PROCESSOR.toString(), "diff", jar);

    project.compile("app.Log").assertSucceeded();
    assertThat(routes).hasBinaryContent(whole);
    diff.run(List.of(routes.toString())).assertSucceeded();

    project.sources.edit("app.Auth", "order = 20", "order = 20, exclude = \"/*.png\"");
    project.compile("app.Auth").assertSucceeded();
    diff.run(List.of(routes.toString())).assertFailedWith(BaselineModule.LOSS);
  }
}
