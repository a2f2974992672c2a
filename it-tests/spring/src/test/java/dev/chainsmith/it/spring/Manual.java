package dev.chainsmith.it.spring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the manual's pages. */
final class Manual {
  private Manual() {}

  /** The listings in one language under one heading. */
  static List<String> blocks(String page, String heading, String language) throws IOException {
    String text = Files.readString(Path.of(System.getProperty("chainsmith.docs"), page));
    String section =
        text.split("\n## " + Pattern.quote(heading) + "\n", -1)[1].split("\n## ", -1)[0];
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(section)
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
