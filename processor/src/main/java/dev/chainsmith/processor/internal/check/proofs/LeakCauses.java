package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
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
  private final ChainLayout layout;
  private final MemberDemand demand;
  private final Chain chain;
  private final Request request;

  /** Null for an endpoint, whose claim cannot be narrowed. */
  private final @Nullable Requirement requirement;

  private final String goes;

  LeakCauses(
      Analysis analysis, ChainLayout layout, MemberDemand demand, Chain chain, Request request) {
    this.analysis = analysis;
    this.layout = layout;
    this.demand = demand;
    this.chain = chain;
    this.request = request;
    requirement = demand instanceof MemberDemand.OfRequirement of ? of.requirement() : null;
    goes =
        chain.isStandIn()
            ? "It matches no chain"
            : "It goes to " + (requirement == null ? chain : chain.described());
  }

  LeakCause find() {
    if (chain.isUnfiltered()) {
      return unfiltered();
    }
    return chain.placedMembers.stream()
        .filter(placed -> demand.wants(placed.member))
        .min(
            Comparator.comparing(
                    (PlacedMember placed) -> !covers(included(placed.membership.scope())))
                .thenComparing(placed -> matching(placed.membership.scope().excludes()) != null))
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
              : chain.toAdd("exclude = " + demand.paths()) + ", or narrow its pattern.");
    }
    PatternUse use = matching(chain.scope.patterns());
    return use == null
        ? whole(explanation + ".", "narrow that chain.")
        : exemption(explanation + " and takes " + use.text() + ".", "pattern", use);
  }

  private LeakCause absent() {
    Optional<Member> elsewhere =
        analysis.declarations.members().stream()
            .filter(demand::wants)
            .min(Comparator.comparing(each -> !analysis.presence.assures(each, demand::wants)));
    String nowhere =
        elsewhere.isPresent()
            ? ""
            : " No member of any chain has that type." + analysis.noteOnReturnTypes();
    // Annotating the class of a method's result would make a second instance.
    String member = elsewhere.map(Member::label).orElse("a filter of type " + demand.label());
    if (chain.isStandIn()) {
      return whole(
          goes + " and is let through." + nowhere,
          "put "
              + member
              + " in a chain that takes "
              + (requirement == null ? "it" : "all of " + requirement.scope())
              + (demand.dispatchers().equals(Dispatch.CLIENT_ONLY)
                  ? ", or set denyUnmatched = true in @ChainConfig."
                  : ", with " + Dispatch.attribute(demand.dispatchers()) + "."));
    }
    String explanation = goes + ", which has no " + demand.label() + "." + nowhere;
    Optional<PlacedMember> rival = elsewhere.flatMap(this::securityChainInTheWayOf);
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
                .filter(each -> !analysis.presence.assures(each, demand::wants))
                .map(each -> ". Either way, remove its optional = true")
                .orElse("")
            + ".");
  }

  private String membershipHere() {
    return "@ChainMember(chain = "
        + Text.quote(chain.name)
        + (chain.scope.patterns().isEmpty() ? "" : ", pattern = " + chain.scope.patternArray())
        + (demand.dispatchers().equals(Dispatch.CLIENT_ONLY)
            ? ""
            : ", " + Dispatch.attribute(demand.dispatchers()))
        + ")";
  }

  private static String whatRepeatsMustShare(Member member) {
    return (member.initParams().isEmpty() ? "" : " and the same initParams")
        + (member.placeholders() ? " and placeholders = true" : "");
  }

  /** Widening a member's chain is enough only if this chain does not then win by its order. */
  private String sendTo(Member member) {
    for (Chain home : layout.chains()) {
      for (PlacedMember placed : home.placedMembers) {
        if (placed.member.equals(member) && !covers(home.covers) && chain.order().isEmpty()) {
          List<String> owners = new ArrayList<>();
          if (home.declaration != null && !covers(included(home.declaration.scope()))) {
            owners.add(home.toString());
          }
          if (!covers(included(placed.membership.scope()))) {
            owners.add(placed.toString());
          }
          if (!owners.isEmpty() && chain.scope.patterns().isEmpty()) {
            return "add "
                + demand.paths()
                + " to the pattern of "
                + String.join(" and of ", owners);
          }
        }
      }
    }
    return "change the chains' patterns or orders so that it goes to a chain that has "
        + member.label();
  }

  private LeakCause skipped(PlacedMember placed) {
    Scope scope = placed.membership.scope();
    String subject = goes + (chain.isStandIn() ? ", and " : ", where ") + placed;
    LeakCause cause = outOfScope(subject, placed, scope);
    if (cause != null) {
      return securityChainInTheWayOf(placed.member)
          .map(
              rival ->
                  new LeakCause(
                      cause.explanation() + " " + cannotShareWith(rival),
                      "change the patterns, excludes or methods of both, so that "
                          + placed
                          + " runs on "
                          + demand.paths()
                          + " and "
                          + rival
                          + " does not.",
                      cause.requests()))
          .orElse(cause);
    }
    if (placed.membership.dispatchers().contains(request.dispatch())) {
      return whole(
          subject + " is optional, so it may be absent.",
          "remove optional = true from " + placed + ".");
    }
    List<Dispatch> wanted = new ArrayList<>(demand.dispatchers());
    wanted.addAll(placed.membership.dispatchers());
    return whole(
        subject + " does not run on " + request.dispatch() + " dispatches.",
        "give " + placed + " " + Dispatch.attribute(wanted) + ".");
  }

  private @Nullable LeakCause outOfScope(String subject, PlacedMember placed, Scope scope) {
    if (!covers(included(scope))) {
      return new LeakCause(
          subject + " runs only on " + scope + ".",
          "add " + demand.paths() + " to the pattern of " + placed + ".",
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
            + placed
            + (requirement == null
                ? "."
                : ", or add methods = "
                    + Prose.array(scope.methods(), Text::quote)
                    + " to this requirement."),
        analysis.sets.not(analysis.methods(scope)));
  }

  private Optional<PlacedMember> securityChainInTheWayOf(Member wanted) {
    return chain.placedMembers.stream()
        .filter(placed -> SecurityChains.clash(analysis.presence, wanted, placed.member))
        .filter(placed -> analysis.solver.mayContain(placed.runs, request))
        .findFirst();
  }

  private static String cannotShareWith(PlacedMember rival) {
    return rival + " runs on it, and two Spring Security chains cannot share a request.";
  }

  private LeakCause exemption(String explanation, String kind, PatternUse use) {
    Endpoint meant =
        use.methods().isEmpty() && demand instanceof MemberDemand.OfEndpoint of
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
