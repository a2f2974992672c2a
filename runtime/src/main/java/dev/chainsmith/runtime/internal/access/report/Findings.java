package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.annotations.internal.Text;
import java.lang.System.Logger.Level;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The lines of the report, under their headings. */
final class Findings {
  /** In the order in which they are shown. */
  enum Heading {
    LOGIN_LOOP("The login page redirects to itself, so nobody can sign in:"),
    OPENED_IN_VAIN(
        "A permitAll() opens these, but they are not declared open, so a stranger is refused:"),
    NO_GUARD("No guard runs on these, so everyone gets a 403:"),
    SHARED("These are declared open, but OpenRequests leaves them out:"),
    CLOSED_ENTRY(
        "These entries of @ChainConfig(unguarded) are declared open, but a rule closes them:"),
    CLOSED_RESOURCE("These resources are @Unguarded, but a rule closes them:"),
    HIDDEN_RULE("OpenRequests stands before a stricter rule:"),
    IDLE_ENTRY("These entries of @ChainConfig(unguarded) do not excuse what they match:"),
    IDLE_WAIVER("These @Unguarded count for nothing:"),
    ACTUATOR(
        "A wildcard in @ChainConfig(unguarded) opens these of Actuator's endpoints to anyone:"),
    FAULT("The access table has these faults:"),
    UNREAD("Not checked:"),
    IN_DOUBT(
        "These rules cannot be read. Where one lets strangers in, keep it, and declare its targets open too:"),
    TO_PASTE("Correct any permitAll() that opens too much. To declare open what they open:");

    private final String text;

    Heading(String text) {
      this.text = text;
    }
  }

  private final Map<Heading, Set<String>> lines = new EnumMap<>(Heading.class);
  private final Set<String> entries = new TreeSet<>();

  void add(Heading heading, String line) {
    lines.computeIfAbsent(heading, unused -> new TreeSet<>()).add(Text.escape(line));
  }

  void paste(String entry) {
    entries.add(Text.quote(entry));
  }

  boolean has(Heading heading) {
    return lines.containsKey(heading);
  }

  /** A correct application may have rules that cannot be read, so those alone are no warning. */
  Level level() {
    if (has(Heading.LOGIN_LOOP)) {
      return Level.ERROR;
    }
    return lines.size() == 1 && has(Heading.IN_DOUBT) ? Level.INFO : Level.WARNING;
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Chainsmith found these at start-up.");
    for (Heading heading : Heading.values()) {
      boolean isToPaste = heading == Heading.TO_PASTE;
      Set<String> all = lines.getOrDefault(heading, Set.of());
      if (!all.isEmpty() || (isToPaste && !entries.isEmpty())) {
        text.append('\n').append(heading.text);
        all.forEach(line -> text.append("\n  ").append(line));
      }
    }
    if (!entries.isEmpty()) {
      text.append("\n  add to @ChainConfig: unguarded = {")
          .append(String.join(", ", entries))
          .append('}');
    }
    return text.toString();
  }
}
