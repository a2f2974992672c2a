package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the suites that are asked for, and ends with a summary of them all. */
public final class Benchmarks {
  private static final List<String> WORKLOADS = List.of("3", "20", "200", "2000", "mixed");

  private final List<String> summary = new ArrayList<>();
  private final Javac javac;

  private Benchmarks(Javac javac) {
    this.javac = javac;
  }

  /** Takes the processor's jar, and the suites' names with commas between them. */
  public static void main(String[] args) throws Exception {
    Benchmarks benchmarks = new Benchmarks(new Javac(args[0]));
    for (String name : WORKLOADS) {
      Workload workload = Workload.named(name);
      GeneratedProxy.compile(workload, benchmarks.javac);
      requireEqualWork(workload);
    }
    for (String suite : args[1].split(",", -1)) {
      benchmarks.run(suite);
    }
    System.out.println("\n" + String.join("\n", benchmarks.summary));
  }

  private static void requireEqualWork(Workload workload) throws Exception {
    Filter ours = Peers.contender("chainsmith", workload);
    Filter baseline = Peers.contender("spring", workload);
    for (StubRequest request : workload.requests()) {
      List<List<String>> filters = new ArrayList<>();
      for (Filter contender : List.of(ours, baseline)) {
        contender.doFilter(
            request,
            StubRequest.RESPONSE,
            (passed, response) -> filters.add(PassThrough.onTheStack()));
      }
      if (filters.size() != 2 || !filters.get(0).equals(filters.get(1))) {
        throw new IllegalStateException(
            request.getRequestURI() + " gets different filters: " + filters);
      }
    }
  }

  private void run(String suite) throws IOException, InterruptedException, RunnerException {
    switch (suite) {
      case "routing" -> {
        // Size by size, so that the two sides of a ratio are measured close together.
        for (String chains : List.of("3", "20", "200")) {
          summarize(routing(chains, "chainsmith", "spring", "shiro", "floor"));
        }
        summarize(routing("2000", "chainsmith"));
      }
      case "mixed" -> summarize(routing("mixed", "chainsmith", "spring"));
      case "length" -> summarize(options(LengthBenchmark.class).forks(1));
      case "tomcat" -> summarize(options(TomcatBenchmark.class).warmupIterations(12).forks(2));
      case "build" -> {
        summary.add(BuildTimes.measure(javac, 200, 50));
        summary.add(BuildTimes.measure(javac, 2000, 500));
      }
      case "start" -> summary.add(ColdStart.measure("200"));
      default ->
          throw new IllegalArgumentException(
              "No suite is named "
                  + suite
                  + ". Fix: choose from routing, mixed, length, tomcat, build and start.");
    }
  }

  private static ChainedOptionsBuilder routing(String workload, String... contenders) {
    return options(RoutingBenchmark.class)
        .param("workload", workload)
        .param("contender", contenders)
        .addProfiler("gc")
        .forks(3);
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark) {
    return new OptionsBuilder()
        .include(benchmark.getName())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .warmupIterations(5)
        .warmupTime(TimeValue.milliseconds(500))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(500))
        .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
        .shouldFailOnError(true);
  }

  private void summarize(ChainedOptionsBuilder options) throws RunnerException {
    Collection<RunResult> results = new Runner(options.build()).run();
    for (RunResult result : results) {
      String name = result.getParams().getBenchmark().replaceAll(".*\\.(\\w+)Benchmark.*", "$1");
      String params =
          result.getParams().getParamsKeys().stream()
              .map(result.getParams()::getParam)
              .collect(Collectors.joining(" "));
      String bytes =
          Optional.ofNullable(result.getSecondaryResults().get("gc.alloc.rate.norm"))
              .map(allocated -> String.format(Locale.ROOT, "%7.0f bytes", allocated.getScore()))
              .orElse("");
      summary.add(
          String.format(
              Locale.ROOT,
              "%-8s %-18s %9.1f ns +- %7.1f %s",
              name,
              params,
              result.getPrimaryResult().getScore(),
              result.getPrimaryResult().getScoreError(),
              bytes));
    }
  }
}
