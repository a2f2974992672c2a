package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Locale;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.metrics.ApplicationStartup;

/** What ten million different URLs leave on the heap. */
public final class HeapGrowth {
  private static final int REQUESTS = 10_000_000;

  private HeapGrowth() {}

  static List<String> measure() throws IOException, InterruptedException {
    List<String> command =
        List.of(
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            HeapGrowth.class.getName());
    return Javac.run("java", command).lines().toList();
  }

  public static void main(String[] args)
      throws IOException, ReflectiveOperationException, ServletException {
    report("the bare proxy", GeneratedProxy.load("mixed"), Workload.named("mixed"));
    try (ConfigurableApplicationContext context =
        BootApplications.start("boot", ApplicationStartup.DEFAULT)) {
      report(
          "Boot's, observed",
          context.getBean(dev.chainsmith.runtime.FilterChainProxy.class),
          Workload.named("20"));
    }
  }

  private static void report(String name, Filter proxy, Workload workload)
      throws IOException, ServletException {
    send(proxy, workload, -200_000, 0);
    long before = usedKilobytes();
    send(proxy, workload, 0, REQUESTS);
    try {
      System.out.printf(
          Locale.ROOT,
          "%s: %d KB in use before %d URLs, %d KB after%n",
          name,
          before,
          REQUESTS,
          usedKilobytes());
    } finally {
      Reference.reachabilityFence(List.of(proxy, workload));
    }
  }

  private static void send(Filter proxy, Workload workload, int from, int to)
      throws IOException, ServletException {
    for (int i = from; i < to; i++) {
      String uri = workload.requests().get(i & (Workload.REQUESTS - 1)).getRequestURI();
      int last = uri.lastIndexOf('/') + 1;
      proxy.doFilter(
          new StubRequest("GET", uri.substring(0, last) + i + "-" + uri.substring(last)),
          StubRequest.RESPONSE,
          (request, response) -> {});
    }
  }

  private static long usedKilobytes() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    // The serial collector leaves some garbage in place on all but every fourth full collection.
    for (int i = 0; i < 4; i++) {
      memory.gc();
    }
    return memory.getHeapMemoryUsage().getUsed() / 1024;
  }
}
