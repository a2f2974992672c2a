package dev.chainsmith.processor.internal.write;

/** A Markdown page of paragraphs and tables. */
final class Page {
  private final StringBuilder page = new StringBuilder();

  void paragraph(String paragraph) {
    page.append('\n').append(paragraph).append('\n');
  }

  void header(String... titles) {
    page.append('\n');
    row(titles);
    page.append("|---".repeat(titles.length)).append("|\n");
  }

  void row(String... cells) {
    for (String cell : cells) {
      page.append("| ").append(cell.replace("|", "\\|")).append(' ');
    }
    page.append("|\n");
  }

  @Override
  public String toString() {
    return page.substring(1);
  }
}
