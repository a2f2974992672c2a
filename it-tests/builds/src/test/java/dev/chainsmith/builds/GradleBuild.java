package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gradle, set up with the manual's snippet, both its caches, and Lombok. It has a user home of its
 * own, so its daemon serves nobody else.
 */
final class GradleBuild implements Workbench, AutoCloseable {
  private final Path folder;
  private final Fork gradle;

  /** The one in GRADLE_HOME, or else on the PATH. */
  static Optional<Path> launcher() {
    String home = System.getenv("GRADLE_HOME");
    return home != null
        ? Optional.of(Path.of(home, "bin", "gradle"))
        : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(entry -> Path.of(entry, "gradle"))
            .filter(Files::isExecutable)
            .findFirst();
  }

  /** The jars go on the class path of both projects. */
  GradleBuild(Path temporary, Path launcher, List<Path> jars) throws IOException {
    folder = temporary.resolve("project");
    gradle =
        new Fork(
            Fork.THIS_JDK,
            List.of(
                launcher.toString(),
                "--console=plain",
                "--gradle-user-home=" + temporary.resolve("home"),
                "-Dmaven.repo.local=" + LocalRepository.createIn(temporary.resolve("repository"))));
    write("settings.gradle.kts", "include(\"app\", \"library\")\n");
    write(
        "gradle.properties",
        """
        org.gradle.caching=true
        org.gradle.configuration-cache=true
        org.gradle.daemon.idletimeout=180000
        org.gradle.jvmargs=-Xmx768m -XX:+UseSerialGC -XX:TieredStopAtLevel=1
        """);
    StringBuilder common = new StringBuilder("plugins { `java-library` }\n" + manualsSnippet());
    jars.forEach(jar -> common.append("dependencies { compileOnly(files(\"" + jar + "\")) }\n"));
    write(
        "library/build.gradle.kts", common.toString().replaceAll(".*annotationProcessor.*\n", ""));
    write(
        "app/build.gradle.kts",
        """
        %1$s
        dependencies {
            implementation(project(":library"))
            testCompileOnly("jakarta.servlet:jakarta.servlet-api:6.1.0")
            testAnnotationProcessor("dev.chainsmith:chainsmith-processor:%3$s")
            compileOnly("org.projectlombok:lombok:%2$s")
            annotationProcessor("org.projectlombok:lombok:%2$s")
        }
        """
            .formatted(common, System.getProperty("lombok.version"), Jars.VERSION));
  }

  private static String manualsSnippet() throws IOException {
    String manual = Files.readString(Jars.ROOT.resolve("docs/builds.md"));
    int start = manual.indexOf("repositories {", manual.indexOf("### Gradle"));
    return manual.substring(start, manual.indexOf("```", start));
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  @Override
  public SourceTree app() {
    return new SourceTree(folder.resolve("app/src/main/java"));
  }

  @Override
  public SourceTree library() {
    return new SourceTree(folder.resolve("library/src/main/java"));
  }

  @Override
  public SourceTree generated() {
    return new SourceTree(
        folder.resolve("app/build/generated/sources/annotationProcessor/java/main"));
  }

  @Override
  public List<Path> classes() {
    return List.of(
        folder.resolve("app/build/classes/java/main"),
        folder.resolve("library/build/classes/java/main"));
  }

  SourceTree tests() {
    return new SourceTree(folder.resolve("app/src/test/java"));
  }

  Path testClasses() {
    return folder.resolve("app/build/classes/java/test");
  }

  /** Fails if Gradle recompiles the whole application. */
  @Override
  public Outcome build() throws IOException {
    Outcome outcome = run("--info", ":app:classes");
    String log = outcome.output();
    assertThat(log.substring(Math.max(0, log.indexOf("> Task :app:compileJava"))))
        .doesNotContain("Full recompilation");
    return outcome;
  }

  Outcome run(String... arguments) throws IOException {
    return runIn(folder, arguments);
  }

  /** Makes a build of one project, "app", which shares the daemon and the settings of this one. */
  Path another(Path root, String script) throws IOException {
    Files.createDirectories(root.resolve("app"));
    Files.copy(folder.resolve("gradle.properties"), root.resolve("gradle.properties"));
    Files.writeString(root.resolve("settings.gradle.kts"), "include(\"app\")\n");
    Files.writeString(
        root.resolve("app/build.gradle.kts"), "plugins { java }\n" + manualsSnippet() + script);
    return root;
  }

  Outcome runIn(Path root, String... arguments) throws IOException {
    return gradle.run(
        Stream.concat(Stream.of("--offline", "--project-dir=" + root), Stream.of(arguments))
            .toList());
  }

  /** Makes a Kotlin build from the manual's script, which shares the daemon too. */
  Path kotlin(Path root, List<Path> jars) throws IOException {
    String manual = Files.readString(Jars.ROOT.resolve("docs/builds.md"));
    int start = manual.indexOf("plugins {", manual.indexOf("### Kotlin"));
    StringBuilder script = new StringBuilder(manual.substring(start, manual.indexOf("```", start)));
    jars.forEach(jar -> script.append("dependencies { compileOnly(files(\"" + jar + "\")) }\n"));
    Files.writeString(root.resolve("build.gradle.kts"), script);
    Files.writeString(
        root.resolve("gradle.properties"),
        Files.readString(folder.resolve("gradle.properties"))
            + "kotlin.compiler.execution.strategy=in-process\n");
    // Both plugins are in this artifact, so the tests need no other repository than Maven's.
    Files.writeString(
        root.resolve("settings.gradle.kts"),
        """
        pluginManagement {
            repositories { mavenCentral() }
            resolutionStrategy.eachPlugin {
                useModule("org.jetbrains.kotlin:kotlin-gradle-plugin:${requested.version}")
            }
        }
        rootProject.name = "shop"
        """);
    return root;
  }

  /** For a build that needs more than the local repository has. */
  Outcome runOnlineIn(Path root, String task) throws IOException {
    return gradle.run(List.of("--project-dir=" + root, task));
  }

  @Override
  public void close() throws IOException {
    run("--stop").assertSucceeded();
  }
}
