package dev.chainsmith.processor.internal.check.endpoints;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.logic.PathSets;
import dev.chainsmith.processor.internal.check.logic.Solver;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The requests that mappings match, and the mappings that compete for a request. */
public final class EndpointSets {
  final Formulas sets;
  final Solver solver;
  private final PathSets paths;
  private final List<Endpoint> endpoints;
  private final boolean innerDoubleStar;
  private @Nullable NavigableMap<String, List<Candidate>> byLiteralStart;

  public EndpointSets(Formulas sets, Solver solver, List<Endpoint> endpoints) {
    this.sets = sets;
    this.solver = solver;
    this.endpoints = endpoints;
    innerDoubleStar =
        endpoints.stream()
            .flatMap(endpoint -> endpoint.mappings().stream())
            .anyMatch(mapping -> mapping.text().contains("**") && !mapping.text().endsWith("/**"));
    paths = new PathSets(sets, new Settings(false, false, true));
  }

  /** A quick test that may miss: true only if the mapping matches none of these requests. */
  public boolean isPlainlyApart(Candidate candidate, Formula requests) {
    List<String> methods = answeredBy(candidate.endpoint());
    for (PathPattern pattern : candidate.mapping().paths()) {
      if (methods.isEmpty() && !solver.isPlainlyApart(requests, pattern)) {
        return false;
      }
      for (String method : methods) {
        if (!solver.isPlainlyApart(sets.withMethod(requests, method), pattern)) {
          return false;
        }
      }
    }
    return true;
  }

  /** One of some requests that the framework may give to a candidate; null if there is none. */
  public @Nullable ReachingRequest reach(Candidate candidate, Formula requests) {
    return new ReachSearch(this, candidate, sets.and(matches(candidate), requests)).find();
  }

  /**
   * Along with {@code AntPathMatcher}, Spring looks up a request for its servlet's own prefix by
   * the whole path: below {@code /app}, the mapping <code>/{page}</code> gets {@code /app} itself.
   */
  public Optional<String> doubtAboutMount(Candidate candidate, Formula requests) {
    String mount = candidate.mapping().mount();
    if (mount.isEmpty()
        || candidate.endpoint().framework() != Framework.SPRING_MVC
        || !(mount + mount).startsWith(candidate.literalStart())) {
      return Optional.empty();
    }
    return HttpMethods.STANDARD.stream()
        .map(method -> new Request(method, mount, Dispatch.REQUEST))
        .filter(
            request ->
                solver.mayContain(requests, request)
                    && solver.mayContain(
                        matches(candidate),
                        new Request(request.method(), mount + mount, Dispatch.REQUEST)))
        .findFirst()
        .map(EndpointSets::ifAntGivesIt);
  }

  static String ifAntGivesIt(Request request) {
    return "whether Spring matches paths with AntPathMatcher, which may give it " + request;
  }

  /** The requests that a mapping matches, whichever handler gets them. */
  public Formula matches(Candidate candidate) {
    Mapping mapping = candidate.mapping();
    return sets.and(
        paths(candidate),
        methods(candidate.endpoint()),
        mapping.doubt().map(doubt -> sets.undecidable(doubt, doubt)).orElse(sets.always));
  }

  Formula paths(Candidate candidate) {
    List<Formula> each = new ArrayList<>();
    for (PathPattern pattern : candidate.mapping().paths()) {
      each.add(paths.of(new PatternUse(pattern, candidate.endpoint().site(), false), false));
    }
    return sets.or(each);
  }

  private Formula methods(Endpoint endpoint) {
    if (endpoint.framework() == Framework.SPRING_MVC && endpoint.methods().isEmpty()) {
      return sets.not(sets.method("OPTIONS")); // Spring answers that itself.
    }
    return sets.anyMethod(answeredBy(endpoint));
  }

  private static List<String> answeredBy(Endpoint endpoint) {
    List<String> methods = new ArrayList<>(endpoint.methods());
    if (methods.contains("GET") && endpoint.framework() != Framework.WEBSOCKET) {
      methods.add("HEAD");
    }
    return methods;
  }

  /** The mappings that may match a path. */
  public List<Candidate> at(String path) {
    List<Candidate> found = startingWithin(path);
    List<String> parts = List.of(path.substring(1).split("/", -1));
    found.removeIf(candidate -> !candidate.mayMatch(parts));
    return found;
  }

  private List<Candidate> startingWithin(String path) {
    List<Candidate> found = new ArrayList<>();
    for (int end = path.length(); end >= 0; end = path.lastIndexOf('/', end - 1)) {
      found.addAll(index().getOrDefault(path.substring(0, end), List.of()));
    }
    return found;
  }

  /** Whether any mapping has a double star, but does not end in one. */
  boolean hasInnerDoubleStar() {
    return innerDoubleStar;
  }

  /** The mappings that may share a path with one, itself included. */
  List<Candidate> around(Candidate candidate) {
    String start = candidate.literalStart();
    List<Candidate> found = startingWithin(start);
    index().subMap(start + '/', start + (char) ('/' + 1)).values().forEach(found::addAll);
    return found;
  }

  /** Made only when a proof comes to depend on another endpoint, which few do. */
  private NavigableMap<String, List<Candidate>> index() {
    if (byLiteralStart == null) {
      byLiteralStart = new TreeMap<>();
      for (Endpoint endpoint : withServletsOfFrameworks()) {
        for (Mapping mapping : endpoint.mappings()) {
          Candidate candidate = new Candidate(endpoint, mapping);
          byLiteralStart
              .computeIfAbsent(candidate.literalStart(), unused -> new ArrayList<>())
              .add(candidate);
        }
      }
    }
    return byLiteralStart;
  }

  private List<Endpoint> withServletsOfFrameworks() {
    List<Endpoint> all = new ArrayList<>(endpoints);
    Set<String> mounts = new HashSet<>(Set.of(""));
    for (Endpoint endpoint : endpoints) {
      for (Mapping mapping : endpoint.mappings()) {
        String mount = mapping.mount();
        if (mapping.doubt().isEmpty() && mounts.add(mount)) {
          String label = "the servlet at " + mount;
          Mapping whole =
              new Mapping(
                  "", mount + "/*", List.of(PatternParser.parse(mount + "/**")), Optional.empty());
          all.add(
              new Endpoint(
                  Site.NOWHERE,
                  label,
                  Framework.SERVLET,
                  List.of(whole),
                  List.of(),
                  Set.of(label),
                  List.of(),
                  Optional.empty(),
                  false,
                  ""));
        }
      }
    }
    return all;
  }
}
