package dev.chainsmith.processor.internal.check.analysis;

import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.logic.PathSets;
import dev.chainsmith.processor.internal.check.logic.Solver;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the checks share: declarations as sets of requests, and the means to compare those. */
public final class Analysis {
  public final Declarations declarations;
  public final Formulas sets = new Formulas();
  public final PathSets paths;
  public final Solver solver;
  public final Presence presence;
  private final List<Finding> findings;
  private final Set<String> doubtsOfPresence = new HashSet<>();

  public Analysis(Declarations declarations, List<Finding> findings) {
    this.declarations = declarations;
    this.findings = findings;
    paths = new PathSets(sets, declarations.settings());
    solver = new Solver(sets);
    presence = declarations.presence();
  }

  public void report(Finding finding) {
    findings.add(finding);
  }

  public Formula methods(Scope scope) {
    return sets.anyMethod(scope.methods());
  }

  public Formula agreeing(List<Component> matchers) {
    List<Formula> answers = new ArrayList<>();
    for (Component matcher : matchers) {
      answers.add(sets.undecidable(matcher.name(), "whether " + matcher.label() + " agrees"));
    }
    return sets.and(answers);
  }

  /**
   * All requests or none, by whether one of some optional members is there. All if none is named.
   */
  public Formula oneIsThere(List<Member> members) {
    List<Formula> each = new ArrayList<>();
    for (Member member : members) {
      String doubt = Presence.whetherThere(member.label());
      doubtsOfPresence.add(doubt);
      each.add(sets.undecidable("there " + member.name(), doubt));
    }
    return each.isEmpty() ? sets.always : sets.or(each);
  }

  /** The same request, in the configuration that has every optional member. */
  public Witness withAllThere(Witness witness) {
    return new Witness(
        witness.request(),
        witness.doubts().stream().filter(doubt -> !doubtsOfPresence.contains(doubt)).toList());
  }

  /** Whether it is a real request in some configuration, and nothing else about it is in doubt. */
  public boolean isCertainButForPresence(Witness witness) {
    return doubtsOfPresence.containsAll(witness.doubts());
  }

  /** The requests on which none of the wanted members is sure to run in a chain. */
  public Formula avoiding(Chain chain, Predicate<Member> wanted) {
    List<Formula> guarded = new ArrayList<>();
    for (PlacedMember placed : chain.placedMembers) {
      // A chain that needs just one member has it whenever it takes a request.
      if (presence.assures(placed.member, wanted)
          || (chain.onlyWith.equals(List.of(placed.member)) && wanted.test(placed.member))) {
        guarded.add(placed.runs);
      }
    }
    return sets.not(sets.or(guarded));
  }

  /** Whether no request is in all these sets, for certain. */
  public boolean noneIn(Formula... all) {
    return solver.isEmpty(sets.and(all));
  }

  public @Nullable Witness witness(Formula... all) {
    return solver.witness(sets.and(all));
  }

  /** The first of some patterns that matches a request, or else another site. */
  public Site siteOfMatch(List<PatternUse> patterns, Witness witness, Site otherwise) {
    for (PatternUse use : patterns) {
      if (solver.mayContain(paths.of(use, false), witness.request())) {
        return use.site();
      }
    }
    return otherwise;
  }

  /** What to add after saying that no member has some type. */
  public String noteOnReturnTypes() {
    return declarations.members().stream()
            .anyMatch(member -> member.component().origin().method() != null)
        ? " A method counts as its declared return type, so if one returns that filter, declare it so."
        : "";
  }
}
