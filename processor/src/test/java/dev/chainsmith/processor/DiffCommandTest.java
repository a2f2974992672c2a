package dev.chainsmith.processor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffCommandTest {
  private static final String ROUTES = "META-INF/chainsmith/routes";

  @TempDir Path folder;
  private final byte[] sample = Files.readAllBytes(Diff.VERSION_1);

  DiffCommandTest() throws IOException {}

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    return zip(entries, Deflater.BEST_SPEED);
  }

  private static byte[] zip(Map<String, byte[]> entries, int level) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(level);
      for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private Diff against(byte[] archive) throws IOException {
    return Diff.run("diff", Diff.VERSION_1, Files.write(folder.resolve("app.jar"), archive));
  }

  private byte[] edited(String from, String to) {
    return new String(sample, UTF_8).replace(from, to).getBytes(UTF_8);
  }

  @Test
  void helpIsNoError() {
    for (Diff help : new Diff[] {Diff.run("--help"), Diff.run("diff", "--help")}) {
      assertThat(help.status()).isZero();
      assertThat(help.out()).contains("diff [--markdown] OLD NEW", "Exit status: 0");
    }
  }

  @Test
  void misuseIsBadInput() {
    Diff.run().assertRefused("Usage:");
    Diff.run("a", "b").assertRefused("The first word must be the command, diff.");
    Diff.run("diff", "a").assertRefused("diff takes two files, and was given 1.");
    Diff.run("diff", "--html", "a", "b").assertRefused("There is no option \"--html\".");
    Diff.run("diff", "a\0", "b").assertRefused("is not a path");
    Diff.run("diff", Diff.VERSION_1, "absent").assertRefused("absent: there is no such file");
    Diff.run("diff", folder, Diff.VERSION_1).assertRefused("it is a folder");

    Diff.run("diff", Diff.VERSION_1, Diff.VERSION_1).assertSame();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "BOOT-INF/classes/", "WEB-INF/classes/"})
  void anArchivesOwnRoutesComeBeforeThoseOfItsLibraries(String classes) throws IOException {
    byte[] library = zip(Map.of(ROUTES, edited("/css/**", "/**")));
    against(zip(Map.of(classes + ROUTES, sample, "WEB-INF/lib/other.jar", library))).assertSame();
  }

  @ParameterizedTest
  @ValueSource(strings = {"BOOT-INF/lib/", "WEB-INF/lib/"})
  void theyMayBeInOneLibrary(String libraries) throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    entries.put(libraries + "a.jar", zip(Map.of("A.class", sample)));
    entries.put(libraries + "b.jar", zip(Map.of("B.class", sample, ROUTES, sample)));
    against(zip(entries)).assertSame();

    entries.put(libraries + "c.jar", zip(Map.of(ROUTES, edited("/css/**", "/**"))));
    against(zip(entries)).assertRefused("different routes in " + libraries + "b.jar!/", "c.jar");
    against(entries.get(libraries + "b.jar")).assertSame();
  }

  @Test
  void aLaunchScriptMayStandBeforeTheJar() throws IOException {
    String jar = new String(zip(Map.of(ROUTES, sample)), ISO_8859_1);
    against(("#!/bin/sh\nexit 0\n" + jar).getBytes(ISO_8859_1)).assertSame();
  }

  @Test
  void anArchiveWithoutWholeRoutesIsRefused() throws IOException {
    against(zip(Map.of("A.class", sample))).assertRefused("app.jar: it holds no " + ROUTES);
    against(zip(Map.of(ROUTES, Arrays.copyOf(sample, 100))))
        .assertRefused("app.jar!/" + ROUTES + ", line 8: the file is cut short");

    byte[] stored = zip(Map.of(ROUTES, sample), Deflater.NO_COMPRESSION);
    against(Arrays.copyOf(stored, stored.length / 2)).assertRefused("it cannot be read");
    against(new String(stored, ISO_8859_1).replace("/css/", "/csv/").getBytes(ISO_8859_1))
        .assertRefused(ROUTES + " is damaged");

    against(stored).assertSame();
  }

  @Test
  void whatIsUnpackedIsBounded() throws IOException {
    byte[] huge = zip(Map.of(ROUTES, new byte[40 << 20]));
    against(huge).assertRefused("passes the limit of 32 MiB");
    against(zip(Map.of("WEB-INF/lib/a.jar", huge))).assertRefused("passes the limit of 32 MiB");

    byte[] library = zip(Map.of("zeros", new byte[40 << 20]));
    Map<String, byte[]> libraries = new HashMap<>();
    for (int i = 0; i < 52; i++) {
      libraries.put("WEB-INF/lib/" + i + ".jar", library);
    }
    against(zip(libraries)).assertRefused("its libraries pass the limit of 2 GiB unpacked");
  }

  @Test
  void namesAndPatternsStayText() throws IOException {
    Path now =
        Files.write(
            folder.resolve("new.routes"),
            new String(edited("  runs quota\n", "  runs quota\npattern /none\n"), UTF_8)
                .replace("    pattern /api/users/{id:\\d+}\n", "")
                .replace("Shop.quota()\n  from", "\"`<b>[x](y)\\u000a# %s @all\"\n  from")
                .replace("chain api", "chain __*api*__")
                .getBytes(UTF_8));
    assertThat(Diff.run("diff", "--markdown", Diff.VERSION_1, now).out())
        .startsWith(
            "### Losses\n\n- `PUT /api/users/1` loses"
                + " <code>&#96;&#60;b&#62;&#91;x&#93;(y)&#92;u000a# %s @all</code>:"
                + " it goes to chain `\"__*api*__\"`, and")
        .doesNotContain("<b>", "[x]", "\n# ");
    assertThat(Diff.run("diff", Diff.VERSION_1, now).out())
        .contains("loses `<b>[x](y)\\u000a# %s @all: ");
  }

  /** The two sides mean the same, but only an automaton of many million states would show it. */
  @Test
  void anAnalysisThatRunsOutOfBudgetNeverSaysSame() throws IOException {
    String hard = "/**/*a" + "?".repeat(24);
    Diff diff =
        Diff.run(
            "diff",
            Files.write(folder.resolve("old"), edited("/css/**", hard)),
            Files.write(folder.resolve("new"), edited("/css/**", "/**/*a" + "{x:.{24}}")));
    assertThat(diff.out()).contains("ran out of its budget").doesNotContain("same");
    assertThat(diff.status()).isEqualTo(1);

    Diff.run(
            "diff",
            Files.write(folder.resolve("old"), edited("/css/**", "/**/*a??")),
            Files.write(folder.resolve("new"), edited("/css/**", "/**/*a{x:.{2}}")))
        .assertSame();
  }

  @Test
  void withTheRestOfTheTestInAMatcherTheAnalysisEnds() throws Exception {
    String tail = "b".repeat(24);
    Path old = routesOf(chain("pattern = \"/**/*a" + tail + "\""));
    assertThat(
            Diff.run("diff", old, routesOf(chain("pattern = \"/**/*a" + "?".repeat(24) + "\"")))
                .out())
        .contains("ran out of its budget", "or put the rest of the test in a matcher");

    Build mended = chain("pattern = \"/**/*a*\", matcher = Rest.class");
    assertThat(Diff.run("diff", old, routesOf(mended)).out())
        .contains("GET /a may gain App.Token. That depends on whether App.Rest agrees")
        .doesNotContain("budget");
    assertThat(mended.proxy().getFilters("/a" + tail)).hasSize(1);
    assertThat(mended.proxy().getFilters("/ab")).isEmpty();
  }

  private Build chain(String scope) throws IOException {
    return Toolchain.JAVAC.compile(
        folder,
        Build.app(
            """
            @Chain(name = "api", %s) @ChainMember(chain = "api") static class Token extends Pass {}
            static class Rest implements dev.chainsmith.runtime.RequestMatcher {
              public boolean matches(jakarta.servlet.http.HttpServletRequest request) {
                return request.getRequestURI().matches(".*a[^/]{24}");
              }
            }
            """
                .formatted(scope)));
  }

  private static Path routesOf(Build build) throws IOException {
    return build.generated(".routes").orElseThrow(() -> new AssertionError(build.messages()));
  }
}
