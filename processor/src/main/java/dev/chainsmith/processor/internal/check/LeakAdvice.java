package dev.chainsmith.processor.internal.check;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Scope;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Why a request avoids a required filter, and the smallest change that would stop it. */
record LeakAdvice(String explanation, String fix) {
  static LeakAdvice of(Analysis analysis, Requirement requirement, Chain chain, Request request) {
    String filter = requirement.filter().label();
    List<String> claimed = requirement.scope().patternTexts();
    String paths = Prose.array(claimed.isEmpty() ? List.of("/**") : claimed, Text::quote);
    String goes = chain.isStandIn() ? "It matches no chain" : "It goes to " + chain.described();
    if (chain.isUnfiltered()) {
      boolean whole =
          analysis.noneIn(
              chain.covers, analysis.sets.not(analysis.paths.included(requirement.scope(), false)));
      return new LeakAdvice(
          goes + ", which is unfiltered.",
          whole
              ? "if that is meant, add exclude = "
                  + Prose.array(
                      chain.scope.patternTexts().isEmpty()
                          ? List.of("/**")
                          : chain.scope.patternTexts(),
                      Text::quote)
                  + " to this requirement; otherwise remove "
                  + chain
                  + "."
              : chain.toAdd("exclude = " + paths) + ", or narrow its pattern.");
    }
    Optional<Seat> seat =
        chain.seats.stream()
            .filter(each -> requirement.filter().selects(each.member))
            .min(
                Comparator.comparing(
                    each ->
                        !covers(
                            analysis,
                            analysis.paths.paths(each.membership.scope(), false),
                            request)));
    if (seat.isPresent()) {
      return skipped(
          analysis,
          goes + (chain.isStandIn() ? ", and " : ", where ") + seat.get(),
          seat.get(),
          request,
          paths);
    }
    Optional<Member> elsewhere =
        analysis.declarations.members().stream()
            .filter(requirement.filter()::selects)
            .min(Comparator.comparing(Member::optional));
    String nowhere =
        elsewhere.isPresent()
            ? ""
            : " No member of any chain has that type." + analysis.noteOnReturnTypes();
    // Annotating the class of a method's result would make a second instance.
    String annotated = elsewhere.map(Member::label).orElse(filter);
    if (chain.isStandIn()) {
      return new LeakAdvice(
          goes + " and is let through." + nowhere,
          "put "
              + annotated
              + " in a chain that takes all of "
              + requirement.scope()
              + (request.dispatch() == Dispatch.REQUEST
                  ? ", or add @ChainConfig(denyUnmatched = true)."
                  : "."));
    }
    return new LeakAdvice(
        goes + ", which has no " + filter + "." + nowhere,
        "put @ChainMember(chain = "
            + Text.quote(chain.name)
            + (chain.scope.patterns().isEmpty()
                ? ""
                : ", pattern = " + Prose.array(chain.scope.patternTexts(), Text::quote))
            + ") on "
            + annotated
            + ", with an order, or send these requests to a chain that has it.");
  }

  private static LeakAdvice skipped(
      Analysis analysis, String subject, Seat seat, Request request, String paths) {
    Membership membership = seat.membership;
    Scope scope = membership.scope();
    if (!covers(analysis, analysis.paths.included(scope, false), request)) {
      return new LeakAdvice(
          subject + " runs only on " + scope + ".",
          "add " + paths + " to the pattern of " + seat + ".");
    }
    if (analysis.solver.mayContain(analysis.paths.excluded(scope), request)) {
      return new LeakAdvice(
          subject + " excludes it.",
          "narrow that exclude or, if it is meant, add exclude = "
              + Prose.array(scope.excludeTexts(), Text::quote)
              + " to this requirement.");
    }
    if (!covers(analysis, analysis.methods(scope), request)) {
      return new LeakAdvice(
          subject + " runs only on " + String.join(", ", scope.methods()) + ".",
          "remove the methods of "
              + seat
              + ", or add methods = "
              + Prose.array(scope.methods(), Text::quote)
              + " to this requirement.");
    }
    if (!membership.dispatchers().contains(request.dispatch())) {
      Set<Dispatch> wanted = EnumSet.of(request.dispatch());
      wanted.addAll(membership.dispatchers());
      return new LeakAdvice(
          subject + " does not run on " + request.dispatch() + " dispatches.",
          "give " + seat + " " + Dispatch.attribute(wanted) + ".");
    }
    return new LeakAdvice(
        subject + " is optional, so it may be absent.",
        "remove optional = true from " + seat + ".");
  }

  private static boolean covers(Analysis analysis, Formula requests, Request request) {
    return !analysis.solver.mayContain(analysis.sets.not(requests), request);
  }
}
