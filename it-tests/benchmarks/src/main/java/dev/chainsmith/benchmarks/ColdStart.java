package dev.chainsmith.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** How long a new JVM takes to load the generated class and the runtime, and to build the proxy. */
public final class ColdStart {
  private static final int RUNS = 9;

  private ColdStart() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    // An application has loaded its container and its own filters by then.
    List.of("a", "b", "c", "d", "e").forEach(PassThrough::named);
    long start = System.nanoTime();
    GeneratedProxy.load(args[0]);
    System.out.println((System.nanoTime() - start) / 1e6);
  }

  static String measure(String workload) throws IOException, InterruptedException {
    double[] millis = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      millis[run] =
          Double.parseDouble(
              Javac.run(
                  "java", List.of("-cp", Javac.CLASS_PATH, ColdStart.class.getName(), workload)));
    }
    return String.format(
        Locale.ROOT,
        "Building the proxy for %s chains, cold: %.0f ms",
        workload,
        BuildTimes.median(millis));
  }
}
