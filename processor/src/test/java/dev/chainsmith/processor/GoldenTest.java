package dev.chainsmith.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.StandardLocation;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds whole generated files to the copies in golden/. With -DupdateGoldens it rewrites those. */
class GoldenTest {
  private static final Path GOLDEN = Path.of("src/test/resources/golden");

  @ParameterizedTest
  @CsvSource({"minimal, false", "everything, false", "spring, true"})
  void theGeneratedFilesAreAsReviewed(String name, boolean withSpring) throws IOException {
    Path folder = GOLDEN.resolve(name);
    Compilation compilation =
        Compiler.javac()
            .withClasspath(Toolchain.classPath(withSpring).stream().map(Path::toFile).toList())
            .withOptions("-Xlint:all,-processing")
            .withProcessors(new ChainProcessor(), new ClaimingProcessor())
            .compile(
                JavaFileObjects.forSourceString(
                    "shop.Shop", Files.readString(folder.resolve("Shop.java"))));
    assertThat(compilation).succeededWithoutWarnings();

    for (String file :
        List.of(
            "FilterChainConfiguration.java",
            "FilterChainConfiguration.md",
            "FilterChainConfiguration.routes")) {
      try (InputStream in =
          compilation
              .generatedFile(StandardLocation.SOURCE_OUTPUT, "shop", file)
              .orElseThrow()
              .openInputStream()) {
        String generated = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        if (Boolean.getBoolean("updateGoldens")) {
          Files.writeString(folder.resolve(file), generated);
        }
        Assertions.assertThat(generated).isEqualTo(Files.readString(folder.resolve(file)));
      }
    }
  }
}
