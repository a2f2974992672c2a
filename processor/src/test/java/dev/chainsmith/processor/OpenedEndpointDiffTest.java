package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The diff lists each change by which the check on a request would admit more. */
class OpenedEndpointDiffTest {
  private static final String APP =
      """
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"/{a}/{b}", "/books/**"}) static class Settings {}
      @Bean @ChainMember(exclude = "/css/**") SecurityFilterChain site() { return null; }
      @Bean @ChainMember(chain = "docs", pattern = "/docs/**", optional = true) SecurityFilterChain docs() { return null; }
      @RestController static class Orders {
        @Behind(SecurityFilterChain.class) @GetMapping("/orders") void list() {}
      }
      @ConditionalOnWebApplication @ConditionalOnClass(String.class)
      @RestController static class Debug { @Unguarded("local") @GetMapping("/dump") void dump() {} }
      """;

  @TempDir Path folder;

  private Path routesOf(String members) throws IOException {
    String imports =
        "import org.springframework.security.web.*; import org.springframework.boot.autoconfigure.condition.*; ";
    Build build =
        Toolchain.JAVAC.compile(folder, EndpointTest.app(EndpointTest.SPRING + imports, members));
    assertThat(build.summary()).as(build.messages()).noneMatch(each -> each.contains("error"));
    return build.classes().resolve("META-INF/chainsmith/routes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          @Behind( => @Unguarded("all") @Behind( => App.Orders.list() no longer needs a signed-in caller, by @Unguarded("all"): GET /orders
          static class Settings => @Chain(name = "css", pattern = "/css/**", unfiltered = true) static class Settings => GET /css now needs no guard, if it is for a file: see the unfiltered chain "css"
          @ConditionalOnClass(String.class) => /**/ => App.Debug.dump(), which is unguarded, had the conditions @ConditionalOnClass
          "/books/**"} => "/books/**", "DELETE /books/**"} => DELETE /books now needs no guard
          "/books/**"} => "/books/**", "/actuator/beans"} => GET /actuator/beans now needs no guard
          exclude = "/css/**" => exclude = {"/css/**", "/docs/**"} => GET /docs may lose App.site()
          """)
  void isListed(String before, String after, String line) throws IOException {
    assertThat(APP).contains(before);
    Diff diff = Diff.run("diff", routesOf(APP), routesOf(APP.replace(before, after)));
    assertThat(diff.out()).contains(line);
    assertThat(diff.status()).isOne();
  }

  @Test
  void aBaselineOfVersion1ShowsNoFalseDifference() throws IOException {
    Path now = routesOf(APP.replace("@Behind(", "@Unguarded(\"all\") @Behind("));
    String text = Files.readString(now);
    assertThat(text).contains("  anonymous\n", "  condition \"@ConditionalOnClass");
    Path old = folder.resolve("old.routes");
    Files.writeString(
        old,
        text.replace("routes 2", "routes 1").replaceAll("  (anonymous|condition \"@.*)\n", ""));
    Diff.run("diff", old, now).assertSame();
    Diff.run("diff", now, old).assertSame();
  }
}
