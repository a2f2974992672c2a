package dev.chainsmith.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tomcat.util.http.fileupload.FileUtils;

/** Runs the JDK's tools in processes of their own, cold, as a build does. */
record Javac(String processorJar, String classPath) {
  /** Without Spring, as in an application on a plain container. */
  static final String CLASS_PATH =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(
              entry -> entry.matches(".*(classes|chainsmith-[^/\\\\]*|tomcat-embed-core[^/\\\\]*)"))
          .collect(Collectors.joining(File.pathSeparator));

  Javac(String processorJar) {
    this(processorJar, CLASS_PATH);
  }

  Javac withSpring() {
    return new Javac(processorJar, System.getProperty("java.class.path"));
  }

  static Path classes(Path folder) {
    return folder.resolve("classes");
  }

  /** Compiles classes of the package "app" from scratch, and returns how long that took. */
  Duration compile(Path folder, Map<String, String> sources, boolean withProcessor)
      throws IOException, InterruptedException {
    FileUtils.deleteDirectory(folder.toFile());
    Files.createDirectories(classes(folder));
    List<String> files = new ArrayList<>();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      files.add(
          Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue())
              .toString()
              .replace('\\', '/'));
    }
    List<String> arguments =
        new ArrayList<>(List.of("-cp", classPath, "-d", classes(folder).toString()));
    arguments.addAll(
        withProcessor ? List.of("-processorpath", processorJar) : List.of("-proc:none"));
    arguments.add("@" + Files.write(folder.resolve("files"), files));
    long start = System.nanoTime();
    run("javac", arguments);
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** Returns what the tool printed. */
  static String run(String tool, List<String> arguments) throws IOException, InterruptedException {
    return run(tool, arguments, 0);
  }

  /** The same, for a tool that is to end with this exit status. */
  static String run(String tool, List<String> arguments, int status)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", tool).toString()));
    command.addAll(arguments);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != status) {
      throw new IOException(tool + " failed:\n" + output);
    }
    return output;
  }
}
