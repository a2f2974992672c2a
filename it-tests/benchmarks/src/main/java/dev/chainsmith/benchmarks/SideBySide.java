package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Times the proxy beside Spring Security's in one process. They take turns every few milliseconds,
 * so that a drift in the machine's speed falls on both alike.
 */
public final class SideBySide {
  private static final List<String> CASES =
      List.of("3", "20", "200", "chainsmith", "observed", "chains-observed");
  private static final int PROCESSES = 3;
  private static final Duration WARM_UP = Duration.ofSeconds(8);
  private static final Duration MEASURED = Duration.ofSeconds(8);

  private final StubRequest[] requests;

  /** Holding both wrappers keeps the JIT from optimising them away. */
  private final Object[] held = new Object[2];

  private final FilterChain application =
      (request, response) -> {
        held[0] = request;
        held[1] = response;
      };

  private SideBySide(Workload load) {
    requests = load.requests().toArray(new StubRequest[0]);
  }

  /** Returns a line for each process. */
  static List<String> measure() throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>();
    for (String name : CASES) {
      for (int process = 0; process < PROCESSES; process++) {
        List<String> command =
            List.of(
                "-Xms512m",
                "-Xmx512m",
                "-XX:+AlwaysPreTouch",
                "-cp",
                System.getProperty("java.class.path"),
                SideBySide.class.getName(),
                name);
        lines.add(Javac.run("java", command).strip());
      }
    }
    return lines;
  }

  /** Takes a number of chains for the bare proxy, or a contender of {@link BootBenchmark}. */
  public static void main(String[] args)
      throws IOException, ReflectiveOperationException, ServletException {
    String name = args[0];
    if (name.matches("\\d+")) {
      Workload load = Workload.named(name);
      new SideBySide(load)
          .compare(name, Peers.contender("chainsmith", load), Peers.contender("spring", load));
      return;
    }
    Workload load = Workload.named("20");
    String peer = name.endsWith("observed") ? "spring-observed" : "spring";
    try (ConfigurableApplicationContext context = BootBenchmark.start(name)) {
      new SideBySide(load)
          .compare(
              name,
              BootBenchmark.contender(name, context, load),
              BootBenchmark.contender(peer, context, load));
    }
  }

  private void compare(String name, Filter ours, Filter peer) throws IOException, ServletException {
    takeTurns(ours, peer, WARM_UP);
    List<double[]> passes = takeTurns(ours, peer, MEASURED);
    double oursBest = passes.stream().mapToDouble(pass -> pass[0]).min().orElseThrow();
    double peerBest = passes.stream().mapToDouble(pass -> pass[1]).min().orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%-16s best pass %6.0f ns against %6.0f ns, %5.1f times; median turn %5.1f times%n",
        name,
        oursBest,
        peerBest,
        peerBest / oursBest,
        BuildTimes.median(passes.stream().mapToDouble(pass -> pass[1] / pass[0]).toArray()));
  }

  private List<double[]> takeTurns(Filter ours, Filter peer, Duration time)
      throws IOException, ServletException {
    List<double[]> passes = new ArrayList<>();
    long start = System.nanoTime();
    while (System.nanoTime() - start < time.toNanos()) {
      passes.add(new double[] {pass(ours), pass(peer)});
    }
    return passes;
  }

  /** The nanoseconds for each request. */
  private double pass(Filter proxy) throws IOException, ServletException {
    long start = System.nanoTime();
    for (StubRequest request : requests) {
      proxy.doFilter(request, StubRequest.RESPONSE, application);
    }
    return (System.nanoTime() - start) / (double) requests.length;
  }
}
