package dev.chainsmith.processor;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A test whose application has one class that may hold handlers of any framework. */
abstract class EndpointTest extends CompilerTest {
  static final String SPRING =
      "import org.springframework.web.bind.annotation.*; import org.springframework.stereotype.Controller; import org.springframework.core.annotation.AliasFor; import org.springframework.context.annotation.*; ";
  static final String OPEN = "// error UnguardedEndpoint";

  /** Every path gets the guard, so the map is written, and shows where the handlers are found. */
  static final String GUARDED =
      "@ChainConfig(guards = Token.class) @ChainMember static class Token extends Pass {} ";

  static Map<String, String> app(String imports, String members) {
    return Map.of(
        "app/App.java",
        Build.source(
            "app", imports + "import java.lang.annotation.*; public class App { " + members + "}"));
  }

  Build spring(String members, String... texts) throws IOException {
    return check(app(SPRING, members), texts);
  }

  /**
   * The map's rows, each as its endpoint and mappings and what it is behind, without the markup.
   */
  static List<String> rows(Build build) throws IOException {
    String map = build.text(".md");
    return map.substring(map.indexOf("## Endpoints"), map.indexOf("## Requests that get no"))
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.substring(2, line.length() - 2).replace("`", "").replace("App.", ""))
        .toList();
  }

  static List<String> mappings(Build build) throws IOException {
    return rows(build).stream().map(row -> row.substring(0, row.lastIndexOf(" | "))).toList();
  }
}
