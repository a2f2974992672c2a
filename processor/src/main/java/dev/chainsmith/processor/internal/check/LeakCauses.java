package dev.chainsmith.processor.internal.check;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.endpoints.Candidate;
import dev.chainsmith.processor.internal.check.endpoints.EndpointSets;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the declaration that lets one request past a need, and the smallest change to it. */
final class LeakCauses {
  private final Analysis analysis;
  private final EndpointSets mappings;
  private final Chain chain;
  private final Request request;
  private final String goes;

  LeakCauses(Analysis analysis, EndpointSets mappings, Chain chain, Request request) {
    this.analysis = analysis;
    this.mappings = mappings;
    this.chain = chain;
    this.request = request;
    goes = chain.isStandIn() ? "It matches no chain" : "It goes to " + chain;
  }

  LeakCause of(Need need) {
    if (chain.isUnfiltered()) {
      PatternUse use = matching(chain.scope.patterns());
      return use == null
          ? whole(goes + ", which is unfiltered.", "narrow that chain.")
          : exemption(goes + ", which is unfiltered and takes " + use.text() + ".", "pattern", use);
    }
    List<Seat> seats = chain.seats.stream().filter(seat -> need.isMetBy(seat.member)).toList();
    if (seats.isEmpty()) {
      return absent(need);
    }
    return skipped(
        seats.stream()
            .filter(seat -> covers(analysis.paths.included(seat.membership.scope(), false)))
            .findFirst()
            .orElse(seats.get(0)));
  }

  private LeakCause absent(Need need) {
    String member =
        analysis.declarations.members().stream()
            .filter(each -> analysis.presence.assures(each, need::isMetBy))
            .map(Member::label)
            .findFirst()
            .orElse(need.label());
    return chain.isStandIn()
        ? whole(
            goes + " and is let through.",
            "put "
                + member
                + " in a chain that takes it, or add @ChainConfig(denyUnmatched = true).")
        : whole(
            goes + ", which has no " + need.label() + ".",
            "add " + member + " to " + chain + ", or send it to a chain that has that member.");
  }

  private LeakCause skipped(Seat seat) {
    Scope scope = seat.membership.scope();
    String subject = goes + (chain.isStandIn() ? ", and " : ", where ") + seat;
    Formula included = analysis.paths.included(scope, false);
    if (!covers(included)) {
      return new LeakCause(
          subject + " runs only on " + scope + ".",
          "add its path to the pattern of " + seat + ".",
          analysis.sets.not(included));
    }
    PatternUse exclusion = matching(scope.excludes());
    if (exclusion != null) {
      return exemption(subject + " excludes " + exclusion.text() + ".", "exclusion", exclusion);
    }
    if (!covers(analysis.methods(scope))) {
      return new LeakCause(
          subject + " runs only on " + String.join(", ", scope.methods()) + ".",
          "remove the methods of " + seat + ".",
          analysis.sets.not(analysis.methods(scope)));
    }
    return seat.membership.dispatchers().contains(Dispatch.REQUEST)
        ? whole(
            subject + " is optional, so it may be absent.",
            "remove optional = true from " + seat + ".")
        : whole(
            subject + " does not run on REQUEST dispatches.",
            "add DispatcherType.REQUEST to the dispatchers of " + seat + ".");
  }

  private LeakCause exemption(String explanation, String kind, PatternUse use) {
    Formula requests = analysis.paths.of(use, true);
    Endpoint meant = use.methods().isEmpty() ? openForAnotherMethod() : null;
    return new LeakCause(
        explanation,
        meant == null
            ? "narrow that " + kind + ", or move the handler out of it."
            : "that "
                + kind
                + " seems meant for "
                + meant
                + "; write it as "
                + Prose.array(meant.methods(), method -> Text.quote(method + " " + use.text()))
                + ".",
        requests,
        meant != null);
  }

  /** An endpoint on the request's path that is open on purpose, but not to the request's method. */
  private @Nullable Endpoint openForAnotherMethod() {
    for (Candidate other : mappings.at(request.path())) {
      Endpoint endpoint = other.endpoint();
      Formula matches = mappings.matches(other);
      if (endpoint.reason().isPresent()
          && !endpoint.methods().isEmpty()
          && !analysis.solver.mayContain(matches, request)
          && covers(analysis.sets.withMethod(matches, endpoint.methods().get(0)))) {
        return endpoint;
      }
    }
    return null;
  }

  private LeakCause whole(String explanation, String fix) {
    return new LeakCause(explanation, fix, analysis.sets.always);
  }

  private @Nullable PatternUse matching(List<PatternUse> exemptions) {
    return exemptions.stream()
        .filter(use -> analysis.solver.mayContain(analysis.paths.of(use, true), request))
        .findFirst()
        .orElse(null);
  }

  private boolean covers(Formula requests) {
    return !analysis.solver.mayContain(analysis.sets.not(requests), request);
  }
}
