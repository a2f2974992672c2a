package dev.chainsmith.builds;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program in a process of its own, which sees nothing of the tests' class path. */
record Fork(Path jdk, List<String> command) implements Tool {
  static final Path THIS_JDK = Path.of(System.getProperty("java.home"));

  private static final List<String> QUICK_START =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  static Fork javac(Path jdk, String... jvmOptions) {
    List<String> command = new ArrayList<>(List.of(jdk.resolve("bin/javac").toString()));
    Stream.concat(QUICK_START.stream(), Stream.of(jvmOptions))
        .forEach(option -> command.add("-J" + option));
    return new Fork(jdk, command);
  }

  static Fork java(String... arguments) {
    List<String> command = new ArrayList<>(List.of(THIS_JDK.resolve("bin/java").toString()));
    command.addAll(QUICK_START);
    command.addAll(List.of(arguments));
    return new Fork(THIS_JDK, command);
  }

  /** The one that JAVA25_HOME names, or one that is installed beside this JDK. */
  static Optional<Path> jdk25() throws IOException {
    String named = System.getenv("JAVA25_HOME");
    if (named != null) {
      return Optional.of(Path.of(named));
    }
    try (Stream<Path> siblings = Files.list(THIS_JDK.getParent())) {
      for (Path jdk : siblings.sorted().toList()) {
        Path release = jdk.resolve("release");
        if (Files.exists(jdk.resolve("bin/javac"))
            && Files.exists(release)
            && Files.readString(release).contains("JAVA_VERSION=\"25")) {
          return Optional.of(jdk);
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public Outcome run(List<String> arguments) throws IOException {
    return runIn(Path.of("."), arguments);
  }

  Outcome runIn(Path workingDirectory, List<String> arguments) throws IOException {
    Path log = Files.createTempFile("chainsmith", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(command.stream(), arguments.stream()).toList())
            .directory(workingDirectory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", jdk.toString());
    builder.environment().merge("MAVEN_OPTS", String.join(" ", QUICK_START), Fork::unlessSet);
    builder.environment().merge("GRADLE_OPTS", String.join(" ", QUICK_START), Fork::unlessSet);
    builder.environment().keySet().removeAll(Set.of("CLASSPATH", "MAVEN_PROJECTBASEDIR"));
    Process process = builder.start();
    try {
      if (!process.waitFor(15, TimeUnit.MINUTES)) {
        throw new IOException(command + " does not end");
      }
      return new Outcome(
          process.exitValue() == 0, Files.readString(log, StandardCharsets.ISO_8859_1));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  private static String unlessSet(String inherited, String ours) {
    return inherited.isBlank() ? ours : inherited;
  }
}
