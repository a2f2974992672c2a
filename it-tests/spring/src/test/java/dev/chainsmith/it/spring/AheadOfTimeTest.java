package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.sample.ShopApplication;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplicationAotProcessor;

/** The sample, processed by Spring's AOT engine and run from what that generated. */
class AheadOfTimeTest {
  private static final Pattern PORT = Pattern.compile("Tomcat started on port (\\d+)");
  private static final String MAIN = ShopApplication.class.getName();

  private final List<Process> started = new ArrayList<>();
  @TempDir Path work;

  @AfterEach
  void stop() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void startsAndRoutesTheSame() throws Exception {
    Path sources = work.resolve("sources");
    String output = Files.createDirectory(work.resolve("classes")).toString();
    Process processor =
        java(
            SpringApplicationAotProcessor.class.getName(),
            MAIN,
            sources.toString(),
            output,
            output,
            "sample",
            "shop");
    String log = new String(processor.getInputStream().readAllBytes(), UTF_8);
    assertThat(processor.waitFor()).as(log).isZero();
    compile(sources, output);

    Client shop = connect(java("-Dspring.aot.enabled=true", MAIN, "--server.port=0"));

    ShopRoutes.verify(shop);
    ShopRoutes.verifyErrorPage(shop);
  }

  private void compile(Path sources, String output) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", classPath(), "-d", output));
    try (Stream<Path> files = Files.walk(sources)) {
      files.filter(Files::isRegularFile).map(Path::toString).forEach(arguments::add);
    }
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as(log.toString(UTF_8)).isZero();
  }

  private static Client connect(Process server) throws IOException {
    StringBuilder log = new StringBuilder();
    BufferedReader lines = server.inputReader(UTF_8);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      log.append(line).append('\n');
      Matcher port = PORT.matcher(line);
      if (port.find()) {
        assertThat(log).contains("Starting AOT-processed ShopApplication");
        return new LoopbackClient(Integer.parseInt(port.group(1)));
      }
    }
    throw new AssertionError("The server did not start:\n" + log);
  }

  private Process java(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", classPath()));
    // The server's temporary folders outlive a killed process.
    command.add("-Djava.io.tmpdir=" + work);
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    started.add(process);
    return process;
  }

  private String classPath() {
    return Stream.concat(
            Stream.of(work.resolve("classes").toString()),
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty() && !entry.endsWith("test-classes")))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
