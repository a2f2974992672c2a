package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NamedModuleTest {
  private static final List<Path> LIBRARIES = List.of(Jars.RUNTIME, Jars.ANNOTATIONS, Jars.SERVLET);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Tool.InProcess.class)
  void buildsAndRunsOnTheModulePath(Tool.InProcess compiler) throws IOException {
    Project project = onModulePath(compiler);
    if (compiler == Tool.InProcess.JAVAC) {
      project.options.addAll(List.of("-Xlint:all", "-Werror"));
    }
    writeShop(project.sources, "");
    project.compileAll().assertSilent();
    assertRuns(project, "Log", "Auth");
  }

  @Test
  void aModuleMustRequireTheRuntime() throws IOException {
    Project project = onModulePath(Tool.InProcess.JAVAC);
    writeShop(project.sources, "");
    project.sources.edit(
        "module-info", "requires dev.chainsmith.runtime;", "requires dev.chainsmith.annotations;");
    project.compileAll().assertFailedWith("in a named module, requires dev.chainsmith.runtime");

    project.sources.edit("module-info", "dev.chainsmith.annotations", "dev.chainsmith.runtime");
    project.compileAll().assertSilent();
    assertRuns(project, "Log", "Auth");
  }

  @Test
  void partialBuilds() throws IOException {
    Project project = onModulePath(Tool.InProcess.JAVAC);
    writeShop(project.sources, "");
    project.compileAll().assertSilent();
    String whole = project.generatedSource();
    project.compile("module-info").assertSilent();
    assertThat(project.generatedSource()).isEqualTo(whole);
    project.sources.member("app.log.Log", 30);
    project.compile("app.log.Log").assertSilent();
    assertRuns(project, "Auth", "Log");
  }

  @Test
  void amongOthersOnAModuleSourcePath() throws IOException {
    Project project = onModulePath(Tool.InProcess.JAVAC);
    project.options.addAll(List.of("--module-source-path", project.sources.root().toString()));
    SourceTree base = new SourceTree(project.sources.root().resolve("base"));
    base.filter("base.Plain", "");
    Files.writeString(
        base.file("module-info"), "module base { requires dev.chainsmith.runtime; exports base; }");
    writeShop(new SourceTree(project.sources.root().resolve("shop")), "requires base;");
    project.compileAll().assertSilent();
    assertRuns(project, "Log", "Auth");

    base.member("base.Plain", 1);
    project.compileAll().assertFailedWith("compile one module at a time, in a clean build");

    project.clean();
    for (String module : List.of("base", "shop")) {
      project
          .compileFiles(new SourceTree(project.sources.root().resolve(module)).files())
          .assertSilent();
    }
    assertRuns(project, "Log", "Auth");
  }

  private Project onModulePath(Tool compiler) throws IOException {
    Project project = new Project(folder, compiler);
    project.classPath.clear();
    // Otherwise a compiler in this JVM would take the class path of the tests.
    project.classPath.add(Files.createDirectory(folder.resolve("nothing")));
    project.options.addAll(List.of("--module-path", Jars.path(LIBRARIES)));
    return project;
  }

  private static void writeShop(SourceTree sources, String directives) throws IOException {
    sources.member("app.log.Log", 10);
    sources.member("app.auth.Auth", 20);
    sources.main("app.start.Main", Project.GENERATED);
    Files.writeString(
        sources.file("module-info"),
        "module shop { requires dev.chainsmith.runtime; " + directives + " }");
  }

  private static void assertRuns(Project project, String... filters) throws IOException {
    String modules = Jars.path(LIBRARIES) + File.pathSeparator + project.classes;
    Outcome run = Fork.java("-p", modules, "-m", "shop/app.start.Main").run(List.of());
    run.assertSucceeded();
    assertThat(run.output().lines()).containsExactly(filters);
  }
}
