package dev.chainsmith.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Where a request's time goes, by the innermost of our classes in each Flight Recorder sample. */
final class Profile {
  private static final Path RECORDING = Path.of("profile.jfr");

  private Profile() {}

  static List<String> of(ChainedOptionsBuilder benchmark) throws IOException, RunnerException {
    new Runner(
            benchmark
                .measurementIterations(40)
                .jvmArgsAppend(
                    "-XX:+UnlockDiagnosticVMOptions",
                    "-XX:+DebugNonSafepoints",
                    "-XX:StartFlightRecording:settings=profile,delay=8s,filename=" + RECORDING)
                .build())
        .run();
    List<String> samples =
        RecordingFile.readAllEvents(RECORDING).stream()
            .filter(event -> event.getEventType().getName().equals("jdk.ExecutionSample"))
            .map(Profile::innermostClass)
            .toList();
    return samples.stream()
        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(
            each ->
                String.format(
                    Locale.ROOT,
                    "%5.1f%% of %d samples: %s",
                    100.0 * each.getValue() / samples.size(),
                    samples.size(),
                    each.getKey()))
        .toList();
  }

  private static String innermostClass(RecordedEvent sample) {
    for (RecordedFrame frame : sample.getStackTrace().getFrames()) {
      String type = frame.getMethod().getType().getName();
      if (type.startsWith("dev.chainsmith.")) {
        return type.replaceAll(".*\\.(?=[A-Z])|\\$.*", "");
      }
    }
    return "other";
  }
}
