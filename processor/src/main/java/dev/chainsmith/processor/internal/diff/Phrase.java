package dev.chainsmith.processor.internal.diff;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Our words, with a {@code %s} for each piece of the user's text. The two are kept apart until it
 * is known how that text must be escaped.
 */
public record Phrase(String template, List<String> texts) {
  static final Phrase NONE = of("");

  static Phrase of(String template, String... texts) {
    return new Phrase(template, List.of(texts));
  }

  static Phrase joined(Collection<String> texts, String separator) {
    return new Phrase(
        String.join(separator, Collections.nCopies(texts.size(), "%s")), List.copyOf(texts));
  }

  Phrase then(String template, String... texts) {
    return then(of(template, texts));
  }

  Phrase then(Phrase more) {
    List<String> all = new ArrayList<>(texts);
    all.addAll(more.texts);
    return new Phrase(template + more.template, List.copyOf(all));
  }

  String shown(UnaryOperator<String> escape) {
    return template.formatted(texts.stream().map(escape).toArray());
  }

  @Override
  public String toString() {
    return shown(text -> text);
  }
}
