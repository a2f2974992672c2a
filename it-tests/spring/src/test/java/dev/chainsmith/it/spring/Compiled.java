package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.boot.SpringBootVersion;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.ThrowingSupplier;

/**
 * An application that a test compiles with the processor, because one compilation has one generated
 * class. Its source gets a package of its own and the usual imports, and has a class {@code App}.
 * The word {@code PERMIT_ALL} in it stands for a method that returns a chain which permits all.
 */
record Compiled(String packageName, Path classes, Path library, ClassLoader loader) {
  static final boolean ON_BOOT_3 = SpringBootVersion.getVersion().startsWith("3.");

  /** For the tests that have Actuator, OAuth 2 and Spring Session on their class path. */
  static final String EXTENDED_WITHOUT_SECURITY =
      "spring.autoconfigure.exclude="
          + Stream.of(
                  "autoconfigure.security.servlet.SecurityAutoConfiguration",
                  "autoconfigure.security.oauth2.resource.servlet.OAuth2ResourceServerAutoConfiguration",
                  "autoconfigure.session.SessionAutoConfiguration",
                  "actuate.autoconfigure.security.servlet.ManagementWebSecurityAutoConfiguration",
                  "security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration",
                  "security.autoconfigure.actuate.web.servlet.ManagementWebSecurityAutoConfiguration")
              .map(name -> "org.springframework.boot." + name)
              .collect(Collectors.joining(","));

  /** The further imports of an application that has tests. */
  static final String TEST_IMPORTS =
      """
      import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.*;
      import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.*;
      import org.junit.jupiter.api.Test;
      import org.springframework.boot.test.context.*;
      import org.springframework.test.web.servlet.MockMvc;
      import org.springframework.boot.%s.*;
      """
          .formatted(ON_BOOT_3 ? "test.autoconfigure.web.servlet" : "webmvc.test.autoconfigure");

  private static final String PERMIT_ALL =
      """
      SecurityFilterChain all(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> rules.anyRequest().permitAll())
            .csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults()).build();
      }
      """;
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final String IMPORTS =
      """
      import dev.chainsmith.annotations.*;
      import dev.chainsmith.runtime.spring.*;
      import dev.chainsmith.sample.Trail;
      import dev.chainsmith.sample.TrailFilter;
      import jakarta.servlet.*;
      import jakarta.servlet.DispatcherType;
      import jakarta.servlet.http.*;
      import java.io.*;
      import java.util.*;
      import java.util.concurrent.Callable;
      import org.springframework.beans.factory.annotation.*;
      import org.springframework.boot.autoconfigure.*;
      import org.springframework.boot.autoconfigure.condition.*;
      import org.springframework.boot.web.servlet.*;
      import org.springframework.context.annotation.*;
      import org.springframework.core.annotation.Order;
      import org.springframework.security.config.Customizer;
      import org.springframework.security.config.annotation.web.builders.*;
      import org.springframework.security.config.annotation.web.configuration.*;
      import org.springframework.security.core.context.*;
      import org.springframework.security.core.userdetails.*;
      import org.springframework.security.provisioning.*;
      import org.springframework.security.web.SecurityFilterChain;
      import org.springframework.stereotype.*;
      import org.springframework.web.bind.annotation.*;
      import org.springframework.web.filter.*;
      import org.springframework.web.servlet.config.annotation.*;
      """;

  static Compiled of(String source) {
    return compile(source, "", "-processorpath", System.getProperty("chainsmith.processor"));
  }

  static Compiled withoutProcessor(String source) {
    return compile(source, "", "-proc:none");
  }

  /** The library is compiled first, into the same package, and is never shown to the processor. */
  static Compiled withLibrary(String library, String source) {
    return compile(source, library, "-processorpath", System.getProperty("chainsmith.processor"));
  }

  /** As kapt's pass compiles it. The hidden classes are then put beside those that it was shown. */
  static Compiled underKapt(String hidden, String shown) throws IOException {
    String processor = System.getProperty("chainsmith.processor");
    Compiled app = compile(shown, "", "-processorpath", processor, "-Akapt.kotlin.generated=.");
    javac(
        app.classes.resolveSibling("Hidden.java"),
        app.packageName,
        hidden,
        app.classes,
        "-proc:none");
    return app;
  }

  private static Compiled compile(String source, String library, String... options) {
    String packageName = "app" + COUNT.incrementAndGet();
    try {
      Path root = Files.createTempDirectory(Files.createDirectories(Path.of("target", "apps")), "");
      Path classes = Files.createDirectory(root.resolve("classes")).toAbsolutePath();
      Path libraryClasses = Files.createDirectory(classes.resolveSibling("library"));
      if (!library.isEmpty()) {
        javac(root.resolve("Library.java"), packageName, library, libraryClasses, "-proc:none");
      }
      javac(root.resolve("App.java"), packageName, source, classes, options);
      return in(packageName, classes, libraryClasses);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Compiled in(String packageName, Path classes, Path others) throws IOException {
    URL[] urls = {classes.toUri().toURL(), others.toUri().toURL()};
    return new Compiled(
        packageName, classes, others, new URLClassLoader(urls, Compiled.class.getClassLoader()));
  }

  private static void javac(
      Path file, String packageName, String source, Path classes, String... options)
      throws IOException {
    Files.writeString(
        file,
        "package " + packageName + ";\n" + IMPORTS + source.replace("PERMIT_ALL", PERMIT_ALL));
    String classPath =
        String.join(
            File.pathSeparator,
            classes.resolveSibling("classes").toString(),
            classes.resolveSibling("library").toString(),
            System.getProperty("java.class.path"));
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-parameters", "-encoding", "UTF-8", "-cp", classPath));
    arguments.addAll(List.of("-d", classes.toString(), "-s", file.getParent().toString()));
    arguments.add(file.toString());
    javac(arguments);
  }

  /** Fails with the compiler's messages if there is an error. */
  static void javac(List<String> arguments) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as(log.toString(UTF_8)).isZero();
  }

  /** Adds or replaces classes, as a later compilation does that has no processor. */
  Compiled withUnprocessed(String source) {
    try {
      javac(classes.resolveSibling("Later.java"), packageName, source, classes, "-proc:none");
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * As in a build, tests have an output folder of their own, and the processor does not see them.
   */
  Compiled withTests(String source) {
    try {
      Path tests = Files.createDirectory(classes.resolveSibling("test-classes"));
      javac(
          tests.resolveSibling("Tests.java"),
          packageName,
          TEST_IMPORTS + source,
          tests,
          "-proc:none");
      return in(packageName, classes, tests);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a file to the class path, such as {@code static/index.html}. */
  Compiled with(String name, String content) {
    try {
      Files.createDirectories(classes.resolve(name).getParent());
      Files.writeString(classes.resolve(name), content);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Class<?> type(String name) {
    return ClassUtils.resolveClassName(packageName + "." + name, loader);
  }

  BootApp start(String... properties) {
    return inLoader(() -> BootApp.start(List.of(type("App")), properties));
  }

  /** The message with which it fails to start. */
  String refusal(String... properties) {
    return BootApp.refusal(() -> start(properties));
  }

  /** Runs a JUnit class of the application's, as its own build would, and counts what passed. */
  long passedTests(String name) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherDiscoveryRequest request =
        LauncherDiscoveryRequestBuilder.request()
            .selectors(DiscoverySelectors.selectClass(type(name)))
            .build();
    TestExecutionSummary summary =
        inLoader(
            () -> {
              LauncherFactory.create().execute(request, listener);
              return listener.getSummary();
            });
    for (TestExecutionSummary.Failure failure : summary.getFailures()) {
      throw new AssertionError(
          name + ": " + failure.getTestIdentifier().getDisplayName(), failure.getException());
    }
    return summary.getTestsSucceededCount();
  }

  <T> T inLoader(ThrowingSupplier<T> work) {
    ClassLoader earlier = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      return work.get();
    } finally {
      Thread.currentThread().setContextClassLoader(earlier);
    }
  }
}
