package dev.chainsmith.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradleTest extends EverydayEdits {
  private static final String NO_GRADLE =
      "GradleTest is skipped: there is no gradle on the PATH, and GRADLE_HOME is not set.";

  private static GradleBuild gradle;

  @BeforeAll
  static void buildOnce(@TempDir Path folder) throws IOException {
    Optional<Path> launcher = GradleBuild.launcher();
    if (launcher.isEmpty()) {
      // System.err goes to a report file, and this must reach the console.
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8).println(NO_GRADLE);
      return;
    }
    gradle = new GradleBuild(folder, launcher.get(), Jars.SPRING);
    writeSample(gradle.app(), gradle.library());
    gradle.run(":app:classes").assertSucceeded();
  }

  @AfterAll
  static void stopTheDaemon() throws IOException {
    if (gradle != null) {
      gradle.close();
    }
  }

  @Override
  Workbench tool() {
    assumeTrue(gradle != null, NO_GRADLE);
    return gradle;
  }

  @Test
  void anEditAfterTheCachesHaveAnswered() throws Exception {
    gradle.run("clean").assertSucceeded();
    assertThat(gradle.build().output())
        .contains("Reusing configuration cache", ":app:compileJava FROM-CACHE");
    app.member("app.web.Auth", 5);
    assertBuildsTo("Auth", "Log", "Audit");
  }

  @Test
  void lomboksConstructorIsSeenInTheSourceAndInTheClassFile() throws Exception {
    app.write(
        "app.web.Csrf",
        """
        @ChainMember(order = 15)
        @lombok.NoArgsConstructor
        public class Csrf extends lib.Base { Csrf(int level) {} }""");
    gradle.build().assertSucceeded();
    app.member("app.web.Auth", 5);
    gradle.build().assertSucceeded();
    assertThat(gradle.filtersOn("/", GENERATED)).containsExactly("Auth", "Log", "Csrf", "Audit");
  }

  @Test
  void testSourcesGetAClassOfTheirOwn() throws Exception {
    gradle.tests().member("app.web.Stub", 1);
    gradle.run(":app:testClasses").assertSucceeded();
    assertThat(
            Project.filtersOn(
                "/", "app.web.TestFilterChainConfiguration", List.of(gradle.testClasses())))
        .containsExactly("Stub");
  }

  @Test
  void theBaselineIsAnInput(@TempDir Path folder) throws IOException {
    Path root = gradle.another(folder, BaselineModule.manualsSnippet("kotlin"));
    BaselineModule module = new BaselineModule(root.resolve("app"));
    Outcome first = gradle.runIn(root, "classes");
    assertThat(first.output()).contains("only with options.incrementalAfterFailure = false");
    assertThat(root.resolve("app/build.gradle.kts"))
        .content()
        .contains("options.incrementalAfterFailure = false");
    module.accept(first, "does not exist");
    byte[] stricter = Files.readAllBytes(module.baseline);
    gradle.runIn(root, "classes").assertSucceeded();

    module.excludeImages();
    module.accept(gradle.runIn(root, "classes"), BaselineModule.LOSS);
    gradle.runIn(root, "classes").assertSucceeded();
    assertThat(gradle.runIn(root, "classes").output()).contains(":app:compileJava UP-TO-DATE");

    Files.write(module.baseline, stricter);
    module.accept(gradle.runIn(root, "classes"), BaselineModule.LOSS);
    gradle.runIn(root, "classes").assertSucceeded();

    module.removeTheAnnotations();
    gradle.runIn(root, "classes").assertFailedWith("every filter");
  }

  @Test
  void anErrorAboutAHandlerThatWasNotRecompiledNamesItsFile() throws IOException {
    app.holder("app.web.Routes", "@ChainConfig(guards = Auth.class)");
    app.controller("app.api.Users", "/users/{name}");
    app.edit("app.api.Users", "public class Users", "class Accounts");
    gradle.build().assertSucceeded();

    app.edit("app.web.css.Assets", "/css/**", "/users/me");

    gradle
        .build()
        .assertFailedWith(
            "[chainsmith/UnguardedEndpoint] Accounts.get()",
            "Its source file is app/api/Users.java.");
  }

  @Test
  void theManualsKotlinScriptProvesWhatKaptHides(@TempDir Path folder) throws Exception {
    Path root = gradle.kotlin(folder, KotlinSample.LIBRARIES);
    KotlinSample sample = KotlinSample.copy("handlers", root);
    Path jar = root.resolve("build/libs/shop.jar");

    gradle.runOnlineIn(root, "jar").assertSucceeded();

    assertThat(
            root.resolve(
                "build/generated/sources/annotationProcessor/java/main/shop/FilterChainConfiguration.md"))
        .content()
        .contains(KotlinSample.HIDDEN_IN_THE_MAP);
    try (FileSystem packed = FileSystems.newFileSystem(jar)) {
      assertThat(Files.readString(packed.getPath(Project.ROUTES))).contains("/api/catalogue");
    }
    assertThat(KotlinSample.warningsAtStart(KotlinSample.GENERATED, jar)).isEmpty();

    // kapt's stubs stay as they were, so only Kotlin's class files tell of this change.
    sample.edit("Public.kt", "$HIDDEN/catalogue", "/catalogue");
    gradle.runOnlineIn(root, "compileKotlin").assertSucceeded();
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                KotlinSample.warningsAtStart(
                    KotlinSample.GENERATED,
                    root.resolve("build/classes/java/main"),
                    root.resolve("build/classes/kotlin/main")))
        .withMessageContaining("shop.public.Catalogue.save() can be reached without token");
    gradle
        .runOnlineIn(root, "jar")
        .assertFailedWith(
            "PUT /catalogue", "shop.public.Catalogue.save(). Its source file is Public.kt.");
  }

  /** Gradle leaves what is private out of a library's fingerprint. */
  @Test
  void aLibrarysDeclarationIsRefusedWhileItIsPrivate() throws Exception {
    library.write(
        "lib.Security",
        """
        public class Security {
          @Chain(name = "open", pattern = "/open/**", unfiltered = true)
          private interface Open {}
        }""");
    app.holder("app.web.Routes", "@ChainConfig(include = lib.Security.class)");
    gradle
        .build()
        .assertFailedWith(
            "[chainsmith/IncompleteBuild]",
            "lib.Security.Open is private",
            "remove private from it");

    library.edit("lib.Security", "private interface", "interface");
    gradle.build().assertSucceeded();
    assertThat(gradle.filtersOn("/open/a", GENERATED)).isEmpty();

    library.edit("lib.Security", "/open/**", "/free/**");
    gradle.build().assertSucceeded();
    assertThat(gradle.filtersOn("/open/a", GENERATED)).containsExactly("Log", "Auth", "Audit");
  }
}
