package dev.chainsmith.processor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.processor.internal.diff.routes.BadRoutes;
import dev.chainsmith.processor.internal.diff.routes.RoutesParser;
import dev.chainsmith.processor.internal.diff.routes.RoutesWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesFileTest {
  private static final String START =
      "chainsmith routes 1\ndenyUnmatched false\nignoreCase false\nstrictTrailingSlash false\n";

  @TempDir Path folder;
  private final String sample = Files.readString(Diff.VERSION_1);

  RoutesFileTest() throws IOException {}

  private static String rewritten(byte[] bytes) throws BadRoutes {
    return RoutesWriter.text(RoutesParser.parse("file", bytes));
  }

  private Diff against(byte[] bytes) throws IOException {
    return Diff.run("diff", Diff.VERSION_1, Files.write(folder.resolve("new.routes"), bytes));
  }

  private Diff against(String text) throws IOException {
    return against(text.getBytes(UTF_8));
  }

  @Test
  void version1OpensWhole() throws BadRoutes {
    assertThat(rewritten(sample.getBytes(UTF_8))).isEqualTo(sample);
  }

  @Test
  void version1KeepsItsMeaning() throws IOException {
    against(
            sample
                .replace("chain api\n  pattern /api/**", "chain api\n  pattern /api/users/**")
                .replace("/css/**", "/api/files/**"))
        .assertPrints(
"""
Losses
  GET /api/files loses Shop.audit(): it goes to chain "assets", which is unfiltered
  GET /api/files loses Shop.Token: it goes to chain "assets", which is unfiltered

Weaker endpoints and claims
  GET /api/files now needs no guard, if it is for a file: see the unfiltered chain "assets"
  Shop.Files loses Shop.audit(): GET /api/files
  Shop.Files loses Shop.Token: GET /api/files

Now refused
  GET /api is now refused: it matches no chain
  GET /css is now refused: it matches no chain

Gains
  GET /css (FORWARD dispatch) gains Shop.audit()

Stronger endpoints and claims
  GET /css now needs a guard, if it is for a file: see the unfiltered chain "assets"

The diff cannot see the rules inside a Spring Security chain: Shop.live(), Shop.local().
""");
  }

  @Test
  void howAnEditorSavesItDoesNotMatter() throws BadRoutes {
    for (byte[] saved :
        List.of(
            sample.replace("\n", "\r\n").getBytes(UTF_8),
            sample.replace("\n", "\r\r\n").getBytes(UTF_8),
            sample.replace("\n", "\r").getBytes(UTF_8),
            ("\uFEFF" + sample).getBytes(UTF_8),
            ("\uFEFF" + sample.replace("\n", "\r\n")).getBytes(UTF_16LE),
            ("\uFEFF" + sample).getBytes(UTF_16BE),
            sample.replace("\n", " \t\u00a0\n").getBytes(UTF_8),
            ("\n \n" + sample.replace("\n", "\n\n")).getBytes(UTF_8),
            sample.replace("\n\n", "\n").strip().getBytes(UTF_8),
            sample.replace("\n  ", "\n\t").getBytes(UTF_8))) {
      assertThat(rewritten(saved)).isEqualTo(sample);
    }
  }

  @Test
  void aFileCutAtAnyByteIsRefused() {
    byte[] whole = sample.strip().getBytes(UTF_8);
    for (int length = 1; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> rewritten(cut))
          .isInstanceOf(BadRoutes.class)
          .hasMessageStartingWith("file, line " + new String(cut, UTF_8).lines().count() + ": ")
          .hasMessageContaining("cut short");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '\'',
      textBlock =
          """
          routes 1;routes 3;line 1: "chainsmith routes 3" is a format of a later release
          chainsmith routes 1;<html>;line 1: this is no routes file: it starts with "<html>"
          chainsmith routes 1;<<<<<<< HEAD;line 1: it holds the marker of a merge conflict
          chain api;=======;line 59: it holds the marker of a merge conflict
          chain api;>>>>>>> main;line 59: it holds the marker of a merge conflict
          chain api;end of routes;line 60: "pattern /api/**" follows "end of routes"
          chain api;chain assets;line 71: there is a chain "assets" already
          chain api;chain a b;line 59: "chain" has 2 values, and takes 1
          chain api;chain "api;line 59: a quote is never closed
          chain api;chain "a\\pi";line 59: a backslash in quotes starts no escape
          unfiltered;'';line 78: "chain" stands where only these can: method, if, unfiltered, runs
          if partner;unless partner;line 52: "unless" stands where only these can
          if partner;if rival;line 52: there is no matcher "rival"
          runs quota;runs quote;line 66: there is no member "quote"
          /css/**;/css/{;line 72: pattern "/css/{" has a { that is never closed
          method PUT;method put;line 68: "put" is not an HTTP method
          ignoreCase false;ignoreCase no;line 4: "no" is none of [true, false]
          """)
  void aFaultIsToldWithItsLine(String from, String to, String message) throws IOException {
    against(sample.replace(from, to)).assertRefused("new.routes, " + message, ". Fix: ");
    against(sample).assertSame();
  }

  @Test
  void aFileOfALaterReleaseIsReadOnceThisOneHasBuiltItsSources() throws Exception {
    String sources = "@ChainMember static class Token extends Pass {}";
    Path now = routesOf(sources.replace("Member", "Member(exclude = \"/open\")"));
    Path later = routesOf(sources);
    Files.writeString(later, Files.readString(later).replaceFirst("routes \\d+", "routes 99"));
    Diff.run("diff", later, now)
        .assertRefused(
            "is a format of a later release of Chainsmith",
            "Fix: build the file's sources with this release, and use the routes file that it writes.");

    assertThat(Diff.run("diff", routesOf(sources), now).out())
        .contains("GET /open loses App.Token");
  }

  private Path routesOf(String members) throws IOException {
    return Toolchain.JAVAC.compile(folder, Build.app(members)).generated(".routes").orElseThrow();
  }

  @Test
  void anotherEncodingIsRefused() throws IOException {
    against(sample.getBytes(ISO_8859_1)).assertRefused("line 73: it is not UTF-8 text");
    against("").assertRefused("line 1: the file is empty");
    against(sample.getBytes(UTF_8)).assertSame();
  }

  @ParameterizedTest
  @CsvSource({
    "members, 5000, 'member m%d\nlabel M\ntype M\n', 15005",
    "chains, 2000, 'chain c%d\npattern /c%<d\nunfiltered\n', 6005",
    "endpoints, 100000, 'endpoint e%d\nframework SERVLET\n', 200005"
  })
  void aLimitCanBeMetButNotPassed(String what, int limit, String block, int line) throws Exception {
    String full =
        START + IntStream.range(0, limit).mapToObj(block::formatted).collect(Collectors.joining());
    assertThat(rewritten((full + "end of routes").getBytes(UTF_8))).contains(limit - 1 + "\n");
    against(full + block.formatted(limit) + "end of routes")
        .assertRefused("line " + line + ": it passes the limit of " + limit + " " + what);
  }

  @Test
  void aHugeFileIsRefused() throws IOException {
    against(START + " ".repeat(32 << 20) + "\nend of routes")
        .assertRefused("line 5: it passes the limit of 32 MiB");
    against(sample).assertSame();
  }

  @Test
  void anApplicationWithAHugeFileCanBeSplit() throws Exception {
    Diff.run("diff", Diff.VERSION_1, wordyServlets(0, 96).generated(".routes").orElseThrow())
        .assertRefused("it passes the limit of 32 MiB. Fix: split the application");

    for (int first : new int[] {0, 48}) {
      Build half = wordyServlets(first, first + 48);
      Path routes = half.generated(".routes").orElseThrow();
      Diff.run("diff", routes, routes).assertSame();
      assertThat(half.proxy().getFilters("/s" + first)).hasSize(1);
    }
  }

  /** Long reasons fill the file sooner than many handlers would. A tab is stored as six bytes. */
  private Build wordyServlets(int from, int to) throws IOException {
    String servlet =
        "@Unguarded(WHY) @WebServlet(\"/s%d\") public static class S%<d extends GenericServlet { private static final long serialVersionUID = 1; public void service(ServletRequest in, ServletResponse out) {} }";
    return Toolchain.JAVAC.compile(
        folder,
        Build.app(
            EndpointTest.GUARDED
                + "static final String WHY = \"%s\";".formatted("a" + "\t".repeat(60_000) + "b")
                + IntStream.range(from, to)
                    .mapToObj(servlet::formatted)
                    .collect(Collectors.joining())));
  }
}
