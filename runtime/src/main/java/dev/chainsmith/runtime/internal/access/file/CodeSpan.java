package dev.chainsmith.runtime.internal.access.file;

import dev.chainsmith.annotations.internal.Text;

/** Markdown's code spans, in which other people's text stays text and no formatter changes it. */
final class CodeSpan {

  private CodeSpan() {}

  static String of(String given) {
    String text = Text.escape(given).strip();
    String fence = "`";
    while (text.contains(fence)) {
      fence += "`";
    }
    String padding = fence.length() > 1 || text.isEmpty() ? " " : "";
    return fence + padding + text + padding + fence;
  }

  /** What is inside, or all of it if it is no code span. */
  static String read(String given) {
    String text = given.strip();
    int fence = 0;
    while (text.startsWith("`", fence)) {
      fence++;
    }
    boolean closed = text.length() > 2 * fence && text.endsWith(text.substring(0, fence));
    return closed ? text.substring(fence, text.length() - fence).strip() : text;
  }
}
