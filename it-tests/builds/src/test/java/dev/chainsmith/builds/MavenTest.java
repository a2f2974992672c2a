package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MavenTest {
  @TempDir Path folder;

  @Test
  void compilesAgainWithoutClean() throws Exception {
    MavenProject project = new MavenProject(folder, "maven/single");
    SourceTree sources = writeThreeMembers(project);
    project.run("compile").assertSucceeded();
    assertCompilesTo(project, List.of("compile"), "Log", "Auth", "Audit");

    sources.member("app.Log", 20);
    project.run("compile").assertFailedWith("[chainsmith/AmbiguousOrder]");
    sources.member("app.Log", 25);
    assertCompilesTo(project, List.of("compile"), "Auth", "Log", "Audit");

    sources.delete("app.Audit");
    assertCompilesTo(project, List.of("compile"), "Auth", "Log");

    sources.holder(
        "app.Routes",
        "@ChainConfig(guards = Auth.class) @Chain(name = \"css\", pattern = \"/css/**\", unfiltered = true)");
    assertCompilesTo(project, List.of("compile"), "Auth", "Log");
    sources.servlet("app.Themes", "", "/css/theme");
    project
        .run("compile", "-Dlint=-processing")
        .assertFailedWith("[chainsmith/UnguardedEndpoint]", "GET /css/theme");
  }

  /** It leaves the last build's generated source on the source path, and removes the index. */
  @Test
  void anOlderCompilerPlugin() throws Exception {
    List<String> compile = List.of("compile", "-Dcompiler.version=3.8.1", "-Dlint=-processing");
    MavenProject project = new MavenProject(folder, "maven/single");
    SourceTree sources = writeThreeMembers(project);
    assertCompilesTo(project, compile, "Log", "Auth", "Audit");

    sources.delete("app.Audit");
    sources.member("app.Csrf", 15);
    assertCompilesTo(project, compile, "Log", "Csrf", "Auth");

    sources.holder("app.Settings", "@ChainConfig(name = \"Chains\")");
    project
        .run(compile.toArray(new String[0]))
        .assertFailedWith(Project.GENERATED + " remains from an earlier build");
  }

  @Test
  void aLibraryAnApplicationAndItsTests() throws Exception {
    MavenProject project = new MavenProject(folder, "maven/modules");
    project.sources("library/src/main/java").member("lib.Auth", 20);
    SourceTree main = project.sources("app/src/main/java");
    main.member("app.Log", 10);
    main.holder("app.Routes", "@ChainConfig(include = lib.Auth.class)");
    project.sources("app/src/test/java").member("app.Stub", 1);
    String[] outputs = {"app/target/test-classes", "app/target/classes", "library/target/classes"};

    project.run("test-compile", "dependency:list").assertSucceeded();

    assertThat(project.filtersOn("/", Project.GENERATED, outputs)).containsExactly("Log", "Auth");
    assertThat(project.filtersOn("/", "app.TestFilterChainConfiguration", outputs))
        .containsExactly("Stub");
    assertThat(Files.readAllLines(project.folder.resolve("app/target/dependencies.txt")))
        .filteredOn(line -> line.contains(":jar:"))
        .map(line -> line.strip().replaceFirst(":jar:.*", ""))
        .containsExactlyInAnyOrder(
            "dev.chainsmith:chainsmith-runtime",
            "dev.chainsmith:chainsmith-annotations",
            "jakarta.servlet:jakarta.servlet-api",
            "sample:library");

    project.sources("library/src/main/java").member("lib.Auth", 5);
    project.run("test-compile").assertSucceeded();
    assertThat(project.filtersOn("/", Project.GENERATED, outputs)).containsExactly("Auth", "Log");
  }

  private static SourceTree writeThreeMembers(MavenProject project) throws IOException {
    SourceTree sources = project.sources("src/main/java");
    sources.member("app.Log", 10);
    sources.member("app.Auth", 20);
    sources.member("app.Audit", 30);
    sources.main("app.start.Main", Project.GENERATED);
    return sources;
  }

  private static void assertCompilesTo(
      MavenProject project, List<String> arguments, String... filters) throws Exception {
    project.run(arguments.toArray(new String[0])).assertSucceeded();
    assertThat(project.filtersOn("/", Project.GENERATED, "target/classes"))
        .containsExactly(filters);
  }
}
