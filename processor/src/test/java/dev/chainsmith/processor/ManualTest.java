package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.runtime.FilterChainProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  private static final Path ROOT = Path.of("..");

  @TempDir Path folder;

  private static List<String> readmeBlocks(String language) throws IOException {
    return blocks("README.md", language);
  }

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @Test
  void theGuidesServletApplicationCompilesAndGuardsItsApi() throws Exception {
    List<String> listings = blocks("docs/guide.md", "java");
    Build build =
        Toolchain.ECJ.compile(folder, Map.of("shop/Shop.java", listings.get(listings.size() - 1)));
    FilterChainProxy proxy =
        (FilterChainProxy)
            build.load("shop.FilterChainConfiguration").getMethod("create").invoke(null);
    assertThat(proxy.explain("GET", "/api/orders").members()).containsExactly("tokenFilter");
  }

  @Test
  void theReadmesErrorIsHowJavacsStarts() throws Exception {
    Build build =
        Toolchain.JAVAC.compile(folder, Map.of("shop/Shop.java", readmeBlocks("java").get(1)));

    assertThat(build.diagnostics())
        .filteredOn(message -> message.text().contains("[chainsmith/"))
        .map(
            message ->
                "Shop.java:"
                    + message.line()
                    + ": error: "
                    + message.text().replaceAll("\n +", "\n  ")
                    + "\n")
        .singleElement()
        .asString()
        .startsWith(readmeBlocks("text").get(1));
  }

  @Test
  void theReadmesFixMendsItsError() throws Exception {
    String source = readmeBlocks("java").get(1).replace("\"/export\"", "\"/api/export\"");

    Build build = Toolchain.JAVAC.compile(folder, Map.of("shop/Shop.java", source));

    assertThat(build.diagnostics())
        .noneMatch(message -> message.isError() || message.text().contains("[chainsmith/"));
  }

  @Test
  void theEndpointPagesErrorIsWhatJavacSays() throws Exception {
    String source =
        blocks("docs/endpoints.md", "java")
            .get(0)
            .replace("implements Filter { ... }", "extends Pass {}")
            .replace("{ ... }", "{}");
    Build build =
        Toolchain.JAVAC.compile(
            folder, Map.of("shop/Users.java", Build.source("shop", EndpointTest.SPRING + source)));
    assertThat(build.diagnostics())
        .map(message -> "error: " + message.text().replaceAll("\n +", "\n  ") + "\n")
        .containsExactly(blocks("docs/endpoints.md", "text").get(0));
  }

  @Test
  void eachKeyHasAnEntryUnderItsSeverity() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/diagnostics.md"));
    String[] sections = page.substring(page.indexOf("## Errors")).split("## Warnings", 2);
    for (int i = 0; i < sections.length; i++) {
      boolean errors = i == 0;
      assertThat(
              Pattern.compile("(?m)^### (\\w+)\n\n[^#]")
                  .matcher(sections[i])
                  .results()
                  .map(entry -> entry.group(1)))
          .containsExactlyElementsOf(
              Stream.of(Key.values())
                  .filter(key -> key.isError == errors)
                  .map(key -> key.label)
                  .toList());
    }
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      for (MatchResult link :
          Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (link.group(2) != null) {
          assertThat(Files.readAllLines(target))
              .as("%s in %s", link.group(), page)
              .anyMatch(line -> line.startsWith("#") && anchor(line).equals(link.group(2)));
        }
      }
    }
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-');
  }
}
