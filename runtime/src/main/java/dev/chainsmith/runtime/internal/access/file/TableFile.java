package dev.chainsmith.runtime.internal.access.file;

import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.table.Access;
import dev.chainsmith.runtime.internal.access.table.Row;
import dev.chainsmith.runtime.internal.access.table.Rows;
import java.util.List;
import java.util.SortedSet;

/** What a file of format 1 holds. Users commit these, so later releases must still read them. */
public record TableFile(List<String> profiles, List<Row> rows, SortedSet<CoverageNote> notes) {
  static final int FORMAT = 1;
  static final String TITLE = "Chainsmith access table, format ";
  static final String PROFILES = "Profiles:";
  static final List<String> COLUMNS = List.of("Request", "Handler", "Who", "Why");
  static final String END = "End of the access table.";

  private static final String SCOPE =
      """
      Checks inside handlers, interceptors and services are not shown, nor are the requests that a
      filter answers, such as a sign-in. A request goes to the most specific mapping. HEAD is as GET
      unless it has a row. Files have rows only where a caller who is not signed in may get them.
      """;

  public static TableFile of(Access access) {
    return new TableFile(
        access.application.profiles(), Rows.of(access), access.application.notes());
  }

  String profileNames() {
    return profiles.isEmpty() ? "none" : String.join(", ", profiles);
  }

  String text(List<Waiver> waivers) {
    StringBuilder text = new StringBuilder("# " + TITLE + FORMAT + "\n\n");
    text.append(PROFILES + " ")
        .append(profiles.isEmpty() ? "none" : CodeSpan.of(profileNames()))
        .append("\n\n");
    text.append(SCOPE)
        .append("\n| ")
        .append(String.join(" | ", COLUMNS))
        .append(" |\n|---|---|---|---|\n");
    for (Row row : rows) {
      for (Object cell :
          List.of(
              new RequestText(row.methods(), row.part()), row.handler(), row.who(), row.why())) {
        text.append("| ").append(CodeSpan.of(cell.toString()).replace("|", "\\|")).append(' ');
      }
      text.append("|\n");
    }
    text.append(notes.isEmpty() ? "" : "\n## Not covered\n\n");
    notes.forEach(
        note ->
            text.append("- ")
                .append(note.topic().words)
                .append(": ")
                .append(CodeSpan.of(note.subject()))
                .append('\n'));
    text.append(waivers.isEmpty() ? "" : "\n## Waivers\n\n");
    waivers.forEach(waiver -> text.append("- waive ").append(waiver.text()).append('\n'));
    return text.append('\n').append(END).append('\n').toString();
  }

  @Override
  public String toString() {
    return text(List.of());
  }
}
