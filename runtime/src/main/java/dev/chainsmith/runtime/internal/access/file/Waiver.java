package dev.chainsmith.runtime.internal.access.file;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.table.Fault;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A line by which a team accepts a fault.
 *
 * @param text all after the word "waive", as it was written
 */
record Waiver(int line, String text) {
  private static final Pattern FORM = Pattern.compile("(\\S+) +[A-Z]+ +\\S.*?: +\\S.*");

  /** Throws {@link IllegalArgumentException} with the cause, if it is not in the right form. */
  Waiver {
    Matcher form = FORM.matcher(plain(text));
    if (!form.matches()) {
      throw new IllegalArgumentException(
          "a waiver reads \"- waive KEY METHOD PATTERN: reason\", and needs its reason");
    }
    List<String> keys = Stream.of(Fault.Key.values()).map(key -> key.word).toList();
    if (!keys.contains(form.group(1))) {
      throw new IllegalArgumentException(
          Text.quote(form.group(1)) + " is none of the keys " + String.join(", ", keys));
    }
  }

  boolean waives(Fault fault) {
    return plain(text).startsWith(plain(fault.name()) + ": ");
  }

  /** Without the escapes and code marks that a formatter or a careful writer adds. */
  private static String plain(String text) {
    return text.replaceAll("[\\\\`]", "").replaceAll("\\s+", " ");
  }
}
