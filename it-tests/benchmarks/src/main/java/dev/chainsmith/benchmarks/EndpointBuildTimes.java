package dev.chainsmith.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.tomcat.util.http.fileupload.FileUtils;

/** How much longer javac takes when the processor proves an application's endpoints. */
final class EndpointBuildTimes {
  private static final int RUNS = 5;
  private static final Path FOLDER = Path.of("endpoint-build-times");

  /** Each controller's "about" is exempt, so the proof of its "/{id}" rests on Spring's choice. */
  private static final String ROUTES =
      """
      package app;
      import dev.chainsmith.annotations.*;
      import jakarta.servlet.*;

      @ChainConfig(%s)
      @Chain(name = "assets", pattern = "/static/**", unfiltered = true)
      class Routes {
        @ChainMember(chain = "api", pattern = "/api/**", exclude = "GET /api/{resource}/about")
        static Filter token() { return (request, response, chain) -> chain.doFilter(request, response); }

        @ChainMember
        static Filter session() { return token(); }
      }
      """;

  static final String CONTROLLER =
      """
      package app;
      import dev.chainsmith.annotations.Unguarded;
      import java.util.List;
      import org.springframework.web.bind.annotation.*;

      @RestController
      @RequestMapping("/api/resource%1$d")
      public class Controller%1$d {
        @Unguarded("public") @GetMapping("/about") String about() { return "about"; }
        @GetMapping List<String> list() { return List.of(); }
        @PostMapping String create(@RequestBody String body) { return body; }
        @GetMapping("/{id}") String get(@PathVariable("id") long id) { return "item " + id; }
        @PutMapping("/{id}") String put(@PathVariable("id") long id, @RequestBody String body) { return body; }
        @DeleteMapping("/{id}") void delete(@PathVariable("id") long id) {}
        @GetMapping("/{id}/notes") List<String> notes(@PathVariable("id") long id) { return List.of(); }
        @PostMapping("/{id}/notes") String note(@PathVariable("id") long id, @RequestBody String body) { return body; }
        @GetMapping("/search") List<String> search(@RequestParam("q") String query) { return List.of(query); }
        @GetMapping(path = "/export", produces = "text/csv") String export() { return ""; }
      }
      """;

  private EndpointBuildTimes() {}

  static String measure(Javac javac, int controllers) throws IOException, InterruptedException {
    double[] plain = new double[RUNS];
    double[] unclaimed = new double[RUNS];
    double[] proved = new double[RUNS];
    List<String> processor = List.of("-processorpath", javac.processorJar());
    for (int run = 0; run < RUNS; run++) {
      plain[run] = compile(controllers, "", List.of("-proc:none"));
      unclaimed[run] = compile(controllers, "", processor);
      proved[run] = compile(controllers, "guards = Filter.class", processor);
    }
    long rows;
    try (Stream<String> map =
        Files.lines(Javac.classes(FOLDER).resolve("app/FilterChainConfiguration.md"))) {
      rows =
          map.filter(line -> line.startsWith("| `Controller") && !line.contains("Not proved"))
              .count();
    }
    double base = BuildTimes.median(plain);
    return String.format(
        Locale.ROOT,
        "%d endpoints in %d controllers: %.0f ms with -proc:none, %.0f ms without guards (%.2f times), %.0f ms with them (%.2f times), so the proofs add %.2f of plain javac's time",
        rows,
        controllers,
        base,
        BuildTimes.median(unclaimed),
        BuildTimes.median(unclaimed) / base,
        BuildTimes.median(proved),
        BuildTimes.median(proved) / base,
        (BuildTimes.median(proved) - BuildTimes.median(unclaimed)) / base);
  }

  /** Compiles from scratch in a process of its own, and returns the milliseconds that took. */
  private static double compile(int controllers, String config, List<String> options)
      throws IOException, InterruptedException {
    FileUtils.deleteDirectory(FOLDER.toFile());
    Files.createDirectories(Javac.classes(FOLDER));
    List<String> files = new ArrayList<>(List.of(write("Routes", ROUTES.formatted(config))));
    for (int i = 0; i < controllers; i++) {
      files.add(write("Controller" + i, CONTROLLER.formatted(i)));
    }
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(
        List.of(
            "-cp", System.getProperty("java.class.path"), "-d", Javac.classes(FOLDER).toString()));
    arguments.add("@" + Files.write(FOLDER.resolve("files"), files));
    long start = System.nanoTime();
    Javac.run("javac", arguments);
    return (System.nanoTime() - start) / 1e6;
  }

  private static String write(String name, String source) throws IOException {
    return Files.writeString(FOLDER.resolve(name + ".java"), source).toString().replace('\\', '/');
  }
}
