package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.Layout;
import dev.chainsmith.processor.internal.check.analysis.Seat;
import dev.chainsmith.processor.internal.check.endpoints.Candidate;
import dev.chainsmith.processor.internal.check.endpoints.EndpointSets;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the declaration that lets one request past a claim, and the smallest change to it. */
final class LeakCauses {
  private final Analysis analysis;
  private final Layout layout;
  private final Claimant claimant;
  private final Chain chain;
  private final Request request;

  /** Null for an endpoint, whose claim cannot be narrowed. */
  private final @Nullable Requirement requirement;

  private final String goes;

  LeakCauses(Analysis analysis, Layout layout, Claimant claimant, Chain chain, Request request) {
    this.analysis = analysis;
    this.layout = layout;
    this.claimant = claimant;
    this.chain = chain;
    this.request = request;
    requirement = claimant instanceof Claimant.OfRequirement of ? of.requirement() : null;
    goes =
        chain.isStandIn()
            ? "It matches no chain"
            : "It goes to " + (requirement == null ? chain : chain.described());
  }

  LeakCause find() {
    if (chain.isUnfiltered()) {
      return unfiltered();
    }
    return chain.seats.stream()
        .filter(seat -> claimant.wants(seat.member))
        .min(
            Comparator.comparing((Seat seat) -> !covers(included(seat.membership.scope())))
                .thenComparing(seat -> matching(seat.membership.scope().excludes()) != null))
        .map(this::skipped)
        .orElseGet(this::absent);
  }

  private LeakCause unfiltered() {
    String explanation = goes + ", which is unfiltered";
    if (requirement != null) {
      return whole(
          explanation + ".",
          analysis.noneIn(chain.covers, analysis.sets.not(included(requirement.scope())))
              ? "if that is meant, add exclude = "
                  + chain.scope.patternArray()
                  + " to this requirement; otherwise remove "
                  + chain
                  + "."
              : chain.toAdd("exclude = " + claimant.paths()) + ", or narrow its pattern.");
    }
    PatternUse use = matching(chain.scope.patterns());
    return use == null
        ? whole(explanation + ".", "narrow that chain.")
        : exemption(explanation + " and takes " + use.text() + ".", "pattern", use);
  }

  private LeakCause absent() {
    Optional<Member> elsewhere =
        analysis.declarations.members().stream()
            .filter(claimant::wants)
            .min(Comparator.comparing(each -> !analysis.presence.assures(each, claimant::wants)));
    String nowhere =
        elsewhere.isPresent()
            ? ""
            : " No member of any chain has that type." + analysis.noteOnReturnTypes();
    // Annotating the class of a method's result would make a second instance.
    String member = elsewhere.map(Member::label).orElse("a filter of type " + claimant.label());
    if (chain.isStandIn()) {
      return whole(
          goes + " and is let through." + nowhere,
          "put "
              + member
              + " in a chain that takes "
              + (requirement == null ? "it" : "all of " + requirement.scope())
              + (claimant.dispatchers().equals(Dispatch.CLIENT_ONLY)
                  ? ", or set denyUnmatched = true in @ChainConfig."
                  : ", with " + Dispatch.attribute(claimant.dispatchers()) + "."));
    }
    String explanation = goes + ", which has no " + claimant.label() + "." + nowhere;
    Optional<Seat> rival = elsewhere.flatMap(this::securityChainInTheWayOf);
    if (rival.isPresent()) {
      return whole(
          explanation + " " + cannotShareWith(rival.get()), sendTo(elsewhere.orElseThrow()) + ".");
    }
    return whole(
        explanation,
        "put "
            + membershipHere()
            + " on "
            + member
            + ", with an order of its own"
            + elsewhere.map(LeakCauses::whatRepeatsMustShare).orElse("")
            + elsewhere.map(each -> ", or " + sendTo(each)).orElse("")
            + elsewhere
                .filter(each -> !analysis.presence.assures(each, claimant::wants))
                .map(each -> ". Either way, remove its optional = true")
                .orElse("")
            + ".");
  }

  private String membershipHere() {
    return "@ChainMember(chain = "
        + Text.quote(chain.name)
        + (chain.scope.patterns().isEmpty() ? "" : ", pattern = " + chain.scope.patternArray())
        + (claimant.dispatchers().equals(Dispatch.CLIENT_ONLY)
            ? ""
            : ", " + Dispatch.attribute(claimant.dispatchers()))
        + ")";
  }

  private static String whatRepeatsMustShare(Member member) {
    return (member.initParams().isEmpty() ? "" : " and the same initParams")
        + (member.placeholders() ? " and placeholders = true" : "");
  }

  /** Widening a member's chain is enough only if this chain does not then win by its order. */
  private String sendTo(Member member) {
    for (Chain home : layout.chains()) {
      for (Seat seat : home.seats) {
        if (seat.member.equals(member) && !covers(home.covers) && chain.order().isEmpty()) {
          List<String> owners = new ArrayList<>();
          if (home.declaration != null && !covers(included(home.declaration.scope()))) {
            owners.add(home.toString());
          }
          if (!covers(included(seat.membership.scope()))) {
            owners.add(seat.toString());
          }
          if (!owners.isEmpty() && chain.scope.patterns().isEmpty()) {
            return "add "
                + claimant.paths()
                + " to the pattern of "
                + String.join(" and of ", owners);
          }
        }
      }
    }
    return "change the chains' patterns or orders so that it goes to a chain that has "
        + member.label();
  }

  private LeakCause skipped(Seat seat) {
    Scope scope = seat.membership.scope();
    String subject = goes + (chain.isStandIn() ? ", and " : ", where ") + seat;
    LeakCause cause = outOfScope(subject, seat, scope);
    if (cause != null) {
      return securityChainInTheWayOf(seat.member)
          .map(
              rival ->
                  new LeakCause(
                      cause.explanation() + " " + cannotShareWith(rival),
                      "change the patterns, excludes or methods of both, so that "
                          + seat
                          + " runs on "
                          + claimant.paths()
                          + " and "
                          + rival
                          + " does not.",
                      cause.requests()))
          .orElse(cause);
    }
    if (seat.membership.dispatchers().contains(request.dispatch())) {
      return whole(
          subject + " is optional, so it may be absent.",
          "remove optional = true from " + seat + ".");
    }
    List<Dispatch> wanted = new ArrayList<>(claimant.dispatchers());
    wanted.addAll(seat.membership.dispatchers());
    return whole(
        subject + " does not run on " + request.dispatch() + " dispatches.",
        "give " + seat + " " + Dispatch.attribute(wanted) + ".");
  }

  private @Nullable LeakCause outOfScope(String subject, Seat seat, Scope scope) {
    if (!covers(included(scope))) {
      return new LeakCause(
          subject + " runs only on " + scope + ".",
          "add " + claimant.paths() + " to the pattern of " + seat + ".",
          analysis.sets.not(included(scope)));
    }
    PatternUse exclusion = matching(scope.excludes());
    if (exclusion != null) {
      return requirement == null
          ? exemption(subject + " excludes " + exclusion.text() + ".", "exclusion", exclusion)
          : whole(
              subject + " excludes it.",
              "narrow that exclude or, if it is meant, add exclude = "
                  + Prose.array(scope.excludeTexts(), Text::quote)
                  + " to this requirement.");
    }
    if (covers(analysis.methods(scope))) {
      return null;
    }
    return new LeakCause(
        subject + " runs only on " + String.join(", ", scope.methods()) + ".",
        "remove the methods of "
            + seat
            + (requirement == null
                ? "."
                : ", or add methods = "
                    + Prose.array(scope.methods(), Text::quote)
                    + " to this requirement."),
        analysis.sets.not(analysis.methods(scope)));
  }

  private Optional<Seat> securityChainInTheWayOf(Member wanted) {
    return chain.seats.stream()
        .filter(seat -> SecurityChains.clash(analysis.presence, wanted, seat.member))
        .filter(seat -> analysis.solver.mayContain(seat.runs, request))
        .findFirst();
  }

  private static String cannotShareWith(Seat rival) {
    return rival + " runs on it, and two Spring Security chains cannot share a request.";
  }

  private LeakCause exemption(String explanation, String kind, PatternUse use) {
    Endpoint meant =
        use.methods().isEmpty() && claimant instanceof Claimant.OfEndpoint of
            ? openForAnotherMethod(of.mappings())
            : null;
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
        analysis.paths.of(use, true),
        meant != null);
  }

  /** An endpoint on the request's path that is open on purpose, but not to the request's method. */
  private @Nullable Endpoint openForAnotherMethod(EndpointSets mappings) {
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

  private Formula included(Scope scope) {
    return analysis.paths.included(scope, false);
  }

  private boolean covers(Formula requests) {
    return !analysis.solver.mayContain(analysis.sets.not(requests), request);
  }
}
