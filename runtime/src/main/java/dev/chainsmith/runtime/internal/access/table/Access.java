package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.condition.Simplifier;
import dev.chainsmith.runtime.internal.access.model.Application;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.paths.PathCell;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.paths.Splitter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Answers who can reach what in one application. It is for one thread at a time. */
public final class Access {
  public final Application application;
  final Set<Paths> patternsOnTheWay;
  final RuleUse ruleUse;
  private final Simplifier simplifier = new Simplifier();
  private final PossibleEndpoints takers;
  private final Splitter splitter;
  private final Map<Paths, List<PathCell>> cells = new HashMap<>();
  private final IdentityHashMap<Endpoint, List<Reach>> reaches = new IdentityHashMap<>();

  public Access(Application application) {
    this.application = application;
    patternsOnTheWay = application.patternsOnTheWay();
    takers = new PossibleEndpoints(application.servlets(), application.endpoints());
    splitter =
        new Splitter(Stream.concat(patternsOnTheWay.stream(), takers.patterns().stream()).toList());
    ruleUse = new RuleUse(application, patternsOnTheWay);
  }

  /** The condition on which one request reaches a handler. */
  public Condition who(ClientRequest request) {
    String method = request.method();
    PathCell whole = splitter.cellOf(request.path(), request.query());
    // A login page's permitAll() compares the URL as it was sent.
    PathCell cell =
        request.escaped()
            ? new PathCell(splitter.cellOf(request.path(), "#").hits(), whole.example(), true)
            : whole;
    Condition who = Condition.NOBODY;
    List<Endpoint> possible = takers.of(method, cell, request.escaped());
    boolean handled =
        possible.stream().anyMatch(endpoint -> endpoint.kind() == Endpoint.Kind.HANDLER);
    for (Endpoint endpoint : possible) {
      // A request without a handler's header goes on to the files, where there is mostly none.
      if (!handled
          || endpoint.kind() != Endpoint.Kind.FILES
          || endpoint.files().get().contains(request.path())) {
        who = who.or(pass(new Probe(method, cell, endpoint, true), Passage.Upto.OWN_CHECK).who);
      }
    }
    return simplifier.simplify(who);
  }

  /** Each part of an endpoint's mapping that it really gets, for each method. */
  public List<Reach> reaches(Endpoint endpoint) {
    return reaches.computeIfAbsent(endpoint, unsplit -> reaches(endpoint, List.of()));
  }

  /** As the other, with the parts cut further by some more patterns. */
  public List<Reach> reaches(Endpoint endpoint, Collection<Paths> more) {
    List<Reach> found = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    Set<Paths> further = new HashSet<>(more);
    for (PathCell cell : split(endpoint.mapping(), more)) {
      Set<Paths> telling = new HashSet<>(cell.hits());
      telling.removeIf(hit -> !patternsOnTheWay.contains(hit) && !further.contains(hit));
      for (String method : endpoint.methods()) {
        List<Object> part = List.of(method, telling);
        if (!seen.contains(part) && gets(endpoint, method, cell)) {
          seen.add(part);
          found.add(reach(endpoint, method, new PathCell(telling, cell.example(), cell.certain())));
        }
      }
    }
    return found;
  }

  public List<PathCell> split(Paths mapping, Collection<Paths> more) {
    return more.isEmpty()
        ? cells.computeIfAbsent(mapping, unsplit -> splitter.split(mapping, more))
        : splitter.split(mapping, more);
  }

  /** Who reaches each endpoint that may get these requests. */
  public List<Reach> reaches(String method, PathCell cell) {
    return takers.of(method, cell, false).stream().map(each -> reach(each, method, cell)).toList();
  }

  /** The endpoints that may get one request. */
  public List<Endpoint> endpointsAt(String method, String path) {
    return takers.of(method, cellOf(path), false);
  }

  PathCell cellOf(String path) {
    return splitter.cellOf(path, "");
  }

  boolean gets(Endpoint endpoint, String method, PathCell cell) {
    return isAmong(endpoint, takers.of(method, cell, false))
        || isAmong(endpoint, takers.of(method, cell, true));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing their parts would be slow, and tell no more.
  private static boolean isAmong(Endpoint endpoint, List<Endpoint> endpoints) {
    for (Endpoint each : endpoints) {
      if (each == endpoint) {
        return true;
      }
    }
    return false;
  }

  Reach reach(Endpoint endpoint, String method, PathCell cell) {
    Passage passage = pass(new Probe(method, cell, endpoint, false), Passage.Upto.OWN_CHECK);
    return new Reach(
        endpoint,
        method,
        cell,
        simplifier.simplify(passage.who),
        passage::reasons,
        passage.isNarrowedByOwnCheck);
  }

  Passage pass(Probe probe, Passage.Upto upto) {
    return pass(probe, upto, Passage.Doubtful.BOTH_WAYS);
  }

  Passage pass(Probe probe, Passage.Upto upto, Passage.Doubtful doubtful) {
    return new Passage(application, probe, upto, doubtful, rule -> ruleUse.remark(rule, probe));
  }

  Condition simplify(Condition condition) {
    return simplifier.simplify(condition);
  }
}
