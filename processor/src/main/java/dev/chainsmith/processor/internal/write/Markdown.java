package dev.chainsmith.processor.internal.write;

import dev.chainsmith.annotations.internal.Text;

/** Keeps users' text from being read as Markdown or HTML. */
public final class Markdown {
  private static final String ACTIVE = "\\`*_[]<>&~$|";

  private Markdown() {}

  public static String code(String text) {
    // Inside a table, renderers disagree about a backslash before a pipe.
    if (text.indexOf('`') >= 0 || text.contains("\\|")) {
      return "<code>" + text(text) + "</code>";
    }
    return "`" + Text.escape(text) + "`";
  }

  static String text(String text) {
    StringBuilder safe = new StringBuilder();
    String visible = Text.escape(text);
    for (int i = 0; i < visible.length(); i++) {
      char c = visible.charAt(i);
      if (ACTIVE.indexOf(c) >= 0) {
        safe.append("&#").append((int) c).append(';');
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }
}
