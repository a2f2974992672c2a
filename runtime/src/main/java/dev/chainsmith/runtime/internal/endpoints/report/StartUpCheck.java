package dev.chainsmith.runtime.internal.endpoints.report;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs.Need;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.needs.OpeningAdvice;
import dev.chainsmith.runtime.internal.endpoints.needs.PatternOverlap;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.jersey.JerseyMounts;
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
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries each live endpoint with sample requests, and stops start-up with all that lack a guard. */
public final class StartUpCheck {
  private static final List<Segment> EVERYTHING = PatternParser.parse("/**").segments;

  private final NeedsTable table;
  private final Router router;
  private final List<LiveEndpoint> endpoints;
  private final Collection<PathPattern> routingPatterns;
  private final PathIndex index = new PathIndex(false, true);
  private final Map<Integer, List<LiveEndpoint>> byPattern = new HashMap<>();

  /** A request that reaches an endpoint, and is routed past one of its needs. */
  private record Leak(String method, String path, Needs needs, Need need, Selection selection) {}

  public StartUpCheck(NeedsTable table, Router router, List<LiveEndpoint> endpoints) {
    this.table = table;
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
      if (isTried(endpoint)) {
        leaksOf(endpoint).forEach(leak -> faults.add(describe(endpoint, leak)));
      }
    }
    if (!faults.isEmpty()) {
      throw new IllegalStateException(
          "Endpoints can be reached without their guards:" + String.join("", faults));
    }
  }

  /**
   * Files are mapped to many paths that have none, and a nested mapping to many that it declines.
   */
  private static boolean isTried(LiveEndpoint endpoint) {
    return endpoint instanceof LiveEndpoint.OfHandler handler
        ? !handler.isNested() && !Excuses.isFile(handler.target())
        : !((LiveEndpoint.OfServlet) endpoint).runsOthers();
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

  /** The first for each need. */
  private Collection<Leak> leaksOf(LiveEndpoint endpoint) {
    Need guard = table.guard;
    boolean atMostGuards =
        endpoint instanceof LiveEndpoint.OfHandler handler
            && table.needsAtMostGuards(HandlerKind.typeOf(handler.handler()));
    Map<List<Object>, Leak> leaks = new LinkedHashMap<>();
    for (String path : samplesOf(endpoint.pattern())) {
      for (String method : methodsOf(endpoint)) {
        // What a matcher decides is judged on each request, so a need must be missed whatever it
        // says.
        List<Selection> possible = router.possible(method, path);
        if (atMostGuards && (guard == null || possible.stream().anyMatch(guard::isMetBy))) {
          // Most end here, and reading their annotations would take longer than trying them.
          continue;
        }
        Needs needs = needsOf(endpoint, method, path);
        for (Need need : needs.all()) {
          if (possible.stream().noneMatch(need::isMetBy)
              && !(need.isGuard()
                  && table.excuses.excuse(endpoint.target(), needs, method, path, ""))
              && reaches(endpoint, method, path)) {
            leaks.putIfAbsent(
                List.of(needs.handler(), need),
                new Leak(method, path, needs, need, possible.get(0)));
          }
        }
      }
    }
    return leaks.values();
  }

  /**
   * Jersey checks the method that it matched, and at a mount that the build knew, those are proved.
   */
  private Needs needsOf(LiveEndpoint endpoint, String method, String path) {
    if (endpoint instanceof LiveEndpoint.OfServlet servlet
        && servlet.target() instanceof Target.AnyResource any) {
      return JerseyMounts.isJersey(servlet.servlet().type())
              && table.hasSeenResourcesAt(any.mount())
          ? Needs.NONE
          : table.guardsAlone("A REST resource");
    }
    return table.of(endpoint.target(), method, path);
  }

  /** Its variables are filled from the routing table's patterns, as "{id}" from "*.js". */
  private Set<String> samplesOf(PathPattern pattern) {
    Set<String> samples = new LinkedHashSet<>(PatternOverlap.shared(pattern.segments, EVERYTHING));
    if (!samples.contains(pattern.text)) {
      for (PathPattern other : routingPatterns) {
        samples.addAll(PatternOverlap.shared(pattern.segments, other.segments));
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

  private static String describe(LiveEndpoint endpoint, Leak leak) {
    Needs needs = leak.needs;
    Need need = leak.need;
    String otherwise =
        need.isGuard()
            ? "or if it is open on purpose, " + opening(endpoint, needs)
            : "or remove the @Behind";
    return Stream.of(
            needs.handler()
                + " on "
                + endpoint.pattern()
                + " needs "
                + need.label()
                + (need.filters().isEmpty() && need.securityChains().isEmpty()
                    ? ", which is no member."
                    : "."),
            "  example: " + leak.method + " " + leak.path,
            "  " + routeOf(leak.selection) + noteOnMount(endpoint),
            "  Fix: have that filter run on "
                + Text.quote(endpoint.pattern().text)
                + forTheBuild(endpoint, needs)
                + ", "
                + otherwise
                + ".")
        .map(line -> "\n  " + Text.escape(line))
        .collect(Collectors.joining());
  }

  private static String routeOf(Selection selection) {
    if (selection.isOfNoChain()) {
      return "It matches no chain"
          + (selection.size == 0 ? "." : ", and gets only " + selection.names() + ".");
    }
    return "It goes to chain "
        + Text.quote(selection.chainName)
        + ", which runs "
        + selection.names()
        + ".";
  }

  private static String mountOf(LiveEndpoint endpoint) {
    return endpoint.target() instanceof Target.Handler handler ? handler.mount() : "";
  }

  private static String noteOnMount(LiveEndpoint endpoint) {
    String mount = mountOf(endpoint);
    if (!mount.isEmpty()) {
      return " Its servlet is at "
          + Text.quote(mount)
          + ", as spring.mvc.servlet.path or a mapping says, and patterns must include that.";
    }
    return "";
  }

  /** Without this, the build would refuse the filter's new pattern. */
  private static String forTheBuild(LiveEndpoint endpoint, Needs needs) {
    if (!needs.isSeen() || !(endpoint instanceof LiveEndpoint.OfHandler)) {
      return "";
    }
    String mount = mountOf(endpoint);
    return mount.isEmpty()
        ? " and give its class any prefix from addPathPrefix as @MountedAt"
        : " and write @ChainConfig(mountedAt = " + Text.quote(mount) + ")";
  }

  private static String opening(LiveEndpoint endpoint, Needs needs) {
    List<String> methods = endpoint.methods();
    String only = methods.size() == (methods.contains("GET") ? 2 : 1) ? methods.get(0) + " " : "";
    return OpeningAdvice.advice(needs, only + endpoint.pattern());
  }
}
