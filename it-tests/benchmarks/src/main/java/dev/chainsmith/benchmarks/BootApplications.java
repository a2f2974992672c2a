package dev.chainsmith.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.metrics.ApplicationStartup;

/** Boot applications that the suites compile, and then start on a loopback port. */
final class BootApplications {
  private static final String IMPORTS =
      """
      package app;
      import dev.chainsmith.annotations.*;
      import org.springframework.context.annotation.*;
      import org.springframework.core.annotation.Order;
      import org.springframework.security.config.annotation.web.builders.HttpSecurity;
      import org.springframework.security.web.SecurityFilterChain;
      import org.springframework.web.bind.annotation.*;
      """;

  private static final String APP =
      IMPORTS + "@org.springframework.boot.autoconfigure.SpringBootApplication class App {}";

  private static final String SECURITY_CHAIN =
      """
      @Bean %2$s SecurityFilterChain service%1$d(HttpSecurity http) {
        return http%3$s.authorizeHttpRequests(rules -> rules.anyRequest().permitAll()).build();
      }
      """;

  private static final String GUARDED =
      """
      %s
      @ChainMember(order = 1, pattern = "/api/**", exclude = "/api/{resource}/about/**/*.js")
      public class Token implements jakarta.servlet.Filter {
        public void doFilter(jakarta.servlet.ServletRequest in, jakarta.servlet.ServletResponse out, jakarta.servlet.FilterChain chain)
            throws java.io.IOException, jakarta.servlet.ServletException {
          chain.doFilter(in, out);
        }
      %s}
      """;

  private static final String ONE_LIST =
      """
      import dev.chainsmith.benchmarks.OpenRequestsBenchmark.Injected;
      import dev.chainsmith.runtime.spring.OpenRequests;

      @Configuration(proxyBeanMethods = false)
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"%s"})
      class Security {
        @Bean @ChainMember SecurityFilterChain site(HttpSecurity http, OpenRequests open) {
          return http.authorizeHttpRequests(rules -> rules
              .requestMatchers("/actuator/**").hasRole("ADMIN")
              .requestMatchers(open).permitAll()
              .anyRequest().authenticated()).build();
        }
        @Bean Injected injected(OpenRequests open) { return new Injected(open); }
      }
      """;

  private BootApplications() {}

  static void compileRouting(Javac javac) throws IOException, InterruptedException {
    compile(javac, "boot", Map.of("Routes", GeneratedProxy.source(Workload.named("20"))), true);
    for (boolean members : List.of(true, false)) {
      StringBuilder chains =
          new StringBuilder(
              IMPORTS + "@Configuration(proxyBeanMethods = false) class Security {\n");
      for (int i = 0; i < 20; i++) {
        String pattern = "\"/api/v1/service" + i + "/**\"";
        chains.append(
            members
                ? SECURITY_CHAIN.formatted(
                    i, "@ChainMember(chain = \"s" + i + "\", pattern = " + pattern + ")", "")
                : SECURITY_CHAIN.formatted(
                    i, "@Order(" + i + ")", ".securityMatcher(" + pattern + ")"));
      }
      compile(javac, members ? "dsl" : "twin", Map.of("Security", chains + "}"), members);
    }
  }

  static String compileGuarded(Javac javac, int controllers)
      throws IOException, InterruptedException {
    String claim = "@ChainConfig(guards = Token.class, unguarded = \"/actuator/**\")";
    return compileEndpoints(javac, "guarded" + controllers, controllers, claim);
  }

  /** 2,000 endpoints behind Spring Security, whose rules use {@code OpenRequests}. */
  static void compileWithOpenRequests(Javac javac) throws IOException, InterruptedException {
    String entries = String.join("\", \"", OpenRequestsBenchmark.OPEN_FILES);
    Map<String, String> sources = controllers(200);
    sources.put("Security", IMPORTS + ONE_LIST.formatted(entries));
    compile(javac, OpenRequestsBenchmark.APPLICATION, sources, true);
  }

  /** Five members, and controllers of ten endpoints each. */
  static String compileEndpoints(Javac javac, String application, int controllers, String claim)
      throws IOException, InterruptedException {
    StringBuilder others = new StringBuilder();
    for (String name : List.of("b", "c", "d", "e")) {
      others.append(
          "@ChainMember(order = '%1$s') static jakarta.servlet.Filter %1$s() { return %2$s.named(\"%1$s\"); }\n"
              .formatted(name, PassThrough.class.getName()));
    }
    Map<String, String> sources = controllers(controllers);
    sources.put("Token", IMPORTS + GUARDED.formatted(claim, others));
    compile(javac, application, sources, true);
    return application;
  }

  private static Map<String, String> controllers(int count) {
    Map<String, String> sources = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      sources.put("Controller" + i, EndpointBuildTimes.CONTROLLER.formatted(i));
    }
    return sources;
  }

  private static void compile(
      Javac javac, String name, Map<String, String> sources, boolean withProcessor)
      throws IOException, InterruptedException {
    Map<String, String> all = new TreeMap<>(sources);
    all.put("App", APP);
    javac.withSpring().compile(GeneratedProxy.folder(name), all, withProcessor);
  }

  @SuppressWarnings("resource") // Its classes are in use until the JVM ends.
  static ConfigurableApplicationContext start(
      String name, ApplicationStartup steps, String... properties)
      throws IOException, ClassNotFoundException {
    URL[] classes = {Javac.classes(GeneratedProxy.folder(name)).toUri().toURL()};
    ClassLoader loader = new URLClassLoader(classes, BootApplications.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    SpringApplicationBuilder application =
        new SpringApplicationBuilder(loader.loadClass("app.App"))
            .applicationStartup(steps)
            .properties(
                "server.port=0",
                "server.address=127.0.0.1",
                "logging.level.root=error",
                "spring.main.banner-mode=off")
            .properties(properties);
    return application.run();
  }
}
