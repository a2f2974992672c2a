package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Recompiling some of the files gives what a clean build gives, or fails and says why. */
@ParameterizedClass
@EnumSource(Tool.InProcess.class)
class PartialBuildTest {
  private static final String INCOMPLETE = "[chainsmith/IncompleteBuild]";

  @Parameter Tool.InProcess compiler;
  @TempDir Path folder;
  private Project project;
  private SourceTree sources;

  @BeforeEach
  void buildThreeMembers() throws IOException {
    project = new Project(folder.resolve("project"), compiler);
    sources = project.sources;
    sources.member("app.Log", 10);
    sources.filter(
        "app.Auth",
        "@ChainMember(order = 20, dispatchers = {DispatcherType.REQUEST, DispatcherType.ERROR})");
    sources.filter(
        "app.web.Audit",
        """
        @ChainMember(order = 30, exclude = "/health", methods = {"GET", "POST"},
            dispatchers = {DispatcherType.REQUEST, DispatcherType.ERROR}, after = app.Auth.class)
        @ChainMember(chain = "api", pattern = "/api/**")""");
    sources.holder(
        "app.Routes", "@Chain(name = \"assets\", pattern = \"/css/**\", unfiltered = true)");
    sources.main("app.Main", Project.GENERATED);
    project.compileAll().assertSilent();
  }

  @Test
  void editedMember() throws Exception {
    sources.member("app.Log", 25);
    project.compile("app.Log").assertSilent();
    assertSameAsCleanBuild("Auth", "Log", "Audit");
  }

  @Test
  void addedMember() throws Exception {
    sources.member("app.Csrf", 15);
    project.compile("app.Csrf").assertSilent();
    assertSameAsCleanBuild("Log", "Csrf", "Auth", "Audit");
  }

  @Test
  void memberThatLosesItsAnnotation() throws Exception {
    sources.filter("app.Log", "");
    project.compile("app.Log").assertSilent();
    assertSameAsCleanBuild("Auth", "Audit");
  }

  @Test
  void editedChainHolder() throws Exception {
    sources.edit("app.Routes", "/css/**", "/js/**");
    project.compile("app.Routes").assertSilent();
    assertThat(project.filtersOn("/js/a")).isEmpty();
    assertThat(project.filtersOn("/css/a")).contains("Auth");
    assertSameAsCleanBuild("Log", "Auth", "Audit");
  }

  @Test
  void renamedMemberIsRefusedUntilItsOldClassIsGone() throws Exception {
    sources.delete("app.Log");
    sources.member("app.Trace", 10);
    project.compile("app.Trace").assertFailedWith(INCOMPLETE, "The source of app.Log is gone");
    project.deleteClass("app.Log");
    project.compile("app.Trace").assertSilent();
    assertSameAsCleanBuild("Trace", "Auth", "Audit");
  }

  @Test
  void deletedMemberIsRefusedUntilItsClassIsGone() throws Exception {
    sources.delete("app.Log");
    project.compile("app.Main").assertFailedWith(INCOMPLETE, "The source of app.Log is gone");
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth", "Audit");
    project.deleteClass("app.Log");
    project.compile("app.Main").assertSilent();
    assertSameAsCleanBuild("Auth", "Audit");
  }

  @Test
  void nestedMemberAddedThenRemoved() throws Exception {
    sources.write(
        "app.Outer",
        "public class Outer { @ChainMember(order = 5) public static class Nested extends Log {} }");
    project.compile("app.Outer").assertSilent();
    project.compile("app.Main").assertSilent();
    assertThat(project.filtersOn("/")).startsWith("Nested");
    sources.write("app.Outer", "public class Outer {}");
    project.compile("app.Outer").assertSilent();
    project.compile("app.Main").assertSilent();
    assertSameAsCleanBuild("Log", "Auth", "Audit");
  }

  @Test
  void proofsCoverTheFilesThatAreNotRecompiled() throws Exception {
    sources.member("app.Log", 20);
    project.compile("app.Log").assertFailedWith("[chainsmith/AmbiguousOrder]");
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth", "Audit");
    sources.member("app.Log", 21);
    project.compile("app.Log").assertSilent();
    assertSameAsCleanBuild("Auth", "Log", "Audit");
  }

  @Test
  void newMemberThatFailedToCompileIsNotForgotten() throws Exception {
    sources.write(
        "app.Csrf", "@ChainMember(order = 15) public class Csrf extends Log { int n = \"\"; }");
    project.compile("app.Csrf").assertFailedWith("String");
    project.compile("app.Main").assertFailedWith(INCOMPLETE, "app.Csrf carries");
    sources.member("app.Csrf", 15);
    project.compile("app.Csrf").assertSilent();
    assertSameAsCleanBuild("Log", "Csrf", "Auth", "Audit");
  }

  @Test
  void newAnnotationThatFailedToCompileIsNotForgotten() throws Exception {
    sources.filter("app.Csrf", "");
    project.compile("app.Csrf").assertSilent();
    sources.write(
        "app.Csrf", "@ChainMember(order = 15) public class Csrf extends Log { int n = \"\"; }");
    project.compile("app.Csrf").assertFailedWith("String");
    project.compile("app.Main").assertFailedWith(INCOMPLETE, "app.Csrf carried", "has none");

    sources.member("app.Csrf", 15);
    project.compile("app.Csrf").assertSilent();
    assertSameAsCleanBuild("Log", "Csrf", "Auth", "Audit");
  }

  @Test
  void memberCompiledWithoutTheProcessorIsNotLeftOut() throws Exception {
    sources.member("app.Csrf", 15);
    project.compileWithoutProcessor(List.of(sources.file("app.Csrf")));
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth", "Audit");
    project.compile("app.Log").assertFailedWith(INCOMPLETE, "app.Csrf is in the output folder");
    project.compile("app.Csrf").assertSilent();
    assertSameAsCleanBuild("Log", "Csrf", "Auth", "Audit");
  }

  @Test
  void memberCompiledWithoutTheProcessorMayBeIncluded() throws Exception {
    sources.member("app.Csrf", 15);
    project.compileWithoutProcessor(List.of(sources.file("app.Csrf")));
    project.compile("app.Log").assertFailedWith("or name it in @ChainConfig(include)");

    sources.holder("app.Settings", "@ChainConfig(include = Csrf.class)");
    project.compile("app.Settings").assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Csrf", "Auth", "Audit");
  }

  @Test
  void aCleanBuildForgetsWhatIsGoneOrLeftOut() throws Exception {
    sources.write("app.Csrf", "@ChainMember public class Csrf extends Log { int n = \"\"; }");
    project.compile("app.Csrf").assertFailedWith("String");
    sources.delete("app.web.Audit");
    project
        .compile("app.Main")
        .assertFailedWith(
            "if it is left out on purpose, run a clean build",
            "delete the class file, or run a clean build");

    project.clean();
    project.compile("app.Log", "app.Auth", "app.Routes", "app.Main").assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth");
  }

  @Test
  void outputThatIsNotOnTheClassPath() throws Exception {
    project.classPath.remove(project.classes);
    project
        .compile("app.Log")
        .assertFailedWith(INCOMPLETE, "put the output folder on the class path");

    project.compileAll().assertSilent();
    project.classPath.add(project.classes);
    project.compile("app.Log").assertSilent();
    assertSameAsCleanBuild("Log", "Auth", "Audit");
  }

  @Test
  void lostIndexAndGeneratedClass() throws Exception {
    Files.delete(project.index());
    project.deleteClass(Project.GENERATED);
    project.compile("app.Log").assertFailedWith(INCOMPLETE, "app.Auth is in the output folder");

    project.compileAll().assertSilent();
    assertSameAsCleanBuild("Log", "Auth", "Audit");
  }

  @Test
  void lostIndexAndMembers() throws Exception {
    Files.delete(project.index());
    for (String type : List.of("app.Auth", "app.web.Audit", "app.Routes")) {
      project.deleteClass(type);
    }
    project.compile("app.Log").assertFailedWith(INCOMPLETE, "the index of its members is gone");

    project.cleanBuild().assertSilent();
    assertSameAsCleanBuild("Log", "Auth", "Audit");
  }

  @Test
  void generatedClassThatChangesItsName() throws Exception {
    sources.holder("app.Settings", "@ChainConfig(name = \"Chains\")");
    project
        .compile("app.Settings")
        .assertFailedWith(INCOMPLETE, Project.GENERATED + " remains from an earlier build");

    sources.main("app.Main", "app.Chains");
    project.cleanBuild().assertSilent();
    assertThat(Project.filtersOn("/", "app.Chains", project.classPath))
        .containsExactly("Log", "Auth", "Audit");
  }

  @Test
  void generatedClassThatOutlivesTheAnnotations() throws Exception {
    removeTheAnnotations();
    sources.delete("app.Main");
    project.compileAll().assertFailedWith(INCOMPLETE, "No annotations are left", "clean build");

    assertCleanBuildHasNoChains();
  }

  @Test
  void generatedSourceOnTheSourcePathThatOutlivesTheAnnotations() throws Exception {
    removeTheAnnotations();
    new SourceTree(project.classes).clear();
    project.options.addAll(List.of("-sourcepath", project.generated.root().toString()));
    project.compileAll().assertFailedWith(INCOMPLETE, "with the old chains", "clean build");

    sources.delete("app.Main");
    assertCleanBuildHasNoChains();
  }

  @Test
  void generatedSourceAmongTheInputsMustBeCurrent() throws Exception {
    List<Path> inputs = new ArrayList<>(sources.files());
    inputs.add(project.generated.file(Project.GENERATED));
    project.compileFiles(inputs).assertSilent();
    sources.member("app.Log", 25);
    project.compileFiles(inputs).assertFailedWith(INCOMPLETE, "An outdated " + Project.GENERATED);

    Files.delete(project.generated.file(Project.GENERATED));
    project.compileAll().assertSilent();
    assertSameAsCleanBuild("Auth", "Log", "Audit");
  }

  @Test
  void oldGeneratedSourceOnTheSourcePathIsNotCompiledInstead() throws Exception {
    Project next = new Project(folder.resolve("next"), compiler);
    sources.copyTo(next.sources.root());
    next.options.addAll(List.of("-sourcepath", project.generated.root().toString()));
    next.sources.member("app.Csrf", 15);
    next.sources.holder("app.Settings", "@ChainConfig(name = \"Chains\")");
    next.compileAll().assertFailedWith(INCOMPLETE, "use app.Chains in its place");

    next.sources.main("app.Main", "app.Chains");
    next.cleanBuild().assertSucceeded();
    assertThat(Project.filtersOn("/", "app.Chains", next.classPath))
        .containsExactly("Log", "Csrf", "Auth", "Audit");
  }

  @Test
  void editedMemberWithSourcesOnTheSourcePath() throws Exception {
    project.options.addAll(List.of("-sourcepath", sources.root().toString()));
    sources.member("app.Log", 25);
    project.compile("app.Log").assertSucceeded();
    assertSameAsCleanBuild("Auth", "Log", "Audit");
  }

  private void removeTheAnnotations() throws IOException {
    for (String type : List.of("app.Log", "app.Auth", "app.web.Audit")) {
      sources.filter(type, "");
    }
    sources.holder("app.Routes", "");
  }

  private void assertCleanBuildHasNoChains() throws IOException {
    project.cleanBuild().assertSilent();
    assertThat(project.classes).isDirectoryRecursivelyContaining("glob:**/Log.class");
    assertThat(project.classes.resolve("app"))
        .isDirectoryNotContaining("glob:**/FilterChainConfiguration*");
  }

  private void assertSameAsCleanBuild(String... filters) throws Exception {
    assertThat(project.filtersOn("/")).containsExactly(filters);
    Project clean = new Project(folder.resolve("clean"), Tool.InProcess.JAVAC);
    sources.copyTo(clean.sources.root());
    clean.compileAll().assertSilent();
    assertThat(project.generatedSource()).isEqualTo(clean.generatedSource());
    assertThat(project.index()).hasSameTextualContentAs(clean.index());
  }
}
