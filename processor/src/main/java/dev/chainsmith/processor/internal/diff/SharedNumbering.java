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
final class SharedNumbering {
  final Map<String, Integer> before = new HashMap<>();
  final Map<String, Integer> after = new HashMap<>();

  private final List<Pairing.Pair<Routes.Component>> kept;
  private final List<String> labels = new ArrayList<>();

  SharedNumbering(List<Routes.Component> old, List<Routes.Component> now) {
    Pairing<Routes.Component> pairing =
        new Pairing<>(old, now)
            .by(component -> List.of(component.origin(), component.name()))
            .by(Routes.Component::origin)
            .by(Routes.Component::name);
    kept = pairing.pairs;
    for (Pairing.Pair<Routes.Component> pair : kept) {
      before.put(pair.before().name(), labels.size());
      number(pair.after(), after);
    }
    pairing.gone.forEach(component -> number(component, before));
    pairing.added.forEach(component -> number(component, after));
  }

  private void number(Routes.Component component, Map<String, Integer> side) {
    side.put(component.name(), labels.size());
    labels.add(component.label());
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
    for (Pairing.Pair<Routes.Component> pair : kept) {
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
  private static String described(Routes.Component component) {
    int parameters = component.origin().indexOf('(');
    return parameters < 0
        ? component.origin()
        : component.type() + " " + component.origin().substring(0, parameters) + "()";
  }
}
