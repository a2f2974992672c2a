package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every toolchain generates the same bytes from the same sources. */
class ToolchainTest {
  private static final List<String> STRICT = List.of("-Xlint:all", "-Werror");

  @TempDir Path folder;

  @Test
  void plainJavacAndJavaNeedOnlyTheJars() throws IOException {
    Project project = sample("plain", Fork.javac(Fork.THIS_JDK));
    project.options.addAll(STRICT);
    project.compileAll().assertSilent();
    assertRuns(Fork.java("-classpath", Jars.path(project.classPath), "app.Main"));
    project.options.removeAll(STRICT);
    assertAuditWorksAfterTheLastRound(project);
  }

  @Test
  void jdk25() throws IOException {
    Optional<Path> jdk = Fork.jdk25();
    assumeTrue(jdk.isPresent(), "No JDK 25 is installed; JAVA25_HOME can name one.");
    Project project = sample("25", Fork.javac(jdk.orElseThrow()));
    project.options.addAll(STRICT);
    project.compileAll().assertSilent();
    assertGeneratedAsUsual(project);

    project.options.add("-Xlint:-processing");
    project.compile("app.Login").assertSilent();
    assertGeneratedAsUsual(project);

    assertAuditWorksAfterTheLastRound(project);
  }

  @Test
  void jdk25IgnoresAProcessorOnTheClassPath() throws IOException {
    Optional<Path> jdk = Fork.jdk25();
    assumeTrue(jdk.isPresent(), "No JDK 25 is installed; JAVA25_HOME can name one.");
    Project project = sample("25", Fork.javac(jdk.orElseThrow()));
    project.processorPath.clear();
    project.classPath.add(Jars.PROCESSOR);
    project.compileAll().assertFailedWith("cannot find symbol", "FilterChainConfiguration");
  }

  @Test
  void ecjFromItsJar() throws IOException {
    Project project = sample("ecj", Fork.java("-jar", Jars.ECJ.toString(), "-17", "-nowarn"));
    project.compileAll().assertSilent();
    assertGeneratedAsUsual(project);
    assertAuditWorksAfterTheLastRound(project);
  }

  @Test
  void turkishLocale() throws IOException {
    Project project =
        sample("tr", Fork.javac(Fork.THIS_JDK, "-Duser.language=tr", "-Duser.country=TR"));
    project.compileAll().assertSilent();
    assertGeneratedAsUsual(project);
  }

  @ParameterizedTest
  @CsvSource({"JAVAC, ISO-8859-1", "ECJ, ISO-8859-1", "JAVAC, UTF-16"})
  void sourceEncoding(Tool.InProcess compiler, Charset encoding) throws Exception {
    Project project = new Project(folder, compiler);
    project.options.addAll(List.of("-encoding", encoding.name()));
    project.sources.filter("app.Auth", "@ChainMember(pattern = \"/caf\u00e9/**\")");
    Path source = project.sources.file("app.Auth");
    Files.writeString(source, Files.readString(source), encoding);
    project.compileAll().assertSilent();
    assertThat(project.filtersOn("/caf%C3%A9/a")).containsExactly("Auth");
    assertThat(project.filtersOn("/cafe/a")).isEmpty();
    project.compileFiles(List.of(source, project.generated.file(Project.GENERATED))).assertSilent();
  }

  @ParameterizedTest
  @CsvSource({
    "JAVAC, -s, output folder with -d",
    "ECJ, -s, output folder with -d",
    "ECJ, -d, needs -s"
  })
  void aMissingOutputFolderIsNamed(Tool.InProcess compiler, String given, String advice)
      throws Exception {
    Project project = sample("bare", compiler);
    compiler
        .run(
            List.of(
                "-classpath",
                Jars.path(project.classPath),
                "-processorpath",
                Jars.PROCESSOR.toString(),
                given,
                project.classes.toString(),
                project.sources.file("app.Login").toString()))
        .assertFailedWith("[chainsmith/IncompleteBuild]", advice);

    project.clean();
    project.compile("app.IdFilter", "app.Login", "app.Routes", "app.Main").assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("IdFilter", "Login");
  }

  @Test
  void withSpringNoAnnotationIsLeftUnclaimed() throws IOException {
    Project project = sample("spring", Tool.InProcess.JAVAC);
    project.classPath.addAll(Jars.SPRING);
    project.options.addAll(STRICT);
    project.compileAll().assertSilent();
    assertThat(project.generatedSource()).contains("@Configuration");
  }

  @Test
  void aPartialBuildUnderLintDrawsJavacsWarning() throws IOException {
    Project project = sample("lint", Tool.InProcess.JAVAC);
    project.options.addAll(STRICT);
    project.compileAll().assertSilent();
    project.compile("app.Login").assertFailedWith("already exists");
    project.options.add("-Xlint:-processing");
    project.compile("app.Login").assertSilent();
  }

  private Project sample(String name, Tool compiler) throws IOException {
    Project project = new Project(folder.resolve(name), compiler);
    project.sources.filter(
        "app.IdFilter",
        """
        @ChainMember(order = 10, methods = {"GET", "OPTIONS"},
            dispatchers = {DispatcherType.REQUEST, DispatcherType.INCLUDE})""");
    project.sources.member("app.Login", 20);
    project.sources.holder(
        "app.Routes",
        """
        @ChainConfig(ignoreCase = true)
        @Chain(name = "Images", pattern = "/IMG/**", unfiltered = true)
        @RequireFilter(filter = Login.class, exclude = "/img/**")""");
    project.sources.main("app.Main", Project.GENERATED);
    return project;
  }

  private void assertGeneratedAsUsual(Project project) throws IOException {
    Project usual = sample("usual", Tool.InProcess.JAVAC);
    usual.compileAll().assertSilent();
    assertThat(project.generated.files()).hasSize(3);
    for (Path file : project.generated.files()) {
      assertThat(file)
          .hasSameBinaryContentAs(
              usual.generated.root().resolve(project.generated.root().relativize(file)));
    }
  }

  /** By then a compiler may have closed the processor's class loader. */
  private static void assertAuditWorksAfterTheLastRound(Project project) throws IOException {
    project.sources.member("app.Hidden", 30);
    project.sources.write(
        "app.Outer", "class Outer { void run() { new Hidden(); @ChainMember class A {} } }");
    project.options.addAll(List.of("-sourcepath", project.sources.root().toString()));
    project
        .compile("app.Outer")
        .assertFailedWith("local or anonymous class", "app.Hidden was not shown");
  }

  private static void assertRuns(Fork program) throws IOException {
    Outcome run = program.run(List.of());
    run.assertSucceeded();
    assertThat(run.output().lines()).containsExactly("IdFilter", "Login");
  }
}
