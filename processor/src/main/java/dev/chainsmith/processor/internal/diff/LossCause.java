package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Site;
import java.util.List;
import java.util.Optional;

/** Why a request no longer meets a member, and the value in the new routes that is at fault. */
record LossCause(Phrase says, Site site) {

  static LossCause of(Sides sides, Crossing crossing, int member, Request request) {
    Lane lane = crossing.to();
    String label = sides.members.label(member);
    if (!sides.members.after.containsValue(member)) {
      return new LossCause(Phrase.of("that is no longer a member"), Site.NOWHERE);
    }
    List<Routes.Seat> seats = lane.seatsOf(member);
    for (Routes.Seat seat : seats) {
      Optional<PatternUse> exclude = matching(sides, seat.scope().excludes(), true, request);
      if (exclude.isPresent()) {
        return new LossCause(
            lane.way().then(", where %s excludes %s", label, exclude.get().text()),
            exclude.get().site());
      }
    }
    if (!seats.isEmpty()) {
      return new LossCause(
          lane.way().then(", and is outside the patterns, methods or dispatchers of %s", label),
          seats.get(0).site());
    }
    return new LossCause(
        lane.way().then(lane.chain().isEmpty() || lane.isUnfiltered() ? "" : ", which lacks it"),
        siteOfDetour(sides, lane, member, request));
  }

  /** What takes a request away from the member's chains: an exclude, or a chain ahead of them. */
  private static Site siteOfDetour(Sides sides, Lane taken, int member, Request request) {
    Site elsewhere = Site.NOWHERE;
    for (Lane lane : sides.after.lanes) {
      for (Routes.Seat seat : lane.seatsOf(member)) {
        Optional<PatternUse> cause =
            lane.position() < taken.position()
                ? matching(sides, lane.scope().excludes(), true, request)
                : sides.solver.mayContain(lane.matches(), request)
                    ? matching(sides, taken.scope().patterns(), taken.isUnfiltered(), request)
                    : Optional.empty();
        if (cause.isPresent()) {
          return cause.get().site();
        }
        elsewhere = elsewhere.equals(Site.NOWHERE) ? seat.site() : elsewhere;
      }
    }
    return elsewhere;
  }

  private static Optional<PatternUse> matching(
      Sides sides, List<PatternUse> entries, boolean exemption, Request request) {
    return entries.stream()
        .filter(use -> sides.solver.mayContain(sides.after.paths.of(use, exemption), request))
        .findFirst();
  }
}
