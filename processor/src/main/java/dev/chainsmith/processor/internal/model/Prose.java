package dev.chainsmith.processor.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Lists as messages write them. */
public final class Prose {
  private static final int MOST_NAMED = 6;

  private Prose() {}

  public static <T> String join(Collection<T> items, Function<T, String> text, String separator) {
    StringJoiner joined = new StringJoiner(separator);
    for (T item : items) {
      joined.add(text.apply(item));
    }
    return joined.toString();
  }

  /** "a, b and c", cut short if it is long. */
  public static <T> String list(Collection<T> items, Function<T, String> text) {
    List<String> words = new ArrayList<>(items.stream().limit(MOST_NAMED).map(text).toList());
    if (items.size() > MOST_NAMED) {
      words.add(items.size() - MOST_NAMED + " more");
    }
    String last = words.remove(words.size() - 1);
    return words.isEmpty() ? last : String.join(", ", words) + " and " + last;
  }

  /** An annotation's array value, to paste. */
  public static <T> String array(Collection<T> items, Function<T, String> source) {
    String values = join(items, source, ", ");
    return items.size() == 1 ? values : "{" + values + "}";
  }
}
