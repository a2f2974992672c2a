package dev.chainsmith.processor.internal.diff.routes;

import dev.chainsmith.annotations.internal.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a routes file between its first and its last, as keywords with their values. */
final class FactLines {
  static final String HEADER = "chainsmith routes ";
  static final int VERSION = 2;

  /** No other line starts with these words, so no file that is cut short can end in them. */
  static final String TRAILER = "end of routes";

  private static final Pattern FIRST_LINE = Pattern.compile(HEADER + "([1-9]\\d*)");
  private static final List<String> MARKERS = List.of("<<<<<<<", "|||||||", "=======", ">>>>>>>");
  private static final int LONGEST_EXCERPT = 60;

  /** That of the file being read. */
  int version;

  private final String file;
  private final Iterator<String> lines;
  private final Set<String> tried = new LinkedHashSet<>();
  private List<String> next = List.of();
  private int nextLine;
  private int takenLine;

  /** Checks first that the text is whole, as that is the likeliest cause of any other fault. */
  FactLines(String file, String text) throws BadRoutes {
    this.file = file;
    refuseMergeMarkers(text);
    lines = text.lines().iterator();
    checkHeader();
    checkTrailer(text);
    advance();
  }

  private void refuseMergeMarkers(String text) throws BadRoutes {
    int number = 0;
    for (Iterator<String> each = text.lines().iterator(); each.hasNext(); ) {
      number++;
      String line = each.next().stripLeading();
      for (String marker : MARKERS) {
        if (line.startsWith(marker)) {
          throw BadRoutes.atLine(
              file,
              number,
              "it holds the marker of a merge conflict",
              "finish merging the sources, and " + BadRoutes.REPLACE);
        }
      }
    }
  }

  private void checkHeader() throws BadRoutes {
    String first = "";
    while (first.isEmpty() && lines.hasNext()) {
      nextLine++;
      first = trimmed(lines.next());
    }
    Matcher header = FIRST_LINE.matcher(first);
    if (!header.matches()) {
      String cause =
          first.isEmpty()
              ? "the file is empty"
              : (HEADER.startsWith(first)
                      ? "the file is cut short"
                      : "this is no routes file: it starts with " + excerpt(first))
                  + ", where \""
                  + HEADER
                  + VERSION
                  + "\" belongs";
      throw BadRoutes.atLine(file, Math.max(nextLine, 1), cause, BadRoutes.REPLACE);
    }
    version = header.group(1).length() > 1 ? Integer.MAX_VALUE : Integer.parseInt(header.group(1));
    if (version > VERSION) {
      throw BadRoutes.atLine(
          file,
          nextLine,
          excerpt(first)
              + " is a format of a later release of Chainsmith, which reads it. This one reads up to "
              + VERSION,
          "build the file's sources with this release, and use the routes file that it writes");
    }
  }

  private void checkTrailer(String text) throws BadRoutes {
    int number = 0;
    boolean ended = false;
    for (Iterator<String> each = text.lines().iterator(); each.hasNext(); ) {
      number++;
      String line = trimmed(each.next());
      if (ended && !line.isEmpty()) {
        throw BadRoutes.atLine(
            file, number, excerpt(line) + " follows \"" + TRAILER + "\"", BadRoutes.REPLACE);
      }
      ended |= line.equals(TRAILER);
    }
    if (!ended) {
      throw BadRoutes.atLine(
          file,
          number,
          "the file is cut short: it ends without \"" + TRAILER + "\"",
          BadRoutes.REPLACE);
    }
  }

  private static String trimmed(String line) {
    int start = 0;
    int end = line.length();
    while (start < end && WordQuoting.isSpace(line.charAt(start))) {
      start++;
    }
    while (start < end && WordQuoting.isSpace(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(start, end);
  }

  /** At the trailer, there is no next fact. */
  private void advance() throws BadRoutes {
    takenLine = nextLine;
    tried.clear();
    String line = "";
    while (line.isEmpty()) {
      nextLine++;
      line = trimmed(lines.next());
    }
    try {
      next = line.equals(TRAILER) ? List.of() : WordQuoting.of(line);
    } catch (IllegalArgumentException e) {
      throw BadRoutes.atLine(file, nextLine, String.valueOf(e.getMessage()), BadRoutes.REPLACE);
    }
  }

  boolean isNext(String keyword) {
    tried.add(keyword);
    return !next.isEmpty() && next.get(0).equals(keyword);
  }

  /** Takes the next fact, which must have this keyword and at least one value. */
  List<String> values(String keyword) throws BadRoutes {
    return take(keyword, Math.max(1, next.size() - 1));
  }

  /** Takes the next fact, which must have this keyword and so many values. */
  List<String> take(String keyword, int count) throws BadRoutes {
    if (!isNext(keyword)) {
      throw unexpected();
    }
    List<String> values = next.subList(1, next.size());
    if (values.size() != count) {
      throw BadRoutes.atLine(
          file,
          nextLine,
          "\"%s\" has %s values, and takes %s".formatted(keyword, values.size(), count),
          BadRoutes.REPLACE);
    }
    advance();
    return values;
  }

  String one(String keyword) throws BadRoutes {
    return take(keyword, 1).get(0);
  }

  Optional<String> optional(String keyword) throws BadRoutes {
    return isNext(keyword) ? Optional.of(one(keyword)) : Optional.empty();
  }

  boolean flag(String keyword) throws BadRoutes {
    return isNext(keyword) && take(keyword, 0).isEmpty();
  }

  /** Takes all facts in a row that have this keyword. */
  <T> List<T> each(String keyword, Function<String, T> meaning) throws BadRoutes {
    List<T> all = new ArrayList<>();
    while (isNext(keyword)) {
      all.add(meant(one(keyword), meaning));
    }
    return List.copyOf(all);
  }

  /** Converts a value that was just taken. An {@link IllegalArgumentException} gives the cause. */
  <T> T meant(String value, Function<String, T> meaning) throws BadRoutes {
    try {
      return meaning.apply(value);
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  void end() throws BadRoutes {
    if (!next.isEmpty()) {
      tried.add(TRAILER);
      throw unexpected();
    }
  }

  /** A fault in the fact that was just taken. */
  BadRoutes fault(String cause) {
    return BadRoutes.atLine(file, takenLine, cause, BadRoutes.REPLACE);
  }

  /** Refuses the next fact if there are already as many of its kind as there may be. */
  void limit(List<?> read, int limit, String what) throws BadRoutes {
    if (read.size() >= limit) {
      throw BadRoutes.atLine(
          file, nextLine, "it passes the limit of " + limit + " " + what, BadRoutes.REPLACE);
    }
  }

  private BadRoutes unexpected() {
    return BadRoutes.atLine(
        file,
        nextLine,
        excerpt(next.isEmpty() ? TRAILER : next.get(0))
            + " stands where only these can: "
            + String.join(", ", tried),
        BadRoutes.REPLACE);
  }

  static String excerpt(String text) {
    return Text.quote(
        text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text);
  }
}
