package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Describes each endpoint's parts in few rows. */
public final class Rows {
  private static final String INEXACT = "not split exactly, because of a regex";

  private static final Pattern CUSTOM_REGEX = Pattern.compile("custom\\(\"?regex ");

  private Rows() {}

  /** What anyone can reach comes first. */
  public static List<Row> of(Access access) {
    List<Row> rows = new ArrayList<>();
    access.application.endpoints().forEach(endpoint -> rows.addAll(of(access.reaches(endpoint))));
    Map<Condition, Integer> ranks = new HashMap<>();
    rows.forEach(row -> ranks.computeIfAbsent(row.who(), Rows::rank));
    return rows.stream()
        .distinct()
        .sorted(
            Comparator.<Row>comparingInt(row -> ranks.getOrDefault(row.who(), 0))
                .thenComparing(row -> row.part().mapping().toString())
                .thenComparing(row -> HttpMethods.STANDARD.indexOf(row.methods().get(0)))
                .thenComparing(row -> row.part().conditions())
                .thenComparing(row -> row.part().within() + " " + row.part().except())
                .thenComparing(Row::handler))
        .toList();
  }

  private static int rank(Condition who) {
    return who.isAnyone() ? 0 : who.mayAdmitStranger() ? 1 : 2;
  }

  private static List<Row> of(List<Reach> reaches) {
    Map<String, List<Reach>> byMethod = new LinkedHashMap<>();
    reaches.forEach(
        reach -> byMethod.computeIfAbsent(reach.method(), k -> new ArrayList<>()).add(reach));
    Map<Set<Paths>, Condition> ofGet = new HashMap<>();
    byMethod.getOrDefault("GET", List.of()).forEach(get -> ofGet.put(get.cell().hits(), get.who()));
    Map<Row, List<String>> methods = new LinkedHashMap<>();
    byMethod.forEach(
        (method, parts) -> {
          Predicate<Reach> wanted =
              method.equals("HEAD")
                  ? head -> differs(head, ofGet.get(head.cell().hits()))
                  : Reach::isListed;
          describe(parts, wanted)
              .forEach(row -> methods.computeIfAbsent(row, k -> new ArrayList<>()).add(method));
        });
    List<Row> rows = new ArrayList<>();
    methods.forEach(
        (row, names) -> {
          names.sort(Comparator.comparingInt(HttpMethods.STANDARD::indexOf));
          rows.add(new Row(names, row.part(), row.handler(), row.who(), row.why()));
        });
    return rows;
  }

  private static boolean differs(Reach head, @Nullable Condition get) {
    return !head.who().equals(get) && (head.isListed() || (get != null && get.mayAdmitStranger()));
  }

  /** Rows without their methods, each grown from the plainest part that none has yet. */
  private static List<Row> describe(List<Reach> parts, Predicate<Reach> wanted) {
    List<Reach> left = new ArrayList<>(parts);
    left.removeIf(wanted.negate());
    if (left.isEmpty()) {
      return List.of();
    }
    Set<Reach> listed = Collections.newSetFromMap(new IdentityHashMap<>());
    listed.addAll(left);
    left.sort(Comparator.comparingInt(reach -> reach.cell().hits().size()));
    List<Row> rows = new ArrayList<>();
    while (!left.isEmpty()) {
      Reach seed = left.get(0);
      List<PathCell> others = new ArrayList<>();
      for (Reach reach : parts) {
        if (!reach.who().equals(seed.who()) || !listed.contains(reach)) {
          others.add(reach.cell());
        }
      }
      MappingPart part = around(seed, others);
      List<Reach> covered = left.stream().filter(reach -> part.holds(reach.cell())).toList();
      left.removeIf(reach -> part.holds(reach.cell()));

      boolean guessed =
          !others.isEmpty() && covered.stream().noneMatch(reach -> reach.cell().certain());
      boolean inexact = guessed || CUSTOM_REGEX.matcher(seed.who().toString()).find();
      rows.add(
          new Row(
              List.of(),
              part,
              seed.endpoint().handler(),
              seed.who(),
              why(covered) + (inexact ? "; " + INEXACT : "")));
    }
    return rows;
  }

  /** The reasons that differ between the parts, and then those that all share. */
  private static String why(List<Reach> parts) {
    if (parts.size() == 1) {
      return parts.get(0).why();
    }
    List<String> shared = new ArrayList<>(parts.get(0).reasons());
    parts.forEach(part -> shared.retainAll(part.reasons()));
    Set<String> own = new TreeSet<>();
    parts.forEach(part -> own.addAll(part.reasons()));
    own.removeAll(Set.copyOf(shared));
    if (!own.isEmpty()) {
      shared.add(0, String.join(" or ", own));
    }
    return String.join("; ", shared);
  }

  /**
   * A part that has the seed and none of the other cells, with no pattern that it can do without.
   */
  private static MappingPart around(Reach seed, List<PathCell> others) {
    Set<Paths> hits = seed.cell().hits();
    List<Paths> within = new ArrayList<>(others.isEmpty() ? Set.of() : new TreeSet<>(hits));
    List<Paths> except = new ArrayList<>();
    MappingPart part =
        new MappingPart(seed.endpoint().mapping(), within, except, seed.endpoint().conditions());
    for (List<PathCell> inside = new ArrayList<>(others); ; ) {
      inside.removeIf(cell -> !part.holds(cell));
      if (inside.isEmpty()) {
        break;
      }
      Map<Paths, Integer> counts = new TreeMap<>();
      inside.forEach(cell -> cell.hits().forEach(hit -> counts.merge(hit, 1, Integer::sum)));
      counts.keySet().removeAll(hits);
      except.add(Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
    }
    for (List<Paths> limits : List.of(within, except)) {
      for (Paths limit : List.copyOf(limits)) {
        limits.remove(limit);
        if (others.stream().anyMatch(part::holds)) {
          limits.add(limit);
        }
      }
      Collections.sort(limits);
    }
    return part;
  }
}
