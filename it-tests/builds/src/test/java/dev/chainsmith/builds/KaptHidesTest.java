package dev.chainsmith.builds;

import static dev.chainsmith.builds.KotlinSample.GENERATED;
import static dev.chainsmith.builds.KotlinSample.warningsAtStart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.chainsmith.runtime.internal.endpoints.needs.HandlerAnnotations;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glassfish.jersey.server.model.Resource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What kapt hides, without Spring. A build of Kotlin is slow, so each holds many cases. */
class KaptHidesTest {
  private static final String WITHOUT_SECOND_PASS = "-Dmaven.compiler.proc=none";

  @TempDir Path folder;
  private MavenProject project;
  private Path classes;

  @BeforeEach
  void copyTheManualsPom() throws IOException {
    project = MavenProject.ofTheManual(folder, "kapt");
    classes = project.folder.resolve("target/classes");
  }

  @Test
  void guardedHandlersAreProvedAndKeepWorking() throws Exception {
    KotlinSample sample = handlers();

    project.run("compile", WITHOUT_SECOND_PASS).assertSucceeded();

    assertThat(map()).contains("Orders.plain()", "## What kapt hid").doesNotContain("export");
    for (Path output : List.of(classes, jarWithALibrary())) {
      assertThat(warningsAtStart(GENERATED, output))
          .singleElement()
          .asString()
          .contains(KotlinSample.HIDDEN)
          .contains("shop.Reports.report()", "shop.Orders.status()", "give the processor to javac")
          .doesNotContain("plain", "withinModule", "suspending", "Property", "doPost", "synthetic");
    }

    assertThatIllegalStateException()
        .isThrownBy(this::warningsWhereNoClassCanBeListed)
        .withMessageContainingAll("cannot be looked for", "give the processor to javac");

    Files.writeString(
        sample.folder().resolve("Guess.kt"),
        """
        package shop.public
        @jakarta.ws.rs.Path("/{area:api}/guess") class Guess { @jakarta.ws.rs.GET fun get() = "" }
        """);
    project.run("compile").assertSucceeded();

    assertThat(map())
        .contains(KotlinSample.HIDDEN_IN_THE_MAP)
        .contains("| `Reports.report()` | GET `/admin/reports/{id}` | `Token`; `Admin` |")
        .contains("| `Ledgers.new()` | GET `/admin/reports` | `Token`; `Admin` |")
        .contains("| `Ledgers.close()` | POST `/admin/reports` | `Token`; `Admin` |")
        .doesNotContain("What kapt hid", "synthetic", "withdrawn");
    assertThat(warningsAtStart(GENERATED, classes)).isEmpty();
    assertThat(classes).isDirectoryNotContaining("glob:**chainsmith_hidden*");
    assertThat(pathsThatJerseyServes())
        .hasSizeGreaterThan(15)
        .allSatisfy(path -> assertThat(map()).contains("`" + path + "`"));

    assertThat(warningsWhereNoClassCanBeListed()).isEmpty();
    assertOnlyTheSecondPassProvesARegex();
    assertTheSecondPassRefusesWhatKaptDidNotGenerateFrom();

    sample.edit("Shop.kt", "HIDDEN = \"/api\"", "HIDDEN = \"/open\"");
    sample.edit("Shop.kt", "/admin/reports", "/api/reports");

    Outcome open = project.run("compile");

    open.assertFailedWith(
        "[chainsmith/UnguardedEndpoint]",
        "GET /open/export/a",
        "Reports.report() can be reached without Admin");
    assertThat(open.output())
        .contains(KotlinSample.HIDDEN_IN_THE_MAP)
        .doesNotContain("chainsmith_hidden");
    compileWithoutSecondPass();
    Files.delete(classes.resolve("shop/public/Optional.class"));
    assertThatIllegalStateException()
        .isThrownBy(() -> warningsAtStart(GENERATED, classes))
        .withMessageContainingAll(
            KotlinSample.HIDDEN.stream()
                .map(name -> name + " can be reached without token")
                .toArray(String[]::new))
        .withMessageContaining("shop.Reports.report() can be reached without Admin")
        .withMessageContaining("shop.Ledgers.new() can be reached without Admin")
        .withMessageContaining("shop.Ledgers.close() can be reached without Admin")
        .withMessageNotContaining("status");
  }

  @Test
  void aHiddenApplicationOrClaimBearsOnTheResourcesThatKaptShows() throws Exception {
    Path sources = handlers().folder();
    Files.writeString(
        sources.resolve("Notes.kt"),
        """
        package shop
        import dev.chainsmith.annotations.Behind
        import jakarta.ws.rs.*
        interface Silent { @JvmSynthetic @Behind(Admin::class) fun all(): String }
        interface Finder<T> { @Behind(Admin::class) fun find(id: T): String }
        @Path("/admin/names") class Names : Finder<String> { @POST override fun find(id: String) = id }
        @Path("/") class Notes : Silent, Finder<OrderId> {
            @GET @Path("/api/notes") override fun all() = ""
            @POST @Path("/admin/notes") override fun find(id: OrderId) = ""
        }
        """);
    Files.writeString(
        sources.resolve("Version.kt"),
        """
        package shop.public
        @jakarta.ws.rs.ApplicationPath("/v1") class Version : jakarta.ws.rs.core.Application()
        """);

    project.run("compile").assertFailedWith("Orders.plain()", "GET /v1/api/plain");

    compileWithoutSecondPass();
    assertThatIllegalStateException()
        .isThrownBy(() -> warningsAtStart(GENERATED, classes))
        .withMessageContaining(
            "shop.Orders.plain() can be reached without token, as by GET /v1/api/plain")
        .withMessageContaining("shop.Notes.find() can be reached without Admin");

    assertThat(whatSpringTakesToBeNeededBy("shop.Notes", "find-")).containsExactly("shop.Admin");

    Files.delete(classes.resolve("shop/public/Version.class"));

    assertThatIllegalStateException()
        .isThrownBy(() -> warningsAtStart(GENERATED, classes))
        .withMessageContaining(
            "shop.Notes.all() can be reached without Admin, as by GET /api/notes");
  }

  @Test
  void aHiddenDeclarationFailsTheBuildOrElseTheStart() throws Exception {
    KotlinSample sample = KotlinSample.copy("declarations", project.folder);
    String[] hidden = {
      "app.public.RateLimit in RateLimit.kt",
      "app.Odd Name in Hidden.kt",
      "app.native in",
      "app.default$Inside in",
      "app.Twin$Twin in",
      "app.HiddenKt.new() in",
      "app.HiddenKt.with space() in",
      "app.HiddenKt.synthetic() in",
      "app.HiddenKt.withdrawn() in",
      "app.HiddenKt.limited() in",
      "app.HiddenKt.rate() in",
      "app.HiddenKt$local$Local in",
      "app.Static Files in",
      "app.The Rules in",
      "app.The Settings in",
      "app.final.inFile() in Facade.kt"
    };

    Outcome outcome = project.run("compile");

    outcome.assertFailedWith(hidden);
    assertThat(outcome.output())
        .contains("[chainsmith/IncompleteBuild]")
        .doesNotContain("app.Routes");
    compileWithoutSecondPass();
    for (Path output : List.of(classes, jarWithALibrary())) {
      assertThatIllegalStateException()
          .isThrownBy(() -> warningsAtStart(Project.GENERATED, output))
          .withMessageContainingAll(hidden)
          .withMessageNotContaining("lib.Unasked");
    }

    assertThat(startAsAPackedWar().output()).contains("available: false").contains(hidden);

    Files.delete(sample.folder().resolve("Hidden.kt"));
    Files.delete(sample.folder().resolve("Facade.kt"));
    sample.edit("RateLimit.kt", "app.public", "app.open");
    new SourceTree(project.folder.resolve("target")).clear();
    project.run("compile").assertSucceeded();

    assertThat(project.filtersOn("/", Project.GENERATED, "target/classes", KaptTest.STDLIB))
        .containsExactly("RateLimit", "Log", "Cors", "Etag", "Csrf");
  }

  @Test
  void kaptWarnsIfItHidesEverything() throws IOException {
    project.sources("src/main/kotlin").clear();
    Path sources = KotlinSample.copy("declarations", project.folder).folder();
    Files.delete(sources.resolve("Hidden.kt"));
    Files.delete(sources.resolve("Facade.kt"));

    assertThat(project.run("process-resources").output())
        .contains(
            "[chainsmith/SuspiciousDeclaration] kapt showed none of Chainsmith's annotations");
  }

  private void assertOnlyTheSecondPassProvesARegex() throws IOException {
    Path proof = classes.resolve("META-INF/chainsmith/kotlin/" + GENERATED);
    Path aside = Files.move(proof, folder.resolve("proof"));
    assertThatIllegalStateException()
        .isThrownBy(() -> warningsAtStart(GENERATED, classes))
        .withMessageContaining("shop.public.Guess.get() cannot be shown to be behind token");
    Files.move(aside, proof);
  }

  private void assertTheSecondPassRefusesWhatKaptDidNotGenerateFrom() throws IOException {
    Project javac = new Project(folder.resolve("javac"), Tool.InProcess.JAVAC);
    javac.classPath.add(Path.of(KaptTest.STDLIB));
    javac.classPath.addAll(KotlinSample.LIBRARIES);
    new SourceTree(generated()).copyTo(javac.sources.root());
    javac.compile(GENERATED).assertFailedWith("Kotlin's class files cannot be found");

    javac.classPath.add(classes);
    javac.compile(GENERATED).assertSucceeded();
    assertThat(javac.classes.resolve(Project.ROUTES)).content().contains("/api/catalogue");

    javac.sources.member("shop.Late", 9);
    javac
        .compile(GENERATED, "shop.Late")
        .assertFailedWith("shop.Late was not shown to the processor by kapt");

    javac.sources.edit(GENERATED, "\"table ", "\"table 0");
    javac.compile(GENERATED).assertFailedWith("the compiled classes declare other chains");
  }

  private List<String> warningsWhereNoClassCanBeListed() throws Exception {
    try (URLClassLoader listing = KotlinSample.loader(classes);
        URLClassLoader opaque =
            new URLClassLoader(listing.getURLs(), listing.getParent()) {
              @Override
              public URL getResource(String name) {
                return name.endsWith(".class") ? null : super.getResource(name);
              }
            }) {
      return warningsAtStart(GENERATED, opaque);
    }
  }

  /** On a Tomcat with no connector, which is told not to unpack it. */
  private Outcome startAsAPackedWar() throws IOException {
    Project web = new Project(folder.resolve("web"), Tool.InProcess.JAVAC);
    web.classPath.add(classes);
    web.sources.write(
        "web.Start",
        """
        @jakarta.servlet.annotation.WebListener
        public class Start implements ServletContextListener {
          public void contextInitialized(ServletContextEvent event) {
            app.FilterChainConfiguration.create().register(event.getServletContext());
          }
        }""");
    web.compileWithoutProcessor(web.sources.files());
    web.sources.write(
        "web.Server",
        """
        public class Server {
          public static void main(String[] paths) throws Exception {
            var tomcat = new org.apache.catalina.startup.Tomcat();
            tomcat.setBaseDir(paths[0]);
            tomcat.setAddDefaultWebXmlToWebapp(false);
            ((org.apache.catalina.core.StandardHost) tomcat.getHost()).setUnpackWARs(false);
            var context = tomcat.addWebapp("", paths[1]);
            tomcat.start();
            System.out.println("available: " + context.getState().isAvailable());
            tomcat.stop();
          }
        }""");
    Path war = pack(folder.resolve("app.war"), "/WEB-INF/classes/", classes, web.classes);
    String classPath =
        Jars.path(
            List.of(
                Jars.TOMCAT,
                Jars.holding(jakarta.annotation.Resource.class),
                Jars.RUNTIME,
                Jars.ANNOTATIONS,
                Path.of(KaptTest.STDLIB)));
    return Fork.java("-cp", classPath, web.sources.file("web.Server").toString())
        .run(List.of(folder.resolve("tomcat").toString(), war.toString()));
  }

  private KotlinSample handlers() throws IOException {
    project.sources("src/main/kotlin").clear();
    String dependencies =
        List.of(
                "ws.rs:ws.rs-api:4.0.0",
                "websocket:websocket-api:2.2.0",
                "websocket:websocket-client-api:2.2.0")
            .stream()
            .map(
                each ->
                    "<dependency><groupId>jakarta.%s</groupId><artifactId>jakarta.%s</artifactId><version>%s</version></dependency>"
                        .formatted((Object[]) each.split(":", -1)))
            .collect(Collectors.joining());
    Path pom = project.folder.resolve("pom.xml");
    Files.writeString(
        pom, Files.readString(pom).replace("<dependencies>", "<dependencies>" + dependencies));
    return KotlinSample.copy("handlers", project.folder);
  }

  private Set<String> whatSpringTakesToBeNeededBy(String className, String start) throws Exception {
    try (URLClassLoader loader = KotlinSample.loader(classes)) {
      Class<?> type = loader.loadClass(className);
      return HandlerAnnotations.ofWay(
              Stream.of(type.getMethods())
                  .filter(method -> method.getName().startsWith(start))
                  .map(method -> new RestCall.Step(type, method))
                  .toList())
          .types();
    }
  }

  private Path generated() {
    return project.folder.resolve("target/generated-sources/kapt/compile");
  }

  private String map() throws IOException {
    return Files.readString(generated().resolve("shop/FilterChainConfiguration.md"));
  }

  /** Ends a build that javac's pass has failed as one without that pass would have ended. */
  private void compileWithoutSecondPass() throws IOException {
    Project javac = new Project(project.folder, Tool.InProcess.JAVAC);
    javac.classPath.add(Path.of(KaptTest.STDLIB));
    javac.compileWithoutProcessor(
        new SourceTree(generated())
            .files().stream().filter(file -> file.toString().endsWith(".java")).toList());
  }

  /** The classes in a jar, merged with a library whose member is in no {@code include}. */
  private Path jarWithALibrary() throws IOException {
    Project library = new Project(folder.resolve("library"), Tool.InProcess.JAVAC);
    library.sources.member("lib.Unasked", 1);
    library.compileWithoutProcessor(library.sources.files());
    return pack(folder.resolve("app.jar"), "/", classes, library.classes);
  }

  private static Path pack(Path jar, String prefix, Path... roots) throws IOException {
    try (FileSystem packed = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      for (Path root : roots) {
        for (Path file : new SourceTree(root).files()) {
          Path entry = packed.getPath(prefix + root.relativize(file));
          Files.createDirectories(entry.getParent());
          Files.copy(file, entry);
        }
      }
    }
    return jar;
  }

  private List<String> pathsThatJerseyServes() throws Exception {
    try (URLClassLoader loader = KotlinSample.loader(classes)) {
      return Resource.from(loader.loadClass("shop.Orders"), true).getChildResources().stream()
          .map(Resource::getPath)
          .toList();
    }
  }
}
