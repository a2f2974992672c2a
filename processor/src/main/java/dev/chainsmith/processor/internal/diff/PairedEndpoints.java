package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.processor.internal.check.endpoints.Candidate;
import dev.chainsmith.processor.internal.check.endpoints.EndpointSets;
import dev.chainsmith.processor.internal.check.endpoints.ReachingRequest;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.logic.PathSets;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The endpoints of both sides, paired by what they are mapped to, and who gets which request. */
final class PairedEndpoints {
  /**
   * An endpoint of one side, under one of its mappings.
   *
   * @param doubts why its needs are not proved
   * @param inDetail whether both files have the facts that version 1 lacks
   */
  record Handler(
      DiffSide side,
      EndpointSets rivals,
      Candidate candidate,
      Formula matches,
      List<String> doubts,
      boolean inDetail) {

    Endpoint endpoint() {
      return candidate.endpoint();
    }

    String label() {
      return endpoint().label();
    }

    /** Whether its side claims guards, and it has waived them. */
    boolean isUnguarded() {
      return !side.routes.guards().isEmpty()
          && endpoint().needs().stream().noneMatch(Need::isGuards);
    }

    /**
     * Version 1 does not say whether a waiver is the method's, which lifts this, or the class's.
     */
    boolean surelyAsksForUser() {
      boolean mayBeLifted =
          side.routes.version() > 1
              ? endpoint().admitsAnonymous()
              : endpoint().reason().isPresent();
      return !mayBeLifted && endpoint().needs().stream().anyMatch(side::mayBeSecurityChain);
    }

    /** Whether it needs a signed-in caller and another, whose chain still runs, may not. */
    boolean asksForUserUnlike(Handler other) {
      boolean areBothWaived =
          endpoint().reason().isPresent() && other.endpoint().reason().isPresent();
      return surelyAsksForUser()
          && !other.surelyAsksForUser()
          && other.endpoint().reason().isPresent()
          && (inDetail || !areBothWaived);
    }

    /** One that the build cannot read names the handler's class, which may just be renamed. */
    Set<String> conditions() {
      Set<String> conditions = new TreeSet<>();
      for (String condition : endpoint().conditions()) {
        if (condition.startsWith("whether ")) {
          conditions.add(
              condition.endsWith(" is a bean") ? "that it is a bean" : "one decided at run time");
        } else if (inDetail || !condition.startsWith(Endpoint.DETAIL)) {
          conditions.add(condition);
        }
      }
      return conditions;
    }
  }

  final List<Handler> before;
  final List<Handler> after;
  final Pairing<Handler> pairing;

  private final BothSides sides;
  private final Formulas sets;
  private final PathSets literals;

  PairedEndpoints(BothSides sides) {
    this.sides = sides;
    this.sets = sides.sets;
    literals = new PathSets(sets, new Settings(false, false, true));
    EndpointSets now = setsOf(sides.after);
    before = handlersOf(sides.before, setsOf(sides.before), now);
    after = handlersOf(sides.after, now, now);
    pairing =
        new Pairing<>(before, after)
            .by(each -> List.of(placeOf(each), each.conditions(), each.label()))
            .by(each -> List.of(placeOf(each), each.conditions()))
            .by(each -> List.of(placeOf(each), each.label()))
            .by(PairedEndpoints::placeOf);
  }

  private static Object placeOf(Handler handler) {
    return List.of(handler.endpoint().framework(), handler.matches);
  }

  private EndpointSets setsOf(DiffSide side) {
    return new EndpointSets(
        sets,
        sides.solver,
        side.routes.endpoints().stream().map(RoutingTable.Verdict::endpoint).toList());
  }

  /** Both sides' mappings go through one translator, so that equal ones give one formula. */
  private List<Handler> handlersOf(DiffSide side, EndpointSets rivals, EndpointSets translator) {
    boolean inDetail = sides.before.routes.version() > 1 && sides.after.routes.version() > 1;
    List<Handler> handlers = new ArrayList<>();
    for (RoutingTable.Verdict verdict : side.routes.endpoints()) {
      for (Mapping mapping : verdict.endpoint().mappings()) {
        Candidate candidate = new Candidate(verdict.endpoint(), mapping);
        handlers.add(
            new Handler(
                side,
                rivals,
                candidate,
                translator.matches(candidate),
                verdict.doubts(),
                inDetail));
      }
    }
    return handlers;
  }

  /** One of some requests that its framework gives to a handler. */
  @Nullable ReachingRequest reach(Handler handler, Formula requests) {
    return handler.rivals.reach(handler.candidate, requests);
  }

  /** A request that went to one handler and now goes to another. */
  @Nullable ReachingRequest handedOver(Handler old, Handler now) {
    ReachingRequest arriving = reach(now, old.matches);
    ReachingRequest leaving = arriving == null ? null : reach(old, now.matches);
    if (arriving == null || leaving == null) {
      return null;
    }
    for (ReachingRequest tried : List.of(arriving, leaving)) {
      Formula request = just(tried.witness().request());
      ReachingRequest from = reach(old, request);
      ReachingRequest to = reach(now, request);
      if (from != null && to != null) {
        return doubting(to, from.witness().doubts());
      }
    }
    return doubting(arriving, List.of("whether it went to " + old.label()));
  }

  private static ReachingRequest doubting(ReachingRequest reach, List<String> more) {
    Set<String> doubts = new TreeSet<>(reach.witness().doubts());
    doubts.addAll(more);
    return new ReachingRequest(
        new Witness(reach.witness().request(), List.copyOf(doubts)),
        reach.example(),
        reach.notes());
  }

  /** One request as a set, or the empty set if no pattern spells its path. */
  private Formula just(Request request) {
    try {
      PathPattern path = PatternParser.parse(request.path());
      return path.segments.stream().allMatch(segment -> segment.kind == Segment.Kind.LITERAL)
          ? literals.of(new PatternUse(path, List.of(request.method()), Site.NOWHERE, false), false)
          : sets.never;
    } catch (PatternException e) {
      return sets.never;
    }
  }
}
