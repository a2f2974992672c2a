package dev.chainsmith.runtime.internal.access.paths;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds one segment for each way in which a segment can match some globs and miss the others. */
final class GlobClasses {
  private record Text(String chars, List<BitSet> places) {}

  private final Map<List<Glob>, List<String>> known = new HashMap<>();

  /**
   * None of the answers is {@code taken}, unless its class holds nothing else; it is then left out.
   */
  List<String> samples(Set<Glob> globs, Predicate<String> taken) {
    Set<Glob> all = new LinkedHashSet<>(globs);
    while (true) {
      List<String> samples = known.computeIfAbsent(List.copyOf(all), GlobClasses::search);
      boolean grew = false;
      for (String sample : samples) {
        // As a glob of its own, it is told apart from the rest of its class.
        grew |= taken.test(sample) && all.add(new Glob(sample, false));
      }
      if (!grew) {
        List<String> free = new ArrayList<>(samples);
        free.removeIf(taken);
        return free;
      }
    }
  }

  private static List<String> search(List<Glob> globs) {
    Set<Character> alphabet = alphabet(globs);
    Map<List<Boolean>, String> samples = new LinkedHashMap<>();
    Set<List<BitSet>> seen = new HashSet<>();
    Deque<Text> queue = new ArrayDeque<>();
    queue.add(new Text("", globs.stream().map(Glob::start).toList()));
    while (!queue.isEmpty()) {
      Text text = queue.remove();
      for (char c : alphabet) {
        List<BitSet> places = new ArrayList<>();
        List<Boolean> matches = new ArrayList<>();
        for (int i = 0; i < globs.size(); i++) {
          places.add(globs.get(i).step(text.places.get(i), c));
          matches.add(globs.get(i).accepts(places.get(i)));
        }
        if (seen.add(places)) {
          Splitter.requireFew(
              seen.size(), () -> globs.stream().map(Glob::text).collect(Collectors.joining(", ")));
          samples.putIfAbsent(matches, text.chars + c);
          queue.add(new Text(text.chars + c, places));
        }
      }
    }
    return List.copyOf(samples.values());
  }

  /** First one character that no glob names, which stands for all such. */
  private static Set<Character> alphabet(List<Glob> globs) {
    Set<Character> named = new TreeSet<>();
    for (Glob glob : globs) {
      for (int i = 0; i < glob.text().length(); i++) {
        char c = glob.text().charAt(i);
        named.addAll(List.of(c, glob.ignoreCase() ? Character.toUpperCase(c) : c));
      }
    }
    named.removeAll(Set.of('*', '?'));
    int other =
        IntStream.concat("xyzqwk123456789".chars(), IntStream.range(0x4E00, 0x9FFF))
            .filter(c -> !named.contains((char) c))
            .findFirst()
            .orElseThrow();
    Set<Character> alphabet = new LinkedHashSet<>(List.of((char) other));
    alphabet.addAll(named);
    return alphabet;
  }
}
