package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's POM for Boot, and its jar on a real server. */
class KaptBootTest {
  private static final String WITHOUT_SECOND_PASS = "-Dmaven.compiler.proc=none";
  private static final String[] ANSWERS = {
    "/api/orders: 401, all",
    "/api/orders/7: 401, order 7",
    "/api/new: 401, new",
    "/api/catalogue: 401, catalogue"
  };

  @Test
  void hiddenHandlersServeAndHiddenMembersStopTheStart(@TempDir Path folder) throws IOException {
    MavenProject project = MavenProject.ofTheManual(folder, "kapt-boot");
    Path map =
        project.folder.resolve(
            "target/generated-sources/kapt/compile/shop/FilterChainConfiguration.md");

    pack(project).assertSucceeded();

    assertThat(map)
        .content()
        .contains(
            "`Orders.all()`",
            "`Orders.one()`",
            "`Orders.new()`",
            "`Catalogue.list()`",
            "${shop.token}")
        .doesNotContain("synthetic");
    Outcome proved = start(project);
    proved.assertSucceeded();
    assertThat(proved.output())
        .contains(ANSWERS)
        .contains("/synthetic: 404, 404")
        .doesNotContain("kapt hid", "sesame");

    // The jar is then what a build without the second pass makes.
    try (FileSystem jar = FileSystems.newFileSystem(project.folder.resolve("target/shop-1.jar"))) {
      Files.delete(jar.getPath("META-INF/chainsmith/kotlin/shop.FilterChainConfiguration"));
    }

    Outcome told = start(project);
    told.assertSucceeded();
    assertThat(told.output())
        .contains(ANSWERS)
        .contains(
            "The map lacks",
            "shop.Orders.one()",
            "shop.Orders.new()",
            "shop.public.Catalogue.list()")
        .doesNotContain("shop.Orders.all()");

    Files.writeString(
        project.folder.resolve("src/main/kotlin/shop/RateLimit.kt"),
        """
        package shop.public
        @dev.chainsmith.annotations.ChainMember(order = 5) class RateLimit : jakarta.servlet.http.HttpFilter()
        """);
    pack(project, WITHOUT_SECOND_PASS).assertSucceeded();

    start(project).assertFailedWith("shop.public.RateLimit in RateLimit.kt", "kapt hid it");
  }

  private static Outcome pack(MavenProject project, String... options) throws IOException {
    project.sources("target").clear();
    return project.run(
        Stream.concat(Stream.of("package", "-Dmaven.test.skip"), Stream.of(options))
            .toArray(String[]::new));
  }

  private static Outcome start(MavenProject project) throws IOException {
    return Fork.java("-jar", project.folder.resolve("target/shop-1.jar").toString())
        .run(List.of("/api/orders", "/api/orders/7", "/api/new", "/api/catalogue", "/synthetic"));
  }
}
