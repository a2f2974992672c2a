package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Runs the suites that are asked for, and ends with a summary of them all. */
public final class Benchmarks {
  private static final List<String> WORKLOADS = List.of("3", "20", "200", "2000", "mixed");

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
    BootApplications.compileRouting(benchmarks.javac);
    List<String> summary = new ArrayList<>();
    for (String suite : args[1].split(",", -1)) {
      summary.addAll(benchmarks.run(suite));
    }
    System.out.println("\n" + String.join("\n", summary));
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

  private List<String> run(String suite) throws IOException, InterruptedException, RunnerException {
    return switch (suite) {
      case "routing" ->
          Rounds.run(
              5,
              routing("3", "chainsmith", "spring", "shiro", "floor"),
              routing("20", "chainsmith", "spring", "shiro"),
              routing("200", "chainsmith", "spring", "shiro"),
              routing("2000", "chainsmith"),
              routing("mixed", "chainsmith", "spring"));
      case "beside" -> SideBySide.measure();
      case "boot" -> Rounds.run(3, Rounds.options(BootBenchmark.class).addProfiler("gc"));
      case "dsl" -> Rounds.run(4, Rounds.options(SecurityDslBenchmark.class).warmupIterations(10));
      case "checks" -> {
        BootApplications.compileEndpoints(javac, "unclaimed200", 200, "");
        yield List.of(
            EndpointStartTimes.measure(javac, 200),
            EndpointStartTimes.measure(javac, 2000),
            String.join("\n", Rounds.run(2, Rounds.options(EndpointCheckBenchmark.class))));
      }
      case "open" -> {
        BootApplications.compileWithOpenRequests(javac);
        yield List.of(
            ReportTimes.measure(OpenRequestsBenchmark.APPLICATION),
            String.join("\n", Rounds.run(2, Rounds.options(OpenRequestsBenchmark.class))));
      }
      case "heap" -> HeapGrowth.measure();
      case "length" -> Rounds.run(2, Rounds.options(LengthBenchmark.class));
      case "tomcat" -> Rounds.run(4, Rounds.options(TomcatBenchmark.class).warmupIterations(12));
      case "build" ->
          List.of(BuildTimes.measure(javac, 200, 50), BuildTimes.measure(javac, 2000, 500));
      case "proofs" ->
          List.of(EndpointBuildTimes.measure(javac, 200), EndpointBuildTimes.measure(javac, 2000));
      case "diff" -> DiffTimes.measure(javac);
      case "access" -> List.of(AccessTimes.measure(javac, 200), AccessTimes.measure(javac, 2000));
      case "start" -> List.of(ColdStart.measure("200"));
      case "profile" -> Profile.of(Rounds.options(RoutingBenchmark.class).param("workload", "20"));
      default ->
          throw new IllegalArgumentException(
              "No suite is named "
                  + suite
                  + ". Fix: choose from routing, beside, boot, dsl, checks, open, heap, length, tomcat, build, proofs, diff, access, start and profile.");
    };
  }

  private static ChainedOptionsBuilder routing(String workload, String... contenders) {
    return Rounds.options(RoutingBenchmark.class)
        .param("workload", workload)
        .param("contender", contenders)
        .addProfiler("gc");
  }
}
