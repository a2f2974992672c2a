package dev.chainsmith.processor.internal.model;

import dev.chainsmith.annotations.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Paths and methods. An empty list sets no limit, and {@code GET} has brought {@code HEAD}. */
public record Scope(List<PatternUse> patterns, List<PatternUse> excludes, List<String> methods) {
  public static final Scope EVERYTHING = new Scope(List.of(), List.of(), List.of());

  public List<String> patternTexts() {
    return texts(patterns);
  }

  /** Its paths as an annotation's value, to paste. */
  public String patternArray() {
    return Prose.array(patterns.isEmpty() ? List.of("/**") : patternTexts(), Text::quote);
  }

  public List<String> excludeTexts() {
    return texts(excludes);
  }

  private static List<String> texts(List<PatternUse> uses) {
    Set<String> texts = new LinkedHashSet<>();
    for (PatternUse use : uses) {
      texts.add(use.text());
    }
    return List.copyOf(texts);
  }

  @Override
  public String toString() {
    return (methods.isEmpty() ? "" : String.join(", ", methods) + " ")
        + (patterns.isEmpty() ? "/**" : Prose.list(patternTexts(), text -> text))
        + (excludes.isEmpty() ? "" : " except " + Prose.list(excludeTexts(), text -> text));
  }

  /** Its own methods and those of its entries, where they set a limit. */
  public List<List<String>> methodLists() {
    List<List<String>> lists = new ArrayList<>(List.of(methods));
    patterns.forEach(use -> lists.add(use.methods()));
    excludes.forEach(use -> lists.add(use.methods()));
    lists.removeIf(List::isEmpty);
    return lists;
  }

  /** Whether the method of a request can matter. */
  public boolean namesMethods() {
    return !methodLists().isEmpty();
  }
}
