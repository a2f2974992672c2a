package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.endpoints.ReachingRequest;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.diff.Difference.Kind;
import dev.chainsmith.processor.internal.diff.PairedEndpoints.Handler;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.Selector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the endpoints that lose a member, need less or more, or get other requests. */
final class EndpointChanges {
  private final BothSides sides;
  private final Formulas sets;
  private final List<Difference> found;
  private final PairedEndpoints handlers;

  EndpointChanges(BothSides sides, List<Difference> found) {
    this.sides = sides;
    this.sets = sides.sets;
    this.found = found;
    handlers = new PairedEndpoints(sides);
  }

  void find(Map<Integer, List<OutcomePair>> outcomePairs) {
    Map<Integer, List<Formula>> losses = new LinkedHashMap<>();
    outcomePairs.forEach((member, where) -> losses.put(member, fromClients(where)));
    compareGuards();
    for (Pairing.Pair<Handler> pair : handlers.pairing.pairs) {
      sets.grant(BothSides.BUDGET_OF_EACH);
      losses.forEach((member, where) -> findLoss(pair.after(), member, where));
      compareKept(pair.before(), pair.after());
    }
    if (readsEndpoints(sides.before) && readsEndpoints(sides.after)) {
      handlers.pairing.added.forEach(added -> examineAdded(added, losses));
      handlers.pairing.gone.forEach(this::examineGone);
    } else {
      claimedOnly(handlers.pairing.gone, Kind.WEAKER, " is gone, or no longer needs ");
      claimedOnly(handlers.pairing.added, Kind.STRONGER, " now needs ");
    }
  }

  private List<Formula> fromClients(List<OutcomePair> outcomePairs) {
    return outcomePairs.stream()
        .map(outcomePair -> sets.withDispatch(outcomePair.requests(), Dispatch.REQUEST))
        .filter(requests -> !sides.solver.isEmpty(requests))
        .toList();
  }

  /** Without {@code guards} and {@code @Behind} a build lists none, though they are still there. */
  private static boolean readsEndpoints(DiffSide side) {
    return !side.routes.guards().isEmpty() || !side.routes.endpoints().isEmpty();
  }

  private void claimedOnly(List<Handler> listed, Kind kind, String words) {
    for (Handler handler : listed) {
      List<String> needs =
          handler.endpoint().needs().stream()
              .filter(need -> !need.isGuards())
              .map(Need::label)
              .toList();
      if (!needs.isEmpty()) {
        sets.grant(BothSides.BUDGET_OF_EACH);
        report(kind, handler, Phrase.of(words).then(listOf(needs)));
      }
    }
  }

  /** A change of {@code guards} is one to every guarded endpoint, and is told once. */
  private void compareGuards() {
    Phrase says =
        Phrase.of("Endpoints needed ")
            .then(anyOf(sides.before.routes.guards()))
            .then(", and now need ")
            .then(anyOf(sides.after.routes.guards()));
    if (!keepsGuards(sides.after, sides.before)) {
      report(Kind.WEAKER, says, firstGuarded(handlers.before));
    } else if (!keepsGuards(sides.before, sides.after)) {
      report(Kind.STRONGER, says, firstGuarded(handlers.after));
    }
  }

  private static boolean keepsGuards(DiffSide side, DiffSide other) {
    return other.routes.guards().isEmpty()
        || (!side.routes.guards().isEmpty()
            && side.assures(side.routes.guards(), other, other.routes.guards()));
  }

  private @Nullable ReachingRequest firstGuarded(List<Handler> all) {
    return all.stream()
        .filter(handler -> !handler.isUnguarded())
        .findFirst()
        .map(handler -> handlers.reach(handler, sets.always))
        .orElse(null);
  }

  private void findLoss(Handler handler, int member, List<Formula> where) {
    sets.charge(where.size());
    List<Formula> near = new ArrayList<>();
    for (Formula lost : where) {
      if (!lost.isPlainlyApartFrom(handler.matches())
          && !handler.rivals().isPlainlyApart(handler.candidate(), lost)) {
        near.add(lost);
      }
    }
    ReachingRequest reach = near.isEmpty() ? null : handlers.reach(handler, sets.or(near));
    if (reach != null) {
      report(
          Kind.WEAKER,
          Phrase.of(
              reach.witness().isCertain() ? "%s loses %s" : "%s may lose %s",
              handler.label(),
              sides.members.label(member)),
          reach);
    }
  }

  private void compareKept(Handler old, Handler now) {
    List<String> dropped = neededOnlyBy(old, now);
    if (!dropped.isEmpty()) {
      report(
          Kind.WEAKER, now, Phrase.of(" no longer needs ").then(listOf(dropped)).then(waiver(now)));
    }
    List<String> added = neededOnlyBy(now, old);
    if (!added.isEmpty()) {
      report(Kind.STRONGER, now, Phrase.of(" now needs ").then(listOf(added)));
    }
    if (old.doubts().isEmpty() && !now.doubts().isEmpty()) {
      report(Kind.WEAKER, now, Phrase.of(" is no longer proved, but left to checks at run time"));
    } else if (!old.doubts().isEmpty() && now.doubts().isEmpty() && dropped.isEmpty()) {
      report(Kind.STRONGER, now, Phrase.of(" is now proved"));
    }
    if (!old.conditions().equals(now.conditions())) {
      boolean opens = now.isUnguarded() && !now.conditions().containsAll(old.conditions());
      report(
          opens ? Kind.WEAKER : Kind.CHANGED,
          now,
          Phrase.of(opens ? ", which is unguarded, had " : " had ")
              .then(conditions(old.conditions()))
              .then(" and now has ")
              .then(conditions(now.conditions())));
    }
  }

  private void examineAdded(Handler now, Map<Integer, List<Formula>> losses) {
    sets.grant(BothSides.BUDGET_OF_EACH);
    int before = found.size();
    for (Handler old : overlapping(now, handlers.before)) {
      compareAcross(old, now);
    }
    boolean told =
        found.subList(before, found.size()).stream().anyMatch(each -> each.kind() == Kind.WEAKER);
    ReachingRequest reach = handlers.reach(now, beyond(now, handlers.pairing.gone));
    if (reach != null && !told) {
      report(
          now.isUnguarded() ? Kind.WEAKER : Kind.CHANGED,
          Phrase.of("%s gets new requests", now.label())
              .then(
                  now.isUnguarded()
                      ? Phrase.of(" and needs no guard").then(waiver(now))
                      : Phrase.NONE),
          reach);
    }
    if (!overlapping(now, handlers.pairing.gone).isEmpty()) {
      losses.forEach((member, where) -> findLoss(now, member, where));
    }
  }

  private void examineGone(Handler old) {
    sets.grant(BothSides.BUDGET_OF_EACH);
    List<Handler> kept = handlers.pairing.pairs.stream().map(Pairing.Pair::after).toList();
    for (Handler now : overlapping(old, kept)) {
      compareAcross(old, now);
    }
    ReachingRequest reach = handlers.reach(old, beyond(old, handlers.pairing.added));
    if (reach != null) {
      report(Kind.CHANGED, Phrase.of("%s no longer gets some requests", old.label()), reach);
    }
  }

  /** The requests that none of the other side's unpaired mappings matches. */
  private Formula beyond(Handler handler, List<Handler> unpaired) {
    return sets.not(
        sets.or(
            overlapping(handler, unpaired).stream()
                .filter(other -> other.conditions().equals(handler.conditions()))
                .map(Handler::matches)
                .toList()));
  }

  /** Which framework's servlet gets a request is not known, so they are compared one by one. */
  private List<Handler> overlapping(Handler handler, List<Handler> others) {
    sets.charge(others.size());
    return others.stream()
        .filter(
            other ->
                other.endpoint().framework() == handler.endpoint().framework()
                    && !other.matches().isPlainlyApartFrom(handler.matches()))
        .toList();
  }

  /** Compares what is needed of the requests that pass from one mapping to another. */
  private void compareAcross(Handler old, Handler now) {
    List<String> dropped = neededOnlyBy(old, now);
    List<String> added = neededOnlyBy(now, old);
    ReachingRequest reach =
        dropped.isEmpty() && added.isEmpty() ? null : handlers.handedOver(old, now);
    if (reach == null) {
      return;
    }
    Phrase subject =
        old.label().equals(now.label())
            ? Phrase.of("%s", now.label())
            : Phrase.of("%s takes requests from %s, and", now.label(), old.label());
    if (!dropped.isEmpty()) {
      report(
          Kind.WEAKER,
          subject.then(" does not need ").then(listOf(dropped)).then(waiver(now)),
          reach);
    }
    if (!added.isEmpty()) {
      report(Kind.STRONGER, subject.then(" now needs ").then(listOf(added)), reach);
    }
  }

  /** Guards count only where the other handler has waived them: their change is told elsewhere. */
  private static List<String> neededOnlyBy(Handler handler, Handler other) {
    List<String> members =
        handler.endpoint().needs().stream()
            .filter(need -> !need.isGuards() || other.isUnguarded())
            .filter(
                need ->
                    other.endpoint().needs().stream()
                        .noneMatch(
                            theirs ->
                                other.side().assures(theirs.anyOf(), handler.side(), need.anyOf())))
            .map(need -> need.isGuards() ? "a guard" : need.label())
            .toList();
    return members.isEmpty() && handler.asksForUserUnlike(other)
        ? List.of("a signed-in caller")
        : members;
  }

  private void report(Kind kind, Handler handler, Phrase predicate) {
    report(
        kind,
        Phrase.of("%s", handler.label()).then(predicate),
        handlers.reach(handler, sets.always));
  }

  private void report(Kind kind, Phrase says, @Nullable ReachingRequest reach) {
    if (reach == null) {
      found.add(Difference.of(kind, says));
      return;
    }
    Phrase whole = says.then(": %s", reach.example());
    for (String note : reach.notes()) {
      whole = whole.then(" (%s)", note);
    }
    found.add(Difference.of(kind, reach.witness(), whole));
  }

  private static Phrase waiver(Handler handler) {
    return handler
        .endpoint()
        .reason()
        .map(reason -> Phrase.of(", by %s", "@Unguarded(" + Text.quote(reason) + ")"))
        .orElse(Phrase.NONE);
  }

  private static Phrase listOf(List<String> needs) {
    return Phrase.joined(needs, " and ");
  }

  private static Phrase anyOf(List<Selector> guards) {
    return guards.isEmpty()
        ? Phrase.of("no guard")
        : Phrase.joined(guards.stream().map(Selector::label).toList(), " or ");
  }

  private static Phrase conditions(Collection<String> all) {
    return all.isEmpty()
        ? Phrase.of("no condition")
        : Phrase.of("the conditions ").then(Phrase.joined(all, " and "));
  }
}
