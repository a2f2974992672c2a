package dev.chainsmith.builds;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Eclipse without its windows, in a process of its own, with two projects in its workspace. */
final class EclipseWorkspace implements Workbench, AutoCloseable {
  private final Path folder;
  private final Process process;
  private final Writer commands;
  private final BufferedReader answers;

  /** The jars go on the class path of both projects. */
  EclipseWorkspace(Path temporary, List<Path> jars) throws IOException {
    folder = temporary;
    List<Path> classPath = new ArrayList<>(jars);
    classPath.addAll(
        List.of(
            Fork.THIS_JDK.resolve("lib/jrt-fs.jar"), Jars.RUNTIME, Jars.ANNOTATIONS, Jars.SERVLET));
    String libraries =
        classPath.stream()
            .map(jar -> "<classpathentry kind='lib' path='" + jar + "'/>")
            .collect(Collectors.joining());
    describe("library", libraries);
    describe("app", libraries + "<classpathentry kind='src' path='/library'/>");
    enableProcessor();

    process = new ProcessBuilder(launcher().command()).redirectErrorStream(true).start();
    commands = process.outputWriter(StandardCharsets.UTF_8);
    answers = process.inputReader(StandardCharsets.UTF_8);
    send("import " + folder.resolve("library"));
    send("import " + folder.resolve("app"));
  }

  /** The property eclipse.bundles can name a folder with another release's bundles. */
  private Fork launcher() throws IOException {
    MavenProject setUp = new MavenProject(folder.resolve("eclipse"), "eclipse");
    String named = System.getProperty("eclipse.bundles");
    if (named == null) {
      setUp.run("validate").assertSucceeded();
    }
    List<Path> bundles =
        new ArrayList<>(
            new SourceTree(named == null ? setUp.folder.resolve("target/bundles") : Path.of(named))
                .files());
    Path driver = setUp.folder.resolve("driver");
    Tool.InProcess.JAVAC
        .run(
            List.of(
                "-proc:none",
                "-classpath",
                Jars.path(bundles),
                "-d",
                driver.toString(),
                driver.resolve("Driver.java").toString()))
        .assertSucceeded();
    Path framework =
        bundles.stream()
            .filter(jar -> jar.getFileName().toString().matches("org.eclipse.osgi[-_].*"))
            .findFirst()
            .orElseThrow();
    bundles.remove(framework);
    bundles.add(driver);
    bundles.add(setUp.folder.resolve("ant"));
    return Fork.java(
        "-Dosgi.bundles="
            + bundles.stream().map(EclipseWorkspace::entryOf).collect(Collectors.joining(",")),
        "-Declipse.application=driver.builds",
        "-Dosgi.configuration.area=" + folder.resolve("configuration"),
        "-Dosgi.instance.area=" + folder.resolve("workspace"),
        "-Dosgi.compatibility.bootdelegation=true",
        "-jar",
        framework.toString(),
        "-consoleLog");
  }

  /** These two are started, and start the others on demand. */
  private static String entryOf(Path bundle) {
    boolean starts = bundle.getFileName().toString().matches(".*(felix.scr|core.runtime).*");
    return "reference:file:" + bundle + (starts ? "@2:start" : "");
  }

  private void describe(String project, String classPath) throws IOException {
    Files.createDirectories(folder.resolve(project).resolve("src"));
    write(
        project + "/.project",
        """
        <projectDescription>
          <name>%s</name>
          <buildSpec>
            <buildCommand><name>org.eclipse.jdt.core.javabuilder</name></buildCommand>
          </buildSpec>
          <natures><nature>org.eclipse.jdt.core.javanature</nature></natures>
        </projectDescription>"""
            .formatted(project));
    write(
        project + "/.classpath",
        """
        <classpath>
          <classpathentry kind='src' path='src'/>
          <classpathentry kind='output' path='classes'/>
          %s
        </classpath>"""
            .formatted(
                classPath
                    + (project.equals("app")
                        ? "<classpathentry kind='src' path='generated'/>"
                        : "")));
    write(project + "/.settings/org.eclipse.core.resources.prefs", "encoding/<project>=UTF-8\n");
    write(
        project + "/.settings/org.eclipse.jdt.core.prefs",
        Stream.of(
                "source=17",
                "compliance=17",
                "codegen.targetPlatform=17",
                "problem.unusedImport=ignore",
                "processAnnotations=enabled")
            .map(option -> "org.eclipse.jdt.core.compiler." + option + "\n")
            .collect(Collectors.joining()));
  }

  private void enableProcessor() throws IOException {
    Files.createDirectories(generated().root());
    write(
        "app/.settings/org.eclipse.jdt.apt.core.prefs",
        "org.eclipse.jdt.apt.aptEnabled=true\norg.eclipse.jdt.apt.genSrcDir=generated\n");
    write(
        "app/.factorypath",
        "<factorypath><factorypathentry kind='EXTJAR' id='%s' enabled='true'/></factorypath>"
            .formatted(Jars.PROCESSOR));
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  @Override
  public SourceTree app() {
    return new SourceTree(folder.resolve("app/src"));
  }

  @Override
  public SourceTree library() {
    return new SourceTree(folder.resolve("library/src"));
  }

  @Override
  public SourceTree generated() {
    return new SourceTree(folder.resolve("app/generated"));
  }

  @Override
  public List<Path> classes() {
    return List.of(folder.resolve("app/classes"), folder.resolve("library/classes"));
  }

  @Override
  public Outcome build() throws IOException {
    return send("build");
  }

  /** Gives the driver a command. The outcome has the workspace's problems, and Eclipse's log. */
  Outcome send(String command) throws IOException {
    CompletableFuture<Void> answered = new CompletableFuture<>();
    CompletableFuture.delayedExecutor(2, TimeUnit.MINUTES)
        .execute(
            () -> {
              if (!answered.isDone()) {
                process.toHandle().destroyForcibly();
              }
            });
    commands.append(command).append('\n').flush();
    List<String> lines = new ArrayList<>();
    for (String line = answers.readLine(); !"ready".equals(line); line = answers.readLine()) {
      if (line == null) {
        throw new IOException("Eclipse has ended:\n" + String.join("\n", lines));
      }
      lines.add(line);
    }
    answered.complete(null);
    return new Outcome(
        lines.stream().noneMatch(line -> line.startsWith("error ") || line.startsWith("\tat ")),
        String.join("\n", lines));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
