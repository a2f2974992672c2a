package dev.chainsmith.benchmarks;

import dev.chainsmith.runtime.spring.AccessTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.metrics.ApplicationStartup;

/** How long a test takes to read the access table of a started application, and to verify it. */
public final class AccessTimes {
  private static final int RUNS = 5;
  private static final int REPEATS = 5;

  private static final String SECURITY =
      """
      package app;
      import org.springframework.context.annotation.*;
      import org.springframework.http.HttpMethod;
      import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
      import org.springframework.security.config.annotation.web.builders.HttpSecurity;
      import org.springframework.security.web.SecurityFilterChain;
      import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;

      @org.springframework.boot.autoconfigure.SpringBootApplication @EnableMethodSecurity class App {
        @Bean SecurityFilterChain site(HttpSecurity http) {
          return http.authorizeHttpRequests(rules -> {
            rules.requestMatchers("/css/**", "/**/*.js").permitAll();
            rules.requestMatchers("/api/r0/**").access(new WebExpressionAuthorizationManager("%s"));
            for (int i = 1; i <= 98; i++) {
              rules.requestMatchers(HttpMethod.DELETE, "/api/r" + i + "/*").hasRole("ADMIN" + i);
              rules.requestMatchers("/api/r" + i + "/**").hasAnyRole("USER" + i, "ADMIN" + i);
            }
            rules.anyRequest().authenticated();
          }).build();
        }
      }
      """;

  private static final String CONTROLLER =
      """
      package app;
      import org.springframework.security.access.prepost.PreAuthorize;
      import org.springframework.web.bind.annotation.*;

      @RestController @RequestMapping("/api/r%1$d") class Controller%1$d {
        @GetMapping void list() {}
        @PostMapping void create() {}
        @GetMapping("/{id}") void get() {}
        @PutMapping("/{id}") void put() {}
        @DeleteMapping("/{id}") void delete() {}
        @GetMapping("/search") void search() {}
        @GetMapping("/{id}/items") void items() {}
        @GetMapping("/{id}/items/{item}") void item() {}
        @PreAuthorize("hasRole('EDITOR')") @PostMapping("/{id}/items") void add() {}
        @PreAuthorize("hasRole('EDITOR') and @owners.has(#id)") @PatchMapping("/{id}") void patch() {}
      }
      """;

  private AccessTimes() {}

  static String measure(Javac javac, int controllers) throws IOException, InterruptedException {
    String name = "access" + controllers;
    String forty =
        IntStream.range(0, 20)
            .mapToObj(i -> "hasRole('R%1$d') and @check.is(%1$d)".formatted(i))
            .collect(Collectors.joining(" or "));
    Map<String, String> sources = new TreeMap<>(Map.of("App", SECURITY.formatted(forty)));
    for (int i = 0; i < controllers; i++) {
      sources.put("Controller" + i, CONTROLLER.formatted(i));
    }
    javac.withSpring().compile(GeneratedProxy.folder(name), sources, false);
    double[][] millis = new double[3][RUNS];
    for (int run = 0; run < RUNS; run++) {
      List<String> command =
          List.of("-cp", System.getProperty("java.class.path"), AccessTimes.class.getName(), name);
      String[] figures = Javac.run("java", command).strip().split(" ", -1);
      for (int i = 0; i < millis.length; i++) {
        millis[i][run] = Double.parseDouble(figures[i]);
      }
    }
    return String.format(
        Locale.ROOT,
        "The access table of %d endpoints is read in %.0f ms and verified in %.0f ms; both, once warm, in %.0f ms",
        10 * controllers,
        BuildTimes.median(millis[0]),
        BuildTimes.median(millis[1]),
        BuildTimes.median(millis[2]));
  }

  /** Prints the milliseconds of the first reading, of the first check, and of the last of both. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Path file = GeneratedProxy.folder(args[0]).resolve("access.md");
    try (ConfigurableApplicationContext context =
        BootApplications.start(args[0], ApplicationStartup.DEFAULT)) {
      long[] first = time(context, file);
      long[] last = first;
      for (int i = 0; i < REPEATS; i++) {
        last = time(context, file);
      }
      System.out.println(first[0] + " " + first[1] + " " + (last[0] + last[1]));
    }
  }

  private static long[] time(ConfigurableApplicationContext context, Path file) throws IOException {
    long start = System.nanoTime();
    AccessTable table = AccessTable.of(context);
    long read = System.nanoTime();
    if (!table.who("GET", "/api/r0/7").contains("(ROLE_R19 and custom(@check.is(19)))")) {
      throw new IllegalStateException("The table is not the expected one");
    }
    Files.writeString(file, table.toString());
    long written = System.nanoTime();
    table.verify(file);
    return new long[] {(read - start) / 1_000_000, (System.nanoTime() - written) / 1_000_000};
  }
}
