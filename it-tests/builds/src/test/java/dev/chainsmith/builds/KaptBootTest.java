package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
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
    "/api/catalogue: 401, catalogue",
    "/help: help, help",
    "/api/go?to=/api/invoices/7: 401, invoice",
    "/go?to=/api/invoices/7: 403, 403",
    "/go?to=/api/catalogue: 403, 403",
    "/api/audited/twin: 401, twin",
    "/api/audited/quiet: 401, quiet",
    "/api/audited/default: 401, default",
    "/api/go?to=/api/audited/twin: 401, 403",
    "/api/go?to=/api/audited/quiet: 401, 403",
    "/api/go?to=/api/audited/default: 401, 403",
    "/synthetic: 404, 404"
  };

  @Test
  void hiddenHandlersServeAndHiddenMembersStopTheStart(@TempDir Path folder) throws IOException {
    MavenProject project = MavenProject.ofTheManual(folder, "kapt-boot");
    Path map =
        project.folder.resolve(
            "target/generated-sources/kapt/compile/shop/FilterChainConfiguration.md");

    Outcome built = pack(project);

    built.assertSucceeded();
    assertThat(built.output()).doesNotContain("DefaultImpls");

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
        .containsSubsequence(
            "no compiler shows the @Behind",
            "shop.Ledger.quiet()",
            "write the inherited @Behind on the handler itself")
        .doesNotContain("kapt hid", "sesame", "shop.Ledger.repeated()");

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
        .run(Stream.of(ANSWERS).map(line -> line.substring(0, line.indexOf(": "))).toList());
  }
}
