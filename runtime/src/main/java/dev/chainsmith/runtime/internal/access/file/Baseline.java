package dev.chainsmith.runtime.internal.access.file;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.condition.ConditionParser;
import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.table.Row;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A committed file, read strictly in what it says and leniently in how it is laid out. */
final class Baseline {
  private static final Pattern TITLE = Pattern.compile("#* *" + TableFile.TITLE + "(\\d{1,9}) *#*");
  private static final Pattern MERGE_MARKER = Pattern.compile("(<{7}|>{7}|\\|{7})( .*)?|={7}");
  private static final Pattern ITEM = Pattern.compile("[-*+]\\s+(.*)");
  private static final Pattern RULER = Pattern.compile("[|:\\s-]+");

  private static final Pattern BORDER = Pattern.compile("\\|(?<!\\\\.)");
  private static final Pattern ODD_SPACE = Pattern.compile("[\\t\\u00A0\\u202F\\uFEFF]");

  final List<Waiver> waivers = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final SortedSet<CoverageNote> notes = new TreeSet<>();
  private final Map<String, Condition> conditions = new HashMap<>();
  private @Nullable List<String> profiles;
  private boolean titled;
  private boolean headed;
  private boolean ended;

  /** Says where a file cannot be read, and why. */
  static final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unreadable(int line, @Nullable String cause) {
      super("line " + line + ": " + cause);
    }
  }

  Baseline(byte[] bytes) {
    List<String> lines = decode(bytes).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      // Editors leave spaces that do not break, and no cell has one that is not escaped.
      String line = ODD_SPACE.matcher(lines.get(i)).replaceAll(" ").strip();
      boolean continues = i > 0 && !waivers.isEmpty() && lines.get(i).matches(" {2,}[^-*+|\\s].*");
      try {
        if (continues && waivers.get(waivers.size() - 1).line() + wrapped() == i) {
          Waiver begun = waivers.remove(waivers.size() - 1);
          waivers.add(new Waiver(begun.line(), begun.text() + "\n  " + line));
        } else if (!line.isEmpty()) {
          read(line, i + 1);
        }
      } catch (IllegalArgumentException e) {
        throw new Unreadable(i + 1, e.getMessage());
      }
    }
    if (!ended) {
      throw new Unreadable(
          Math.max(1, lines.size()),
          titled
              ? "the file is cut short, for it lacks the line " + Text.quote(TableFile.END)
              : "the file is empty");
    }
  }

  /** How many further lines the latest waiver has been wrapped onto. */
  private long wrapped() {
    return waivers.get(waivers.size() - 1).text().lines().count() - 1;
  }

  TableFile table() {
    return new TableFile(Objects.requireNonNull(profiles), rows, notes);
  }

  private static String decode(byte[] bytes) {
    boolean utf16 = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
    String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    int garbled = text.indexOf(text.contains("\0") ? '\0' : '\uFFFD');
    if (garbled >= 0) {
      throw new Unreadable(
          (int) text.substring(0, garbled + 1).lines().count(), "the file is not in UTF-8");
    }
    return text;
  }

  private void read(String line, int number) {
    Matcher item = ITEM.matcher(line);
    if (MERGE_MARKER.matcher(line).matches()) {
      throw new IllegalArgumentException("it has a merge marker");
    } else if (!titled) {
      readTitle(line);
    } else if (TITLE.matcher(line).matches()) {
      throw new IllegalArgumentException("a second table starts here, and a file holds one");
    } else if (line.startsWith(TableFile.PROFILES)) {
      String names = line.substring(TableFile.PROFILES.length()).strip();
      profiles = names.equals("none") ? List.of() : List.of(CodeSpan.read(names).split(", ", -1));
    } else if (line.equals(TableFile.END)) {
      if (profiles == null || !headed) {
        throw new IllegalArgumentException(
            "the file ends without " + (headed ? "its profiles" : "the table's heading"));
      }
      ended = true;
    } else if (item.matches() && !RULER.matcher(line).matches()) {
      readItem(item.group(1), number);
    } else if (line.contains("|") && !RULER.matcher(line).matches()) {
      readRow(line);
    } else if (line.startsWith("waive ")) {
      throw new IllegalArgumentException("a waiver starts with \"- waive\"");
    }
  }

  private void readTitle(String line) {
    Matcher title = TITLE.matcher(line);
    if (!title.matches()) {
      throw new IllegalArgumentException(
          "the file does not start with \"# "
              + TableFile.TITLE
              + TableFile.FORMAT
              + "\", but with "
              + Text.quote(line.substring(0, Math.min(line.length(), 80))));
    }
    if (Integer.parseInt(title.group(1)) != TableFile.FORMAT) {
      throw new IllegalArgumentException(
          "it is in format " + title.group(1) + ", which needs another release of Chainsmith");
    }
    titled = true;
  }

  private void readItem(String text, int number) {
    if (text.startsWith("waive ")) {
      waivers.add(new Waiver(number, text.substring("waive ".length()).strip()));
      return;
    }
    for (CoverageNote.Topic topic : CoverageNote.Topic.values()) {
      if (text.startsWith(topic.words + ":")) {
        notes.add(new CoverageNote(topic, CodeSpan.read(text.substring(topic.words.length() + 1))));
        return;
      }
    }
    throw new IllegalArgumentException(
        "it is neither a waiver, which starts with \"- waive\", nor one of the table's notes");
  }

  private void readRow(String line) {
    List<String> cells =
        BORDER
            .splitAsStream(line.startsWith("|") ? line.substring(1) : line)
            .map(cell -> CodeSpan.read(cell.replace("\\|", "|")))
            .toList();
    if (cells.size() != TableFile.COLUMNS.size()) {
      throw new IllegalArgumentException("a row has 4 cells, and this one has " + cells.size());
    }
    if (!headed) {
      if (!cells.equals(TableFile.COLUMNS)) {
        throw new IllegalArgumentException(
            "the table's columns are not " + String.join(", ", TableFile.COLUMNS));
      }
      headed = true;
      return;
    }
    RequestText request = RequestText.parse(cells.get(0));
    rows.add(
        new Row(
            request.methods(),
            request.part(),
            cells.get(1),
            conditions.computeIfAbsent(cells.get(2), ConditionParser::parse),
            cells.get(3)));
  }
}
