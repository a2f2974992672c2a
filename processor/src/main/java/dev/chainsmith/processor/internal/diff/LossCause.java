package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Site;
import java.util.List;
import java.util.Optional;

/** Why a request no longer meets a member, and the value in the new routes that is at fault. */
record LossCause(Phrase says, Site site) {

  static LossCause of(BothSides sides, OutcomePair outcomePair, int member, Request request) {
    RoutingOutcome outcome = outcomePair.to();
    String label = sides.members.label(member);
    if (!sides.members.after.containsValue(member)) {
      return new LossCause(Phrase.of("that is no longer a member"), Site.NOWHERE);
    }
    List<Routes.PlacedMember> placedMembers = outcome.placesOf(member);
    for (Routes.PlacedMember placed : placedMembers) {
      Optional<PatternUse> exclude = matching(sides, placed.scope().excludes(), true, request);
      if (exclude.isPresent()) {
        return new LossCause(
            outcome.way().then(", where %s excludes %s", label, exclude.get().text()),
            exclude.get().site());
      }
    }
    if (!placedMembers.isEmpty()) {
      return new LossCause(
          outcome.way().then(", and is outside the patterns, methods or dispatchers of %s", label),
          placedMembers.get(0).site());
    }
    return new LossCause(
        outcome
            .way()
            .then(outcome.chain().isEmpty() || outcome.isUnfiltered() ? "" : ", which lacks it"),
        siteOfDetour(sides, outcome, member, request));
  }

  /** What takes a request away from the member's chains: an exclude, or a chain ahead of them. */
  private static Site siteOfDetour(
      BothSides sides, RoutingOutcome taken, int member, Request request) {
    Site elsewhere = Site.NOWHERE;
    for (RoutingOutcome outcome : sides.after.outcomes) {
      for (Routes.PlacedMember placed : outcome.placesOf(member)) {
        Optional<PatternUse> cause =
            outcome.position() < taken.position()
                ? matching(sides, outcome.scope().excludes(), true, request)
                : sides.solver.mayContain(outcome.matches(), request)
                    ? matching(sides, taken.scope().patterns(), taken.isUnfiltered(), request)
                    : Optional.empty();
        if (cause.isPresent()) {
          return cause.get().site();
        }
        elsewhere = elsewhere.equals(Site.NOWHERE) ? placed.site() : elsewhere;
      }
    }
    return elsewhere;
  }

  private static Optional<PatternUse> matching(
      BothSides sides, List<PatternUse> entries, boolean exemption, Request request) {
    return entries.stream()
        .filter(use -> sides.solver.mayContain(sides.after.paths.of(use, exemption), request))
        .findFirst();
  }
}
