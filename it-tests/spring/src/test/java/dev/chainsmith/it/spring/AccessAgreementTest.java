package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * Draws rules, chains, mappings, annotations and callers, and holds the access table against what
 * the server then does. {@code -Ddraws} and {@code -Dseed} ask for a longer or another run.
 */
class AccessAgreementTest {
  private static final int DRAWS = Integer.getInteger("draws", 12);
  private static final long SEED = Long.getLong("seed", 1);
  private static final List<String> METHODS = List.of("GET", "POST", "HEAD", "DELETE", "PUT");

  private static final Pattern ENTRY = Pattern.compile("\n  ([A-Z][A-Z, ]*) (/\\S*).*(\n    .*)*");

  private static final Pattern ROW =
      Pattern.compile("([A-Z, ]+) (/.*?)(?: except (.*?))?(?: with .*)?");

  private final Map<String, Integer> counts = new TreeMap<>();

  private record Request(String method, String path, DrawnCaller caller) {
    boolean usesOneOf(String methods) {
      return methods.replace("GET", "GET, HEAD").contains(method);
    }

    /** By Spring's own reading. */
    boolean matches(String pattern) {
      return PathPatternParser.defaultInstance
          .parse(pattern)
          .matches(PathContainer.parsePath(path.replaceFirst("\\?.*", "")));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theTableForetellsWhatTheServerDoes(DrawnApp.Flavour flavour, @TempDir Path folder)
      throws Exception {
    Random random = new Random(SEED * 10 + flavour.name().length());
    try (DrawnApp drawn = new DrawnApp(flavour, random)) {
      for (int draw = 0; draw < DRAWS; draw++) {
        tryOne(drawn, flavour, random, folder.resolve(draw + ".md"));
      }
    }
    System.out.println(flavour + ": " + DRAWS + " draws, " + counts);
    assertThat(counts).containsKeys("handler ran", "refused", "new callers under Opened");
  }

  private void tryOne(DrawnApp drawn, DrawnApp.Flavour flavour, Random random, Path file)
      throws Exception {
    DrawnSetUp setUp = DrawnSetUp.draw(random, flavour == DrawnApp.Flavour.MEMBERS);
    List<Request> requests = drawRequests(setUp, flavour, random);
    AccessTable table = drawn.install(setUp, false);
    Baselines.update(table, file);
    Set<Request> before = admitted(drawn, setUp, table, requests);

    assertThat(Baselines.failure(drawn.install(setUp, true), file))
        .as("respelt: %s%n%s", setUp, table)
        .doesNotContain("differs from", "cannot be read");
    count("respellings");

    for (int edits = 0; edits < 2; edits++) {
      DrawnSetUp edited = setUp.edit(random);
      AccessTable now = drawn.install(edited, false);
      Set<Request> newlyIn = admitted(drawn, edited, now, requests);
      newlyIn.removeAll(before);
      count("edits");
      if (!newlyIn.isEmpty()) {
        requireReported(newlyIn, table, now, Baselines.failure(now, file));
      }
    }
  }

  /** Only a change among custom parts or regexes may be left undecided. */
  private void requireReported(
      Set<Request> newlyIn, AccessTable was, AccessTable now, String failure) {
    count("edits that let a caller in");
    for (Request request : newlyIn) {
      boolean opened = !entriesFor(request, Baselines.section(failure, "Opened")).isEmpty();
      count(opened ? "new callers under Opened" : "new callers under Cannot be decided");
      if (!opened) {
        assertThat(entriesFor(request, Baselines.section(failure, "Cannot be decided")))
            .as("%s got in:%n%s%n%s%n%s", request, failure, was, now)
            .containsAnyOf("custom(", ":\\d+");
      }
    }
  }

  private static String entriesFor(Request request, String section) {
    return ENTRY
        .matcher(section)
        .results()
        .filter(entry -> request.usesOneOf(entry.group(1)) && request.matches(entry.group(2)))
        .map(entry -> entry.group())
        .collect(Collectors.joining());
  }

  private static List<Request> drawRequests(
      DrawnSetUp setUp, DrawnApp.Flavour flavour, Random random) {
    List<Request> requests = new ArrayList<>();
    for (DrawnSetUp.Mapping mapping : setUp.mappings()) {
      for (int i = 0; i < 3; i++) {
        String path = flavour.servletPath + setUp.drawPath(random, mapping);
        String method =
            i < 2 && !mapping.methods().isEmpty()
                ? mapping.methods().get(0).name()
                : METHODS.get(random.nextInt(METHODS.size()));
        for (String signIn :
            List.of("anonymous", "full", random.nextBoolean() ? "full" : "remembered")) {
          requests.add(new Request(method, path, DrawnCaller.draw(random, signIn, flavour.prefix)));
        }
      }
    }
    return requests;
  }

  /** Sends each request, and requires that its handler runs just if {@code who} says so. */
  private Set<Request> admitted(
      DrawnApp drawn, DrawnSetUp setUp, AccessTable table, List<Request> requests)
      throws Exception {
    boolean headerChooses = setUp.mappings().stream().anyMatch(DrawnSetUp.Mapping::needsHeader);
    Set<Request> admitted = new HashSet<>();
    List<String> rows = Baselines.rows(table);
    for (Request request : requests) {
      boolean ran =
          runs(drawn, request) || (headerChooses && runs(drawn, request, "X-Version", "2"));
      String who = table.who(request.method, request.path);
      if (ran != request.caller.meets(who)) {
        throw new AssertionError(
            "%s %s, but is for %s%n%s%n%s"
                .formatted(request, ran ? "ran" : "did not run", who, setUp, table));
      }
      count(ran ? "handler ran" : "refused");
      if (ran) {
        admitted.add(request);
        assertThat(rows)
            .as("a row for %s", request)
            .anyMatch(row -> admits(row, request, drawn.flavour));
      }
    }
    return admitted;
  }

  /** Reads a row of the file as a reviewer would. */
  private static boolean admits(String row, Request request, DrawnApp.Flavour flavour) {
    String[] cells = row.replace("\\|", "|").split(" = ", 2);
    Matcher parts = ROW.matcher(cells[0]);
    assertThat(parts.matches()).as(row).isTrue();
    String who = cells[1];
    for (String regex : DrawnMatcher.REGEXES) {
      String whole = flavour.servletPath + regex;
      who =
          who.replace(
              "custom(regex " + whole + ")", request.path.matches(whole) ? "anyone" : "nobody");
    }
    return request.usesOneOf(parts.group(1))
        && Stream.of(parts.group(2).split(" within ", -1)).allMatch(request::matches)
        && (parts.group(3) == null
            || Stream.of(parts.group(3).split(", ", -1)).noneMatch(request::matches))
        && request.caller.meets(who);
  }

  private static boolean runs(DrawnApp drawn, Request request, String... more) throws Exception {
    String[] headers =
        Stream.concat(request.caller.headers().stream(), Stream.of(more)).toArray(String[]::new);
    return drawn.app.send(request.method, request.path, headers).status() == 299;
  }

  private void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }
}
