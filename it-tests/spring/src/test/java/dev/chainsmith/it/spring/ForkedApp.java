package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplicationAotProcessor;

/** An application in JVMs of its own: processed by Spring's AOT engine, or with fewer libraries. */
final class ForkedApp implements AutoCloseable {
  private static final Pattern PORT = Pattern.compile("Tomcat started on port (\\d+)");

  private final List<Process> started = new ArrayList<>();
  private final Path work;
  private final String main;
  private final String classPath;

  private boolean processed;

  /** Leaves out the jars whose paths have some text in them. */
  ForkedApp(Path work, Class<?> main, Path library, String... without) throws Exception {
    this.work = work;
    this.main = main.getName();

    String output = Files.createDirectory(work.resolve("classes")).toString();
    classPath =
        Stream.concat(
                Stream.of(
                    output,
                    library.toString(),
                    Path.of(main.getProtectionDomain().getCodeSource().getLocation().toURI())
                        .toString()),
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .filter(
                        entry ->
                            !entry.isEmpty()
                                && !entry.endsWith("test-classes")
                                && Stream.of(without).noneMatch(entry::contains)))
            .collect(Collectors.joining(File.pathSeparator));
  }

  static ForkedApp aheadOfTime(Path work, Class<?> main, Path library, String... arguments)
      throws Exception {
    ForkedApp app = new ForkedApp(work, main, library);
    app.process(arguments);
    return app;
  }

  private void process(String... arguments) throws Exception {
    Path sources = work.resolve("sources");
    String output = work.resolve("classes").toString();
    processed = true;
    Process processor =
        java(
            List.of(
                SpringApplicationAotProcessor.class.getName(),
                this.main,
                sources.toString(),
                output,
                output,
                "sample",
                "shop"),
            arguments);
    String log = new String(processor.getInputStream().readAllBytes(), UTF_8);
    assertThat(processor.waitFor()).as(log).isZero();
    compile(sources, output);
  }

  private void compile(Path sources, String output) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", output));
    try (Stream<Path> files = Files.walk(sources)) {
      files.filter(Files::isRegularFile).map(Path::toString).forEach(arguments::add);
    }
    Compiled.javac(arguments);
  }

  /** Returns the port of each server, the application's first. */
  List<Integer> start(String... arguments) throws IOException {
    List<Integer> ports = new ArrayList<>();
    StringBuilder log = new StringBuilder();
    BufferedReader lines = run(arguments).inputReader(UTF_8);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      log.append(line).append('\n');
      Matcher port = PORT.matcher(line);
      if (port.find()) {
        ports.add(Integer.parseInt(port.group(1)));
      } else if (line.contains(": Started ")) {
        assertThat(log.indexOf("Starting AOT-processed") >= 0).isEqualTo(processed);
        drain(lines);
        return ports;
      }
    }
    throw new AssertionError("The server did not start:\n" + log);
  }

  /** A server whose log is not read stops once the pipe is full. */
  private static void drain(BufferedReader lines) {
    Thread reader =
        new Thread(
            () -> {
              try {
                lines.transferTo(Writer.nullWriter());
              } catch (IOException closedWithTheServer) {
                // Nothing is left to read.
              }
            });
    reader.setDaemon(true);
    reader.start();
  }

  /** The log of a start that fails. */
  String refusal(String... arguments) throws IOException {
    List<String> log =
        run(arguments)
            .inputReader(UTF_8)
            .lines()
            .takeWhile(line -> !PORT.matcher(line).find())
            .toList();
    assertThat(log)
        .anyMatch(line -> line.contains("Starting AOT-processed"))
        .anyMatch(line -> line.contains("APPLICATION FAILED TO START"));
    return String.join("\n", log);
  }

  private Process run(String... arguments) throws IOException {
    return java(List.of("-Dspring.aot.enabled=" + processed, main, "--server.port=0"), arguments);
  }

  private Process java(List<String> first, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", classPath));
    // The server's temporary folders outlive a killed process.
    command.add("-Djava.io.tmpdir=" + work);
    command.addAll(first);
    Stream.of(arguments).map(property -> "--" + property).forEach(command::add);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    started.add(process);
    return process;
  }

  @Override
  public void close() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }
}
