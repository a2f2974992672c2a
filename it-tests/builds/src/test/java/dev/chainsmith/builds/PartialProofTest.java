package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** However few files are compiled, the proof covers every endpoint, or the build says why not. */
@ParameterizedClass
@EnumSource(Tool.InProcess.class)
class PartialProofTest {
  private static final String OPEN = "[chainsmith/UnguardedEndpoint]";
  private static final String CHAIN =
      "@Chain(name = \"assets\", pattern = \"/css/**\", unfiltered = true)";
  private static final String GUARDS = "@ChainConfig(guards = Auth.class) " + CHAIN;

  @Parameter Tool.InProcess compiler;
  @TempDir Path folder;
  private Project project;
  private SourceTree sources;

  @BeforeEach
  void buildAGuardedController() throws IOException {
    project = new Project(folder.resolve("project"), compiler);
    project.classPath.addAll(Jars.SPRING);
    sources = project.sources;
    sources.member("app.Auth", 10);
    sources.holder("app.Routes", GUARDS);
    sources.controller("app.Users", "/users/{name}");
    project.compileAll().assertSilent();
  }

  @Test
  void aControllerThatIsAddedOrEditedAlone() throws IOException {
    sources.controller("app.Themes", "/css/{name}");
    project.compile("app.Themes").assertFailedWith(OPEN, "Themes.java", "GET /css/a");
    sources.controller("app.Themes", "/themes");
    project.compile("app.Themes").assertSilent();
    assertThat(project.generatedSource())
        .contains("claims.handlers(\"app.Themes\", \"app.Users\");");
    sources.controller("app.Users", "/css/users");
    project.compile("app.Users").assertFailedWith(OPEN, "GET /css/users");
  }

  @Test
  void aChainThatOpensAControllerCompiledEarlier() throws IOException {
    sources.edit("app.Routes", "/css/**", "/users/me");
    project
        .compile("app.Routes")
        .assertFailedWith(OPEN, "Users.get()", "Declared on app.Users.get().");
  }

  /** The index names no handlers, so one from before there were proofs is as good as any. */
  @Test
  void guardsSwitchedOnOverAnIndexThatKnowsNoHandler() throws IOException {
    sources.holder("app.Routes", CHAIN);
    sources.controller("app.Users", "/css/users");
    project.compileAll().assertSilent();
    assertThat(project.index())
        .content()
        .startsWith("chainsmith-index 1\n")
        .doesNotContain("Users");
    sources.holder("app.Routes", GUARDS);
    project.compile("app.Routes").assertFailedWith(OPEN, "GET /css/users");
  }

  @Test
  void aBehindInAClassFileIsTheOnlyClaim() throws IOException {
    sources.holder("app.Routes", CHAIN);
    sources.write("app.SignedIn", "@Behind(Auth.class) public @interface SignedIn {}");
    sources.servlet("app.Account", "@SignedIn", "/account");
    project.compileAll().assertSilent();
    sources.edit("app.Routes", "/css/**", "/account");
    project.compile("app.Routes").assertFailedWith(OPEN, "Account can be reached without Auth");
  }

  @Test
  void aControllerInAnIncludedLibrary() throws IOException {
    Project library = new Project(folder.resolve("library"), compiler);
    library.classPath.addAll(Jars.SPRING);
    library.sources.controller("lib.Themes", "/css/{name}");
    library.compileAll().assertSilent();
    project.classPath.add(library.classes);
    project.compileAll().assertSilent();
    sources.edit("app.Routes", "guards =", "include = lib.Themes.class, guards =");
    project
        .compile("app.Routes")
        .assertFailedWith(OPEN, "Routes.java", "Declared on lib.Themes.get().");
  }

  @Test
  void classesThatCannotBeReadAreNotLeftOut() throws IOException {
    project.classPath.remove(project.classes);
    project
        .compile("app.Routes", "app.Auth")
        .assertFailedWith("[chainsmith/IncompleteBuild]", "app.Users in the output folder");

    project.classPath.add(project.classes);
    project.compile("app.Routes", "app.Auth").assertSilent();
    assertThat(project.generatedSource()).contains("claims.handlers(\"app.Users\");");
  }

  @Test
  void aControllerFoundOnTheSourcePathIsNotLeftOut() throws Exception {
    sources.controller("app.Themes", "/css/{name}");
    sources.write("app.Main", "public class Main { Object run() { return new Themes(); } }");
    project.options.addAll(List.of("-sourcepath", sources.root().toString()));
    project.compile("app.Main").assertFailedWith("[chainsmith/", "Themes");

    project.compile("app.Main", "app.Themes").assertFailedWith(OPEN, "GET /css/a");
    sources.controller("app.Themes", "/themes");
    project.compile("app.Main", "app.Themes").assertSucceeded();
    assertThat(project.generatedSource())
        .contains("claims.handlers(\"app.Themes\", \"app.Users\");");
    assertThat(project.filtersOn("/themes")).containsExactly("Auth");
  }
}
