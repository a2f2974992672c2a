package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.spring.ChainSource;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a compilation left behind. */
record Build(Path classes, List<Message> diagnostics) {
  record Message(long line, boolean isError, String text) {}

  private static final Pattern KEY = Pattern.compile("\\[chainsmith/(\\w+)]");

  /**
   * The package and the imports go on the first line, so that lines count as the test shows them.
   */
  static String source(String packageName, String body) {
    return (packageName.isEmpty() ? "" : "package " + packageName + "; ")
        + "import dev.chainsmith.annotations.*; import dev.chainsmith.processor.*; import jakarta.servlet.*; import jakarta.servlet.annotation.*; "
        + body;
  }

  /** One file, in which the members are nested in a class so that they can be public. */
  static Map<String, String> app(String members) {
    return Map.of("app/App.java", source("app", "public class App { " + members + "}"));
  }

  /**
   * Each diagnostic as its line, kind and key. Those of the compiler itself have their text as key.
   */
  List<String> summary() {
    List<String> summary = new ArrayList<>();
    for (Message diagnostic : diagnostics) {
      String message = diagnostic.text;
      String place = diagnostic.line + (diagnostic.isError ? " error " : " warning ");
      List<String> keys = KEY.matcher(message).results().map(key -> key.group(1)).toList();
      (keys.isEmpty() ? List.of(message) : keys).forEach(key -> summary.add(place + key));
    }
    return summary;
  }

  /** All messages, without the indentation that compilers differ in. */
  String messages() {
    return diagnostics.stream()
        .flatMap(diagnostic -> diagnostic.text.lines())
        .map(line -> line.strip() + "\n")
        .collect(Collectors.joining());
  }

  Optional<Path> generated(String extension) throws IOException {
    try (Stream<Path> files = Files.walk(classes)) {
      return files.filter(file -> file.toString().endsWith(extension)).findFirst();
    }
  }

  String text(String extension) throws IOException {
    return Files.readString(generated(extension).orElseThrow(() -> new AssertionError(messages())));
  }

  @SuppressWarnings(
      "resource") // It holds no jar open, and its classes are still in use afterwards.
  Class<?> load(String name) throws IOException, ClassNotFoundException {
    assertThat(summary()).as(messages()).isEmpty();
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())
        .loadClass(name);
  }

  FilterChainProxy proxy() throws IOException, ReflectiveOperationException {
    return (FilterChainProxy) load("app.FilterChainConfiguration").getMethod("create").invoke(null);
  }

  /** The calls by which the generated class declares its claims. */
  List<String> claims() throws IOException, ReflectiveOperationException {
    List<String> calls = new ArrayList<>();
    ChainSource source =
        (ChainSource) load("app.FilterChainConfiguration").getConstructor().newInstance();
    source.declareClaims(
        (ChainSource.Claims)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ChainSource.Claims.class},
                (proxy, method, arguments) -> {
                  calls.add(method.getName() + " " + Arrays.deepToString(arguments));
                  return null;
                }));
    return calls;
  }
}
