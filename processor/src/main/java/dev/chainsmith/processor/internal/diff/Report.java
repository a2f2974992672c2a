package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.write.Markdown;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The forms in which a comparison is printed. */
enum Report {
  PLAIN("%s\n", "  "),
  MARKDOWN("### %s\n\n", "- ");

  private static final Phrase INCOMPLETE =
      Phrase.of(
          "The analysis ran out of its budget, so there may be differences that are not listed."
              + " Use fewer wildcards after a star, or put the rest of the test in a matcher");

  private final String heading;
  private final String bullet;

  Report(String heading, String bullet) {
    this.heading = heading;
    this.bullet = bullet;
  }

  String of(Comparison comparison) {
    Map<Difference.Kind, List<Phrase>> sections = new EnumMap<>(Difference.Kind.class);
    if (!comparison.isComplete()) {
      sections.put(Difference.Kind.UNDECIDED, new ArrayList<>(List.of(INCOMPLETE)));
    }
    for (Difference difference : comparison.differences()) {
      sections
          .computeIfAbsent(difference.section(), unused -> new ArrayList<>())
          .add(difference.sentence());
    }
    UnaryOperator<String> escape = this == MARKDOWN ? Markdown::code : Text::escape;
    List<String> paragraphs = new ArrayList<>();
    sections.forEach(
        (kind, sentences) -> {
          StringBuilder section = new StringBuilder(heading.formatted(kind.heading));
          sentences.forEach(each -> section.append(bullet).append(each.shown(escape)).append('\n'));
          paragraphs.add(section.toString());
        });
    if (comparison.isSame()) {
      paragraphs.add("The routes are the same.\n");
    }
    if (!comparison.securityChains().isEmpty()) {
      paragraphs.add(
          Phrase.of("The diff cannot see the rules inside a Spring Security chain: ")
              .then(Phrase.joined(comparison.securityChains(), ", "))
              .then(".\n")
              .shown(escape));
    }
    return String.join("\n", paragraphs);
  }
}
