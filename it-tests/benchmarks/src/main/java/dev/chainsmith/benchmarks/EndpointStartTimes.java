package dev.chainsmith.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.springframework.boot.context.metrics.buffering.BufferingApplicationStartup;
import org.springframework.boot.context.metrics.buffering.StartupTimeline;
import org.springframework.core.metrics.StartupStep;

/** How long the check of all endpoints takes while a new JVM starts the application. */
public final class EndpointStartTimes {
  private static final int RUNS = 5;

  private EndpointStartTimes() {}

  static String measure(Javac javac, int controllers) throws IOException, InterruptedException {
    String name = BootApplications.compileGuarded(javac, controllers);
    double[] millis = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      List<String> command =
          List.of(
              "-cp",
              System.getProperty("java.class.path"),
              EndpointStartTimes.class.getName(),
              name);
      millis[run] = Double.parseDouble(Javac.run("java", command).strip());
    }
    return String.format(
        Locale.ROOT,
        "%d endpoints are checked at start-up in %.0f ms",
        10 * controllers,
        BuildTimes.median(millis));
  }

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    BufferingApplicationStartup steps = new BufferingApplicationStartup(100_000);
    BootApplications.start(args[0], steps).close();
    for (StartupTimeline.TimelineEvent event : steps.getBufferedTimeline().getEvents()) {
      for (StartupStep.Tag tag : event.getStartupStep().getTags()) {
        if (event.getStartupStep().getName().endsWith("smart-initialize")
            && tag.getValue().equals("chainsmithEndpointChecks")) {
          System.out.println(event.getDuration().toMillis());
        }
      }
    }
  }
}
