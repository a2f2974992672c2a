package dev.chainsmith.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs benchmarks in turn, one fork each, several times over. On a shared machine the speed drifts
 * for seconds at a time, and this way the drift falls on all contenders alike.
 */
final class Rounds {
  private Rounds() {}

  static ChainedOptionsBuilder options(Class<?> benchmark) {
    return new OptionsBuilder()
        .include(benchmark.getName())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .warmupIterations(5)
        .warmupTime(TimeValue.milliseconds(500))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(500))
        .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
        .shouldFailOnError(true);
  }

  /** Returns a line for each case. */
  static List<String> run(int rounds, ChainedOptionsBuilder... benchmarks) throws RunnerException {
    Map<String, List<IterationResult>> cases = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (ChainedOptionsBuilder benchmark : benchmarks) {
        for (RunResult result : new Runner(benchmark.build()).run()) {
          for (BenchmarkResult fork : result.getBenchmarkResults()) {
            cases
                .computeIfAbsent(label(result.getParams()), unused -> new ArrayList<>())
                .addAll(fork.getIterationResults());
          }
        }
      }
    }
    return cases.entrySet().stream().map(each -> line(each.getKey(), each.getValue())).toList();
  }

  private static String label(BenchmarkParams params) {
    return params.getBenchmark().replaceAll(".*\\.(\\w+)Benchmark\\.(\\w+)", "$1 $2 ")
        + params.getParamsKeys().stream().map(params::getParam).collect(Collectors.joining(" "));
  }

  private static String line(String label, List<IterationResult> iterations) {
    double[] nanos =
        iterations.stream()
            .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
            .sorted()
            .toArray();
    String bytes =
        Optional.ofNullable(iterations.get(0).getSecondaryResults().get("gc.alloc.rate.norm"))
            .map(allocated -> String.format(Locale.ROOT, "%7.0f bytes", allocated.getScore()))
            .orElse("");
    return String.format(
        Locale.ROOT,
        "%-36s best %7.0f ns, median %7.0f ns %s",
        label,
        nanos[0],
        BuildTimes.median(nanos),
        bytes);
  }
}
