package dev.chainsmith.runtime.internal.access.file;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.condition.Change;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.table.Access;
import dev.chainsmith.runtime.internal.access.table.MappingPart;
import dev.chainsmith.runtime.internal.access.table.Reach;
import dev.chainsmith.runtime.internal.access.table.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Compares a live application with a stored table, mapping by mapping and by meaning. */
final class Differences {
  private static final String NOT_LISTED = "not in the table";

  /** In the order of the report. */
  enum Heading {
    OPENED("Opened"),
    UNDECIDED("Cannot be decided"),
    NARROWED("Narrowed"),
    CAME("Came"),
    WENT("Went");

    final String words;

    Heading(String words) {
      this.words = words;
    }
  }

  /** What makes two endpoints the same one. The handler's name does not. */
  private record Mapping(Paths paths, String conditions) {
    static Mapping of(Endpoint endpoint) {
      return new Mapping(endpoint.mapping(), endpoint.conditions());
    }

    static Mapping of(Row row) {
      return new Mapping(row.part().mapping(), row.part().conditions());
    }
  }

  private record Difference(
      Heading heading, Mapping mapping, String handler, String was, String now) {}

  /** The methods and one request for which a difference was seen. */
  private record Sighting(Set<String> methods, String example) {}

  private final Access access;
  private final Map<Mapping, List<Row>> stored;
  private final Map<Difference, Sighting> found = new LinkedHashMap<>();
  private final Map<Heading, Set<String>> entries = new TreeMap<>();
  private final Map<List<Condition>, Change> changes = new HashMap<>();

  Differences(TableFile baseline, TableFile current, Access access) {
    this.access = access;
    stored =
        baseline.rows().stream()
            .collect(Collectors.groupingBy(Mapping::of, LinkedHashMap::new, Collectors.toList()));
    Map<Mapping, List<Row>> rows =
        current.rows().stream().collect(Collectors.groupingBy(Mapping::of));
    Map<Mapping, List<Endpoint>> live =
        access.application.endpoints().stream()
            .collect(Collectors.groupingBy(Mapping::of, LinkedHashMap::new, Collectors.toList()));
    Set<Mapping> all = new LinkedHashSet<>(live.keySet());
    all.addAll(stored.keySet());
    for (Mapping mapping : all) {
      List<Row> was = stored.getOrDefault(mapping, List.of());
      if (!meaning(was).equals(meaning(rows.getOrDefault(mapping, List.of())))) {
        compare(mapping, was, live.getOrDefault(mapping, List.of()));
      }
    }
    found.forEach(this::describe);
    addNotes(Heading.CAME, current.notes(), baseline.notes());
    addNotes(Heading.WENT, baseline.notes(), current.notes());
  }

  /** The entries under each heading that has any. */
  Map<Heading, Set<String>> entries() {
    return entries;
  }

  private static Set<List<Object>> meaning(List<Row> rows) {
    return rows.stream()
        .map(row -> List.<Object>of(row.methods(), row.part(), row.who()))
        .collect(Collectors.toSet());
  }

  private void compare(Mapping mapping, List<Row> rows, List<Endpoint> endpoints) {
    List<Paths> limits = rows.stream().flatMap(row -> row.part().limits().stream()).toList();
    Map<List<Object>, Reach> parts = new LinkedHashMap<>();
    for (Endpoint endpoint : endpoints) {
      for (Reach reach : access.reaches(endpoint, limits)) {
        parts.merge(List.of(reach.method(), reach.cell().hits()), reach, Differences::either);
      }
    }
    parts.values().forEach(reach -> compare(reach, whoWas(rows, reach.method(), reach.cell())));
    Set<String> served = parts.values().stream().map(Reach::method).collect(Collectors.toSet());
    for (Row row : rows) {
      for (String method : row.methods()) {
        if (!served.contains(method)) {
          add(
              new Difference(Heading.WENT, mapping, row.handler(), row.who().toString(), ""),
              method,
              "");
          findHeirs(row, method);
        }
      }
    }
  }

  private static Reach either(Reach one, Reach other) {
    return new Reach(
        one.endpoint(),
        one.method(),
        one.cell(),
        one.who().or(other.who()),
        one.explanation(),
        one.isNarrowedByOwnCheck() || other.isNarrowedByOwnCheck());
  }

  private static Optional<Condition> whoWas(List<Row> rows, String method, PathCell cell) {
    Optional<Condition> who =
        rows.stream()
            .filter(row -> row.methods().contains(method) && row.part().holds(cell))
            .map(Row::who)
            .reduce(Condition::or);
    return who.isEmpty() && method.equals("HEAD") ? whoWas(rows, "GET", cell) : who;
  }

  private void compare(Reach now, Optional<Condition> was) {
    if (was.isPresent()) {
      Change change =
          changes.computeIfAbsent(
              List.of(was.get(), now.who()), k -> Change.between(was.get(), now.who()));
      if (change != Change.NONE) {
        add(
            change == Change.NARROWED ? Heading.NARROWED : opened(change == Change.OPENED, now),
            was.get().toString(),
            now);
      }
    } else if (now.isListed()) {
      boolean open =
          now.who().surelyAdmits(Condition.ANONYMOUS)
              || now.who().surelyAdmits(Condition.FULLY_SIGNED_IN);
      add(
          open || now.endpoint().kind().isListedOnlyWhereOpen() ? opened(open, now) : Heading.CAME,
          NOT_LISTED,
          now);
    }
  }

  /** A part that a regex may leave empty is opened only perhaps, unless the whole mapping is so. */
  private Heading opened(boolean surely, Reach now) {
    boolean exists =
        now.cell().certain()
            || access.reaches(now.endpoint()).stream().noneMatch(reach -> reach.cell().certain());
    return surely && exists ? Heading.OPENED : Heading.UNDECIDED;
  }

  /** When a handler goes, one with a wider mapping may take its requests on weaker terms. */
  private void findHeirs(Row gone, String method) {
    List<PathCell> cells = access.split(gone.part().mapping(), gone.part().limits());
    for (PathCell cell : cells) {
      for (Reach heir : access.reaches(method, cell)) {
        Endpoint endpoint = heir.endpoint();
        if (gone.part().holds(cell)
            && !endpoint.kind().isListedOnlyWhereOpen()
            && cells.stream().allMatch(each -> each.hits().contains(endpoint.mapping()))
            && stored.containsKey(Mapping.of(endpoint))
            && Change.between(gone.who(), heir.who()) == Change.OPENED) {
          add(opened(true, heir), gone.who() + ", at " + gone.handler(), heir);
        }
      }
    }
  }

  private void add(Heading heading, String was, Reach now) {
    Endpoint endpoint = now.endpoint();
    String example =
        now.cell().certain() && !now.cell().example().equals(endpoint.mapping().toString())
            ? now.cell().example()
            : "";
    add(
        new Difference(
            heading,
            Mapping.of(endpoint),
            endpoint.handler(),
            was,
            now.who() + ", by " + now.why()),
        now.method(),
        example);
  }

  private void add(Difference difference, String method, String example) {
    found
        .computeIfAbsent(
            difference,
            k ->
                new Sighting(
                    new LinkedHashSet<>(), example.isEmpty() ? "" : method + " " + example))
        .methods
        .add(method);
  }

  private void describe(Difference difference, Sighting sighting) {
    List<String> methods = new ArrayList<>(sighting.methods);
    if (methods.contains("GET")) {
      methods.remove("HEAD");
    }
    MappingPart whole =
        new MappingPart(
            difference.mapping.paths, List.of(), List.of(), difference.mapping.conditions);
    List<String> lines =
        new ArrayList<>(List.of(new RequestText(methods, whole) + "  " + difference.handler));
    lines.add("  was: " + difference.was);
    if (!difference.now.isEmpty()) {
      lines.add("  now: " + difference.now);
    }
    if (!sighting.example.isEmpty()) {
      lines.add("  example: " + sighting.example);
    }
    enter(difference.heading, lines.stream().map(Text::escape).collect(Collectors.joining("\n")));
  }

  /** A chain without authorization may be renamed, and what it opens shows in the rows. */
  private void addNotes(Heading heading, Set<CoverageNote> notes, Set<CoverageNote> others) {
    notes.stream()
        .filter(
            note -> !others.contains(note) && note.topic() != CoverageNote.Topic.NO_AUTHORIZATION)
        .forEach(note -> enter(heading, note.toString()));
  }

  private void enter(Heading heading, String entry) {
    entries.computeIfAbsent(heading, k -> new LinkedHashSet<>()).add(entry);
  }
}
