package dev.chainsmith.it.spring;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An application with faults whose messages each offer several fixes. In the source, «a¦b¦c» is a
 * with the fault, b after the first fix and c after the second. "=" keeps a, and where there are
 * fewer fixes, the last one stays.
 */
record Alternatives(String library, String source) {
  private static final Pattern CHOICE = Pattern.compile("«(.*?)»");

  Compiled faulty() {
    return after(0);
  }

  Compiled after(int fix) {
    return Compiled.withLibrary(chosen(library, fix), chosen(source, fix));
  }

  private static String chosen(String text, int fix) {
    return CHOICE
        .matcher(text)
        .replaceAll(
            choice -> {
              List<String> ways = List.of(choice.group(1).split("¦", -1));
              String way = ways.get(Math.min(fix, ways.size() - 1));
              return Matcher.quoteReplacement(way.equals("=") ? ways.get(0) : way);
            });
  }
}
