package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A module whose build is held against a baseline, and what its developer does to it. */
final class BaselineModule {
  static final String LOSS = "GET /a.png loses Auth";

  final Path baseline;
  private final SourceTree sources;

  BaselineModule(Path folder) throws IOException {
    baseline = folder.resolve("chains.routes");
    sources = new SourceTree(folder.resolve("src/main/java"));
    sources.member("app.Auth", 20);
  }

  static String manualsSnippet(String language) throws IOException {
    String manual = Files.readString(Jars.ROOT.resolve("docs/diff.md"));
    int start = manual.indexOf('\n', manual.indexOf("```" + language));
    return manual.substring(start, manual.indexOf("```", start));
  }

  void excludeImages() throws IOException {
    sources.edit("app.Auth", "order = 20", "order = 20, exclude = \"/*.png\"");
  }

  void removeTheAnnotations() throws IOException {
    sources.filter("app.Auth", "");
  }

  /** Does what the fix of a failed build says. */
  void accept(Outcome failure, String cause) throws IOException {
    failure.assertFailedWith("[chainsmith/LostFilter]", cause);
    Matcher fix = Pattern.compile("copy (\\S+) to (\\S+\\.routes)").matcher(failure.output());
    assertThat(fix.find()).as(failure.output()).isTrue();
    assertThat(Path.of(fix.group(2))).isEqualTo(baseline);
    Files.copy(Path.of(fix.group(1)), baseline, StandardCopyOption.REPLACE_EXISTING);
  }
}
