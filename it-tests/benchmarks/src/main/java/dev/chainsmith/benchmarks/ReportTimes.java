package dev.chainsmith.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import org.springframework.boot.context.metrics.buffering.BufferingApplicationStartup;
import org.springframework.core.metrics.StartupStep;

/** What the report adds while a new JVM starts an application that Spring Security guards. */
public final class ReportTimes {
  private static final int RUNS = 3;
  private static final String STEP = "chainsmith.report";

  private ReportTimes() {}

  static String measure(String application) throws IOException, InterruptedException {
    List<String> command =
        List.of(
            "-cp", System.getProperty("java.class.path"), ReportTimes.class.getName(), application);
    double[][] millis = new double[4][RUNS];
    for (int run = 0; run < RUNS; run++) {
      String output = Javac.run("java", command).strip();
      if (!output.matches("\\d+( \\d+){3}")) {
        throw new IllegalStateException("The start was not a clean one:\n" + output);
      }
      String[] figures = output.split(" ", -1);
      for (int i = 0; i < millis.length; i++) {
        millis[i][run] = Double.parseDouble(figures[i]);
      }
    }
    return String.format(
        Locale.ROOT,
        "The report takes %.0f ms (%.0f ms of its thread's CPU time) of a start of %.0f ms (%.0f ms)",
        BuildTimes.median(millis[0]),
        BuildTimes.median(millis[1]),
        BuildTimes.median(millis[2]),
        BuildTimes.median(millis[3]));
  }

  /** Prints the times of the report and of the whole start, after any warning of ours. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Stopwatch report = new Stopwatch();
    BufferingApplicationStartup steps =
        new BufferingApplicationStartup(1) {
          @Override
          public StartupStep start(String name) {
            if (name.equals(STEP)) {
              report.start();
            }
            return super.start(name);
          }
        };
    // A filter is asked when a step ends.
    steps.addFilter(
        step -> {
          if (step.getName().equals(STEP)) {
            System.out.print(report.read() + " ");
          }
          return false;
        });
    Stopwatch whole = new Stopwatch();
    whole.start();
    var context = BootApplications.start(args[0], steps, "logging.level.dev.chainsmith=warn");
    System.out.println(whole.read());
    context.close();
  }

  /** Other processes stretch the clock's time far more than the thread's CPU time. */
  private static final class Stopwatch {
    private long clock;
    private long cpu;

    void start() {
      cpu = cpuNanos();
      clock = System.nanoTime();
    }

    /** The milliseconds by the clock, and those of CPU time. */
    String read() {
      return (System.nanoTime() - clock) / 1_000_000 + " " + (cpuNanos() - cpu) / 1_000_000;
    }

    private static long cpuNanos() {
      return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
  }
}
