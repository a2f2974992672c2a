package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.diff.routes.Routes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Numbers the members, or the matchers, so that one has one number on both sides. Its class or
 * method comes first, since its name changes when a namesake appears.
 */
final class Identities {
  final Map<String, Integer> before = new HashMap<>();
  final Map<String, Integer> after = new HashMap<>();

  private final List<Pairing.Pair<Routes.Part>> kept;
  private final List<String> labels = new ArrayList<>();

  Identities(List<Routes.Part> old, List<Routes.Part> now) {
    Pairing<Routes.Part> pairing =
        new Pairing<>(old, now)
            .by(part -> List.of(part.origin(), part.name()))
            .by(Routes.Part::origin)
            .by(Routes.Part::name);
    kept = pairing.pairs;
    for (Pairing.Pair<Routes.Part> pair : kept) {
      before.put(pair.before().name(), labels.size());
      number(pair.after(), after);
    }
    pairing.gone.forEach(part -> number(part, before));
    pairing.added.forEach(part -> number(part, after));
  }

  private void number(Routes.Part part, Map<String, Integer> side) {
    side.put(part.name(), labels.size());
    labels.add(part.label());
  }

  String label(int number) {
    return labels.get(number);
  }

  static int numberIn(Map<String, Integer> side, String name) {
    return Objects.requireNonNull(side.get(name));
  }

  /** Those that kept their name, but are another class or come from another method. */
  List<Difference> replacements() {
    List<Difference> found = new ArrayList<>();
    for (Pairing.Pair<Routes.Part> pair : kept) {
      String was = described(pair.before());
      String is = described(pair.after());
      if (!was.equals(is)) {
        found.add(
            Difference.of(
                Difference.Kind.UNDECIDED,
                Phrase.of(
                    "%s was %s and is now %s. It is compared as if it had only moved",
                    pair.after().label(), was, is)));
      }
    }
    return found;
  }

  /** A method's parameters only tell overloads apart. */
  private static String described(Routes.Part part) {
    int parameters = part.origin().indexOf('(');
    return parameters < 0
        ? part.origin()
        : part.type() + " " + part.origin().substring(0, parameters) + "()";
  }
}
