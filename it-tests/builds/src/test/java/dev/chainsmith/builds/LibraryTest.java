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

/** Filters in other jars, whose builds do not run the processor, and filters in test sources. */
@ParameterizedClass
@EnumSource(Tool.InProcess.class)
class LibraryTest {
  @Parameter Tool.InProcess compiler;
  @TempDir Path folder;
  private Project app;
  private Path coreJar;
  private Path libraryJar;

  @BeforeEach
  void buildTwoLibraries() throws IOException {
    Project core = new Project(folder.resolve("core"), compiler);
    core.sources.filter("core.Trace", "@ChainMember(chain = \"*\", order = 1)");
    core.sources.filter("core.Base", "");
    coreJar = jarOf(core);

    Project library = new Project(folder.resolve("library"), compiler);
    library.classPath.add(coreJar);
    library.sources.write(
        "lib.Security",
        """
        @ChainConfig(include = core.Trace.class)
        @Chain(name = "api", pattern = "/api/**")
        @Chain(name = "health", pattern = "/health", unfiltered = true)
        @RequireFilter(filter = Security.Token.class, pattern = "/api/**")
        public class Security {
          @ChainMember(chain = "api", order = 20)
          public static class Token extends core.Base {}

          public static class Cors extends core.Base {}

          @ChainMember(chain = "api", order = 10)
          public static Cors cors() { return new Cors(); }
        }""");
    libraryJar = jarOf(library);

    app = new Project(folder.resolve("app"), compiler);
    app.classPath.addAll(List.of(libraryJar, coreJar));
    app.sources.member("app.Session", 10);
    app.sources.holder("app.Routes", "@ChainConfig(include = lib.Security.class)");
  }

  @Test
  void includesAreFollowed() throws Exception {
    app.compileAll().assertSilent();
    assertThat(app.filtersOn("/api/a")).containsExactly("Trace", "Cors", "Token");
    assertThat(app.filtersOn("/")).containsExactly("Trace", "Session");
    assertThat(app.filtersOn("/health")).isEmpty();
    String whole = app.generatedSource();
    app.compile("app.Session").assertSilent();
    assertThat(app.generatedSource()).isEqualTo(whole);
  }

  @Test
  void nothingJoinsWithoutInclude() throws Exception {
    app.sources.delete("app.Routes");
    app.compileAll().assertSilent();
    assertThat(app.filtersOn("/api/a")).containsExactly("Session");
  }

  @Test
  void aLibrarysRequirementBindsTheApplication() throws IOException {
    app.sources.holder(
        "app.Open", "@Chain(name = \"docs\", pattern = \"/api/docs\", unfiltered = true)");
    app.compileAll()
        .assertFailedWith("[chainsmith/UnguardedRequest]", "GET /api/docs", "lib.Security");
  }

  @Test
  void inheritedDeclarationsMustBeIncluded() throws Exception {
    app.sources.write("app.Middle", "class Middle extends lib.Security {}");
    app.sources.write("app.Routes", "@ChainConfig class Routes extends Middle {}");
    app.compileAll()
        .assertFailedWith(
            "[chainsmith/InvalidDeclaration]", "Routes.java", "include = lib.Security.class");
    app.sources.edit("app.Routes", "@ChainConfig", "@ChainConfig(include = lib.Security.class)");
    app.compileAll().assertSilent();
    assertThat(app.filtersOn("/api/a")).containsExactly("Trace", "Cors", "Token");
  }

  @Test
  void soMustThoseOfAnInterfaceOfAnyAnnotatedType() throws IOException {
    app.classPath.add(jarWith("@RequireFilter(filter = Filter.class) public interface Extra {}"));
    app.sources.edit("app.Session", "implements Filter", "implements Filter, extra.Extra");
    app.compileAll().assertFailedWith("Session.java", "include = extra.Extra.class");
  }

  @Test
  void soMustThoseThatAnIncludedTypeInherits() throws IOException {
    app.classPath.add(jarWith("@ChainConfig public class Extra extends lib.Security {}"));
    app.sources.holder("app.Routes", "@ChainConfig(include = extra.Extra.class)");
    app.compileAll().assertFailedWith("Routes.java", "include = lib.Security.class");
  }

  @Test
  void aMemberMayExtendALibrarysMemberInItsPlace() throws Exception {
    app.classPath.add(
        jarWith(
            """
            @ChainMember(order = 1)
            @Chain(name = "open", pattern = "/open", unfiltered = true)
            public class Extra extends core.Base {}"""));
    app.sources.write("app.Own", "@ChainMember(order = 5) public class Own extends extra.Extra {}");
    app.sources.write(
        "app.Routes",
        "@ChainConfig @ChainMember(order = 6) public class Routes extends core.Trace {}");
    app.compileAll().assertSilent();
    assertThat(app.filtersOn("/open")).containsExactly("Own", "Routes", "Session");
  }

  @Test
  void aLibraryThatOnlyDeclaresChainsIsNotNeededAtRunTime() throws Exception {
    Path jar =
        jarWith(
            """
            @Chain(name = "open", pattern = "/open", unfiltered = true)
            public interface Extra { @Deprecated(forRemoval = true) interface Old<T> {} }""");
    app.classPath.add(jar);
    app.sources.holder("app.Routes", "@ChainConfig(include = extra.Extra.class)");
    app.options.add(compiler == Tool.InProcess.JAVAC ? "-Xlint:all" : "-failOnWarning");
    app.compileAll().assertSilent();
    app.classPath.remove(jar);
    assertThat(app.filtersOn("/open")).isEmpty();
  }

  @Test
  void aMissingJar() throws IOException {
    app.classPath.remove(libraryJar);
    app.compileAll().assertFailedWith("[chainsmith/InvalidDeclaration]", "cannot be found");
    assertThat(app.generated.files()).isEmpty();
  }

  @Test
  void aMissingJarThatALibraryIncludes() throws IOException {
    app.classPath.remove(coreJar);
    app.compileAll().assertFailedWith("[chainsmith/", "cannot be found");
    assertThat(app.generated.files()).isEmpty();
  }

  @Test
  void aJarThatGoesMissingBeforeAPartialBuild() throws IOException {
    app.compileAll().assertSilent();
    String whole = app.generatedSource();
    app.classPath.remove(libraryJar);
    app.compile("app.Session").assertFailedWith("[chainsmith/", "cannot be found");
    assertThat(app.generatedSource()).isEqualTo(whole);
  }

  @Test
  void testSourcesGetAClassThatSpringDoesNotScan() throws Exception {
    app.classPath.addAll(Jars.SPRING);
    app.compileAll().assertSilent();
    Project tests = testsWrittenTo("test-classes");
    tests.compileAll().assertSilent();
    assertThat(tests.filtersOn("/")).containsExactly("Trace", "Session");
    assertThat(Project.filtersOn("/", "app.TestFilterChainConfiguration", tests.classPath))
        .containsExactly("Stub");
    assertThat(app.generatedSource()).contains("@Configuration");
    assertThat(tests.generated.file("app.TestFilterChainConfiguration"))
        .content()
        .doesNotContain("@Configuration");
  }

  @Test
  void inAnUnknownLayoutTestsMustNameTheirClass() throws IOException {
    app.compileAll().assertSilent();
    testsWrittenTo("checks").compileAll().assertFailedWith("would hide", "@ChainConfig(name");
  }

  private Path jarWith(String declarationOfExtra) throws IOException {
    Project extra = new Project(folder.resolve("extra"), compiler);
    extra.classPath.addAll(List.of(libraryJar, coreJar));
    extra.sources.write("extra.Extra", declarationOfExtra);
    return jarOf(extra);
  }

  private Project testsWrittenTo(String output) throws IOException {
    Project tests = new Project(folder.resolve("app"), output, compiler);
    tests.classPath.addAll(app.classPath);
    tests.sources.member("app.Stub", 1);
    return tests;
  }

  private static Path jarOf(Project library) throws IOException {
    library.compileWithoutProcessor(library.sources.files());
    String jar = library.classes + ".jar";
    int status =
        java.util.spi.ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "cf", jar, "-C", library.classes.toString(), ".");
    assertThat(status).isZero();
    return Path.of(jar);
  }
}
