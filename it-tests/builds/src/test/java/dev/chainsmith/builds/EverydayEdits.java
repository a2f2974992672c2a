package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/**
 * After each edit, a tool's incremental build gives what a clean build with javac gives. The tool
 * is never cleaned: the return to the sample between two tests is one more edit.
 */
abstract class EverydayEdits {
  static final String GENERATED = "app.web.FilterChainConfiguration";
  static final String UNGUARDED = "[chainsmith/UnguardedRequest]";

  @TempDir Path scratch;
  SourceTree app;
  SourceTree library;
  private int cleanBuilds;

  abstract Workbench tool();

  @BeforeEach
  void returnToTheSample(TestInfo test) throws Exception {
    app = tool().app();
    library = tool().library();
    app.clear();
    library.clear();
    writeSample(app, library);
    // No build cache can answer for a state that another test has built.
    app.write("app.Other", "public class Other { /* " + test.getDisplayName() + " */ }");
    assertBuildsTo("Log", "Auth", "Audit");
  }

  static void writeSample(SourceTree app, SourceTree library) throws IOException {
    library.filter("lib.Base", "");
    library.write("lib.Limits", "public interface Limits { int AUDIT = 30; }");
    app.write("app.Orders", "public interface Orders { int LOG = 10; }");
    app.filter("app.web.Log", "@ChainMember(order = app.Orders.LOG)");
    app.member("app.web.Auth", 20);
    app.filter("app.web.Audit", "@ChainMember(order = lib.Limits.AUDIT)");
    app.holder("app.web.Claims", "@RequireFilter(filter = Auth.class, pattern = \"/api/**\")");
    app.write(
        "app.web.css.Assets",
        "@Chain(name = \"assets\", pattern = \"/css/**\", unfiltered = true) interface Assets {}");
    app.main("app.Main", GENERATED);
    app.write("app.Beans", "@org.springframework.context.annotation.Configuration class Beans {}");
  }

  @Test
  void editingAnUnrelatedClass() throws Exception {
    app.write("app.Other", "class Other { @Override public String toString() { return \"\"; } }");
    assertBuildsTo("Log", "Auth", "Audit");
  }

  @Test
  void addingAndReorderingAMember() throws Exception {
    app.member("app.web.Csrf", 15);
    assertBuildsTo("Log", "Csrf", "Auth", "Audit");
    app.member("app.web.Csrf", 25);
    assertBuildsTo("Log", "Auth", "Csrf", "Audit");
  }

  @Test
  void unannotatingMovingAndDeletingAMember() throws Exception {
    app.filter("app.web.Log", "");
    assertBuildsTo("Auth", "Audit");
    app.delete("app.web.Audit");
    app.member("app.web.late.Audit", 5);
    assertBuildsTo("Audit", "Auth");
    app.delete("app.web.late.Audit");
    assertBuildsTo("Auth");
  }

  @Test
  void deletingAChainThatNoCodeNames() throws Exception {
    assertThat(tool().filtersOn("/css/a", GENERATED)).isEmpty();
    app.delete("app.web.css.Assets");
    assertBuildsTo("Log", "Auth", "Audit");
    assertThat(tool().filtersOn("/css/a", GENERATED)).contains("Auth");
  }

  @Test
  void breakingAClaimFromAnotherFileAndMendingIt() throws Exception {
    app.edit("app.web.css.Assets", "/css/**", "/api/docs");
    assertFailsWith(UNGUARDED, "GET /api/docs");
    app.write("app.Other", "class Other {}");
    assertFailsWith(UNGUARDED, "GET /api/docs");
    app.edit("app.web.css.Assets", "/api/docs", "/docs");
    assertBuildsTo("Log", "Auth", "Audit");
  }

  @Test
  void breakingAClaimAndMendingItFromAnotherFile() throws Exception {
    app.edit("app.web.Claims", "/api/**", "/**");
    assertFailsWith(UNGUARDED, "Claims.java:6");
    app.delete("app.web.css.Assets");
    assertBuildsTo("Log", "Auth", "Audit");
  }

  @Test
  void addingEditingAndDeletingAController() throws Exception {
    String open = "[chainsmith/UnguardedEndpoint]";
    app.holder("app.web.Routes", "@ChainConfig(guards = Auth.class)");
    app.controller("app.api.Users", "/users/{name}");
    assertBuildsTo("Log", "Auth", "Audit");
    app.controller("app.api.Themes", "/css/{name}");
    assertFailsWith(open, "Themes.get()", "GET /css/a");
    app.controller("app.api.Themes", "/themes/{name}");
    assertBuildsTo("Log", "Auth", "Audit");
    app.edit("app.web.css.Assets", "/css/**", "/users/me");
    assertFailsWith(open, "Users.get()", "GET /users/me");
    app.delete("app.api.Users");
    assertBuildsTo("Log", "Auth", "Audit");
  }

  @Test
  void changingAMappingThatAControllerInherits() throws Exception {
    library.write(
        "lib.Api",
        "public interface Api { @org.springframework.web.bind.annotation.GetMapping(\"/users\") default void get() {} }");
    app.holder("app.web.Routes", "@ChainConfig(guards = Auth.class)");
    app.write(
        "app.api.Users",
        "@org.springframework.stereotype.Controller public class Users implements lib.Api {}");
    assertBuildsTo("Log", "Auth", "Audit");
    library.edit("lib.Api", "/users", "/css/users");
    assertFailsWith("[chainsmith/UnguardedEndpoint]", "GET /css/users");
  }

  @Test
  void changingAConstant() throws Exception {
    app.edit("app.Orders", "10", "25");
    assertBuildsTo("Auth", "Log", "Audit");
    library.edit("lib.Limits", "30", "5");
    assertBuildsTo("Audit", "Auth", "Log");
    // For as long as only these two files are compiled, Auth and Log have one order.
    app.edit("app.Orders", "25", "20");
    app.member("app.web.Auth", 25);
    assertBuildsTo("Audit", "Log", "Auth");
  }

  @Test
  void movingTheGeneratedClass() throws Exception {
    app.member("app.Csrf", 15);
    assertFailsWith("Main.java", "FilterChainConfiguration");
    app.main("app.Main", Project.GENERATED);
    tool().build().assertSucceeded();
    assertThat(tool().filtersOn("/", Project.GENERATED))
        .containsExactly("Log", "Csrf", "Auth", "Audit");
    assertThat(classFile(GENERATED)).doesNotExist();
  }

  @Test
  void renamingTheGeneratedClassWhileEditingItsCaller() throws Exception {
    app.holder("app.web.Routes", "@ChainConfig(name = \"Chains\")");
    app.edit("app.Main", "arguments", "unused");
    assertFailsWith("Main.java", "FilterChainConfiguration");
  }

  @Test
  void removingEveryAnnotation() throws Exception {
    for (String type : List.of("Log", "Auth", "Audit", "Claims", "css.Assets")) {
      app.delete("app.web." + type);
    }
    assertFailsWith("Main.java");
    app.delete("app.Main");
    tool().build().assertSucceeded();
    assertThat(classFile(GENERATED)).doesNotExist();
  }

  @Test
  void changingAnIncludedLibrary() throws Exception {
    library.write(
        "lib.Security",
        """
        @ChainConfig(include = Far.class)
        public class Security {
          @Chain(name = "open", pattern = "/open/**", unfiltered = true)
          @Chain(name = "docs", pattern = "/docs/**", unfiltered = true)
          public interface Open {}

          @Chain(name = "health", pattern = "/health/**", unfiltered = true)
          interface Hidden {}

          /* plain */ interface Plain {}

          @ChainMember(order = 40)
          public static Base base() { return new Base(); }
        }""");
    library.write(
        "lib.Far", "@Chain(name = \"far\", pattern = \"/far/**\", unfiltered = true) class Far {}");
    app.holder("app.web.Routes", "@ChainConfig(include = lib.Security.class)");
    assertBuildsTo("Log", "Auth", "Audit", "Base");

    for (String chain : List.of("docs", "health", "far")) {
      library.edit(chain.equals("far") ? "lib.Far" : "lib.Security", chain + "/**", chain + "/a");
      assertBuildsTo("Log", "Auth", "Audit", "Base");
      assertThat(tool().filtersOn("/" + chain + "/b", GENERATED)).contains("Auth");
    }
    library.edit("lib.Security", "40", "1");
    assertBuildsTo("Base", "Log", "Auth", "Audit");
    library.edit("lib.Security", "/* plain */", "@RequireFilter(filter = Base.class)");
    assertFailsWith(UNGUARDED, "lib.Security.Plain");
  }

  @Test
  void aBaseClassThatGainsADeclaration() throws Exception {
    library.write("lib.Defaults", "public class Defaults { /* plain */ interface Inner {} }");
    app.write("app.web.Routes", "@ChainConfig class Routes extends lib.Defaults {}");
    assertBuildsTo("Log", "Auth", "Audit");
    library.edit("lib.Defaults", "/* plain */", "@RequireFilter(filter = Base.class)");
    assertFailsWith("[chainsmith/InvalidDeclaration]", "include = lib.Defaults.class");
  }

  @Test
  void annotatingALocalClass() throws Exception {
    app.write("app.Other", "class Other { void run() { @ChainMember class A {} } }");
    assertFailsWith("local or anonymous class");
  }

  Path classFile(String type) {
    return tool().classes().get(0).resolve(type.replace('.', '/') + ".class");
  }

  void assertBuildsTo(String... filters) throws Exception {
    tool().build().assertSucceeded();
    assertThat(tool().filtersOn("/", GENERATED)).containsExactly(filters);
    Project clean = assertCleanBuildSucceeds();
    assertThat(Files.readString(tool().generated().file(GENERATED)))
        .isEqualTo(Files.readString(clean.generated.file(GENERATED)));
    assertThat(tool().classes().get(0).resolve(Project.ROUTES))
        .hasSameBinaryContentAs(clean.classes.resolve(Project.ROUTES));
  }

  void assertFailsWith(String... texts) throws IOException {
    Outcome outcome = tool().build();
    outcome.assertFailedWith(texts);
    assertThat(outcome.output()).doesNotContain("clean build");
    copyForCleanBuild().compileAll().assertFailedWith(texts);
  }

  Project assertCleanBuildSucceeds() throws IOException {
    Project clean = copyForCleanBuild();
    clean.compileAll().assertSucceeded();
    return clean;
  }

  private Project copyForCleanBuild() throws IOException {
    Project clean = new Project(scratch.resolve("clean" + ++cleanBuilds), Tool.InProcess.JAVAC);
    clean.classPath.add(tool().classes().get(1));
    clean.classPath.addAll(Jars.SPRING);
    app.copyTo(clean.sources.root());
    return clean;
  }
}
