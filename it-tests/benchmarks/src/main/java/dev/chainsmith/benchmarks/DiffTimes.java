package dev.chainsmith.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.tomcat.util.http.fileupload.FileUtils;

/** How long the diff command takes, from the start of its JVM, on two large builds. */
final class DiffTimes {
  private static final int RUNS = 5;
  private static final int AREAS = 499;
  private static final Path FOLDER = Path.of("diff-times");

  /** With the default chain there are 500 chains, and 2,000 endpoints in all. */
  private static final String APPLICATION =
      """
      package app;
      import dev.chainsmith.annotations.*;
      import jakarta.servlet.*;
      import org.springframework.web.bind.annotation.*;
      @ChainConfig(guards = App.Guard.class, ignoreCase = false)
      public class App {
        public static class Pass implements Filter {
          public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {}
        }
        public static class Guard extends Pass {}
        @ChainMember(chain = "*", order = 1) public static class Log extends Pass {}
        @ChainMember(order = 2) public static class Session extends Guard {}
        @RestController @RequestMapping("/home") static class Home { %s }
      %s}
      """;

  private static final String AREA =
      """
        @ChainMember(chain = "area%1$d", order = 2, pattern = "/area%1$d/**")
        public static class Token%1$d extends Guard {}
        @ChainMember(chain = "area%1$d", order = 3, pattern = "/area%1$d/items/**", exclude = "/area%1$d/items/*.png")
        public static class Audit%1$d extends Pass {}
        @RequireFilter(filter = Token%1$d.class, pattern = "/area%1$d/**")
        @RestController @RequestMapping("/area%1$d/items") static class Items%1$d { %2$s }
      """;

  private static final String HANDLERS =
      """
      @GetMapping void list() {}
      @PostMapping void create() {}
      @GetMapping("/{id}") void get() {}
      @DeleteMapping("/{id}") void delete() {}
      """;

  /** One edit of the source, and a line that its diff must have. */
  private record Edit(String name, String from, String to, String expected) {}

  private static final List<Edit> EDITS =
      List.of(
          new Edit(
              "one exclude", "/area250/items/*.png", "/area250/items/*", " loses App.Audit250"),
          new Edit(
              "one exclude of a member of every chain",
              "order = 1)",
              "order = 1, exclude = \"/**/*.js\")",
              " loses App.Log"),
          new Edit("ignoreCase", "ignoreCase = false", "ignoreCase = true", " loses App.Session"));

  private DiffTimes() {}

  static List<String> measure(Javac javac) throws IOException, InterruptedException {
    StringBuilder areas = new StringBuilder();
    for (int i = 0; i < AREAS; i++) {
      areas.append(AREA.formatted(i, HANDLERS));
    }
    String source = APPLICATION.formatted(HANDLERS, areas);
    Path old = routesOf(javac, "old", source);
    List<String> facts = Files.readAllLines(old);
    List<String> summary = new ArrayList<>();
    for (int i = 0; i < EDITS.size(); i++) {
      Edit edit = EDITS.get(i);
      Path now = routesOf(javac, "new" + i, source.replace(edit.from, edit.to));
      double[] millis = new double[RUNS];
      for (int run = 0; run < RUNS; run++) {
        millis[run] = diff(javac, old, now, edit.expected);
      }
      summary.add(
          String.format(
              Locale.ROOT,
              "diff of %d chains and %d endpoints after changing %s: %.0f ms",
              facts.stream().filter(line -> line.startsWith("chain ")).count(),
              facts.stream().filter(line -> line.startsWith("endpoint ")).count(),
              edit.name,
              BuildTimes.median(millis)));
    }
    return summary;
  }

  private static Path routesOf(Javac javac, String name, String source)
      throws IOException, InterruptedException {
    Path folder = FOLDER.resolve(name);
    FileUtils.deleteDirectory(folder.toFile());
    Path classes = Files.createDirectories(Javac.classes(folder));
    Javac.run(
        "javac",
        List.of(
            "-processorpath",
            javac.processorJar(),
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            classes.toString(),
            Files.writeString(folder.resolve("App.java"), source).toString()));
    return classes.resolve("META-INF/chainsmith/routes");
  }

  /** Returns the milliseconds that a complete and right answer took. */
  private static double diff(Javac javac, Path old, Path now, String expected)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    String output =
        Javac.run(
            "java",
            List.of("-jar", javac.processorJar(), "diff", old.toString(), now.toString()),
            1);
    double millis = (System.nanoTime() - start) / 1e6;
    if (!output.contains(expected) || output.contains("Cannot be decided")) {
      throw new IllegalStateException("The diff is wrong or incomplete:\n" + output);
    }
    return millis;
  }
}
