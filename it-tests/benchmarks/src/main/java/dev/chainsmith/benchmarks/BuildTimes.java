package dev.chainsmith.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** How much longer javac takes with the processor. */
final class BuildTimes {
  private static final int RUNS = 5;
  private static final String MEMBER =
      """
      package app;

      import dev.chainsmith.annotations.ChainMember;
      import jakarta.servlet.*;
      import java.io.IOException;

      @ChainMember(chain = "service%2$d", order = %1$d, pattern = "/api/v1/service%2$d/**")
      public class Filter%1$d implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
          request.setAttribute("seen", %1$d);
          chain.doFilter(request, response);
        }
      }
      """;

  private BuildTimes() {}

  static String measure(Javac javac, int members, int chains)
      throws IOException, InterruptedException {
    Map<String, String> sources = new TreeMap<>();
    for (int i = 0; i < members; i++) {
      sources.put("Filter" + i, MEMBER.formatted(i, i % chains));
    }
    double[] without = new double[RUNS];
    double[] with = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      without[run] = javac.compile(Path.of("build-times"), sources, false).toMillis();
      with[run] = javac.compile(Path.of("build-times"), sources, true).toMillis();
    }
    return String.format(
        Locale.ROOT,
        "%d members in %d chains: %.0f ms with -proc:none, %.0f ms with the processor, %.2f times",
        members,
        chains,
        median(without),
        median(with),
        median(with) / median(without));
  }

  static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }
}
