package dev.chainsmith.runtime.internal.endpoints.report;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs.Need;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsReader;
import dev.chainsmith.runtime.internal.endpoints.needs.Samples;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Scope;
import dev.chainsmith.runtime.internal.routing.Selection;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries each live endpoint with sample requests, and stops start-up with all that lack a guard. */
public final class StartUpCheck {
  private static final List<Segment> EVERYTHING = PatternParser.parse("/**").segments;

  private final NeedsReader reader;
  private final Excuses excuses;
  private final Router router;
  private final List<LiveEndpoint> endpoints;
  private final Collection<PathPattern> routingPatterns;
  private final PathIndex index = new PathIndex(false, true);
  private final Map<Integer, List<LiveEndpoint>> byPattern = new HashMap<>();

  private record Leak(String example, Selection selection) {}

  public StartUpCheck(
      NeedsReader reader, Excuses excuses, Router router, List<LiveEndpoint> endpoints) {
    this.reader = reader;
    this.excuses = excuses;
    this.router = router;
    this.endpoints = endpoints;
    Map<String, PathPattern> distinct = new LinkedHashMap<>();
    for (Scope scope : new LinkedHashSet<>(router.scopes())) {
      scope.entries().forEach(entry -> distinct.put(entry.pattern().text, entry.pattern()));
    }
    routingPatterns = distinct.values();
    for (LiveEndpoint endpoint : endpoints) {
      byPattern
          .computeIfAbsent(index.add(endpoint.pattern(), false), id -> new ArrayList<>(1))
          .add(endpoint);
    }
  }

  public void run() {
    Set<String> faults = new TreeSet<>();
    for (LiveEndpoint endpoint : endpoints) {
      if (isPlainlyGuarded(endpoint)) {
        continue;
      }
      Map<Needs, List<String>> byNeeds = new LinkedHashMap<>();
      for (String method : methodsOf(endpoint)) {
        byNeeds.computeIfAbsent(needsOf(endpoint, method), unused -> new ArrayList<>()).add(method);
      }
      byNeeds.forEach(
          (needs, methods) -> {
            for (Need need : needs.all()) {
              if (!need.isGuard() || !isExcused(endpoint, methods, needs)) {
                leak(endpoint, methods, need)
                    .ifPresent(leak -> faults.add(describe(endpoint, needs, need, leak)));
              }
            }
          });
    }
    if (!faults.isEmpty()) {
      throw new IllegalStateException(
          "Endpoints can be reached without their guards:" + String.join("", faults));
    }
  }

  private boolean isExcused(LiveEndpoint endpoint, List<String> methods, Needs needs) {
    return (needs.excusable() && excuses.coverAll(methods, endpoint.pattern()))
        || (endpoint instanceof LiveEndpoint.OfHandler handler
            && excuses.isErrorPage(handler.handler(), endpoint.pattern().text));
  }

  /** Most are, and reading their annotations would take longer than trying them. */
  private boolean isPlainlyGuarded(LiveEndpoint endpoint) {
    Need guard = reader.guard;
    return endpoint instanceof LiveEndpoint.OfHandler handler
        && reader.needsAtMostGuards(handler.handler())
        && (guard == null || leak(endpoint, methodsOf(endpoint), guard).isEmpty());
  }

  private Needs needsOf(LiveEndpoint endpoint, String method) {
    if (endpoint instanceof LiveEndpoint.OfHandler handler) {
      return StaticFiles.areServedBy(handler.handler()) ? Needs.NONE : reader.of(handler.handler());
    }
    LiveEndpoint.OfServlet servlet = (LiveEndpoint.OfServlet) endpoint;
    return servlet.runsOthers() ? Needs.NONE : reader.ofServlet(servlet.type(), method);
  }

  private static List<String> methodsOf(LiveEndpoint endpoint) {
    if (!endpoint.methods().isEmpty()) {
      return endpoint.methods();
    }
    // Spring answers OPTIONS by itself for a method that does not name it.
    boolean options =
        !(endpoint instanceof LiveEndpoint.OfHandler handler && handler.info() != null);
    return HttpMethods.STANDARD.stream()
        .filter(method -> options || !method.equals("OPTIONS"))
        .toList();
  }

  private Optional<Leak> leak(LiveEndpoint endpoint, List<String> methods, Need need) {
    for (String path : samplesOf(endpoint.pattern())) {
      for (String method : methods) {
        List<Selection> open = router.possible(method, path);
        // What a matcher decides is judged on each request.
        boolean undecided = open.removeIf(need::isMetBy);
        boolean listed =
            endpoint instanceof LiveEndpoint.OfServlet servlet
                && servlet.kind() == Servlets.Kind.REST
                && excuses.cover(method, path);
        if (!open.isEmpty() && !undecided && !listed && reaches(endpoint, method, path)) {
          return Optional.of(new Leak(method + " " + path, open.get(0)));
        }
      }
    }
    return Optional.empty();
  }

  /** Its variables are filled from the routing table's patterns, as "{id}" from "*.js". */
  private Set<String> samplesOf(PathPattern pattern) {
    Set<String> samples = new LinkedHashSet<>(Samples.shared(pattern.segments, EVERYTHING));
    if (!samples.contains(pattern.text)) {
      for (PathPattern other : routingPatterns) {
        samples.addAll(Samples.shared(pattern.segments, other.segments));
      }
    }
    return pattern.text.endsWith("/") && pattern.text.length() > 1
        ? samples.stream()
            .map(path -> path + "/")
            .collect(Collectors.toCollection(LinkedHashSet::new))
        : samples;
  }

  private boolean reaches(LiveEndpoint endpoint, String method, String path) {
    return IntStream.of(index.match(path))
        .mapToObj(id -> byPattern.getOrDefault(id, List.of()))
        .flatMap(List::stream)
        .noneMatch(other -> !other.equals(endpoint) && other.takesFrom(endpoint, method, path));
  }

  private static String describe(LiveEndpoint endpoint, Needs needs, Need need, Leak leak) {
    String only =
        endpoint.methods().size() == (endpoint.methods().contains("GET") ? 2 : 1)
            ? endpoint.methods().get(0) + " "
            : "";
    String otherwise =
        !need.isGuard()
            ? "or remove the @Behind"
            : needs.excusable()
                ? "or if it is open on purpose, add "
                    + Text.quote(only + endpoint.pattern())
                    + " to @ChainConfig(unguarded)"
                : "or if it is open on purpose, put @Unguarded(\"why\") on it";
    return Stream.of(
            needs.handler()
                + " on "
                + endpoint.pattern()
                + " needs "
                + need.label()
                + (need.filters().isEmpty() && need.securityChains().isEmpty()
                    ? ", which is no member."
                    : "."),
            "  example: " + leak.example,
            "  It goes to chain "
                + Text.quote(leak.selection.chainName)
                + ", which runs "
                + leak.selection.names()
                + ".",
            "  Fix: have that filter run on "
                + Text.quote(endpoint.pattern().text)
                + ", "
                + otherwise
                + ".")
        .map(line -> "\n  " + Text.escape(line))
        .collect(Collectors.joining());
  }
}
