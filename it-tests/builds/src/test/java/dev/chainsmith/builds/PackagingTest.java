package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackagingTest {
  private static final String PROCESSORS =
      "META-INF/services/javax.annotation.processing.Processor";

  @Test
  void everyClassOfTheProcessorIsInItsOwnPackage() throws IOException {
    assertThat(entriesOf(Jars.PROCESSOR).keySet())
        .filteredOn(name -> !name.startsWith("META-INF/") || name.endsWith(".class"))
        .allMatch(name -> name.startsWith("dev/chainsmith/processor/"))
        .anyMatch(name -> name.contains("/shaded/javapoet/"))
        .anyMatch(name -> name.contains("/shaded/automaton/"));
  }

  @Test
  void noClassOfTheProcessorRefersToALibraryByItsOldName() throws IOException {
    entriesOf(Jars.PROCESSOR)
        .forEach(
            (name, text) ->
                assertThat(text)
                    .as(name)
                    .doesNotContain("com/palantir/", "dk/brics/", "dev/chainsmith/annotations/"));
  }

  @Test
  void theProcessorCarriesItsLibrariesLicences() throws IOException {
    Map<String, String> entries = entriesOf(Jars.PROCESSOR);
    assertThat(entries.get("META-INF/licenses/javapoet.txt")).contains("Square", "Apache License");
    assertThat(entries.get("META-INF/licenses/automaton.txt"))
        .contains("Anders Moeller", "SUCH DAMAGE");
  }

  @Test
  void theWorkingProcessorComesFirstAndBothAreAggregating() throws IOException {
    Map<String, String> entries = entriesOf(Jars.PROCESSOR);
    List<String> processors = entries.get(PROCESSORS).lines().toList();
    assertThat(processors)
        .containsExactly(
            "dev.chainsmith.processor.ChainProcessor",
            "dev.chainsmith.processor.ClaimingProcessor");
    assertThat(entries.get("META-INF/gradle/incremental.annotation.processors").lines())
        .isEqualTo(processors.stream().map(name -> name + ",aggregating").toList());
  }

  @Test
  void theProcessorsPomHasNoDependencies() {
    assertThat(Jars.PROCESSOR_POM)
        .content()
        .contains("<artifactId>chainsmith-processor</artifactId>")
        .doesNotContain("<dependency>", "<parent>");
  }

  @Test
  void whatEveryApplicationLoadsStaysUnder160Kilobytes() throws IOException {
    String integrations = ".*/(spring|security|micrometer|endpoints|access|kotlin)/.*";
    try (JarFile jar = new JarFile(Jars.RUNTIME.toFile())) {
      assertThat(
              jar.stream()
                  .filter(entry -> !entry.getName().matches(integrations))
                  .mapToLong(JarEntry::getCompressedSize)
                  .sum())
          .isBetween(50_000L, 160_000L);
    }
  }

  @ParameterizedTest
  @CsvSource({"annotations, ChainMember", "runtime, FilterChainProxy", "processor, ChainProcessor"})
  void sourcesAndJavadocJars(String module, String type) throws IOException {
    assumeTrue(System.getProperty("quick") == null, "A quick build does not make them.");
    String jar = Jars.ofModule(module).toString().replaceFirst("\\.jar$", "");
    String path = "dev/chainsmith/" + module + "/" + type;
    assertThat(entriesOf(Path.of(jar + "-sources.jar"))).containsKey(path + ".java");
    assertThat(entriesOf(Path.of(jar + "-javadoc.jar")).keySet())
        .anyMatch(name -> name.endsWith(path + ".html"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"annotations", "runtime", "processor"})
  void noEntryCarriesTheTimeOfTheBuild(String module) throws IOException {
    LocalDateTime fixed =
        OffsetDateTime.parse(System.getProperty("chainsmith.timestamp")).toLocalDateTime();
    try (JarFile jar = new JarFile(Jars.ofModule(module).toFile())) {
      assertThat(jar.stream().map(JarEntry::getTimeLocal))
          .isNotEmpty()
          .noneMatch(time -> time.isAfter(fixed));
    }
  }

  private static Map<String, String> entriesOf(Path file) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : jar.stream().filter(each -> !each.isDirectory()).toList()) {
        try (InputStream in = jar.getInputStream(entry)) {
          entries.put(entry.getName(), new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
        }
      }
    }
    return entries;
  }
}
