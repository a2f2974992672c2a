package dev.chainsmith.processor.internal.check.assembly;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Site;
import java.util.List;

/** The sizes up to which the analysis ends and the generated class compiles. */
public final class Limits {
  private static final int MEMBERS = 5000;
  private static final int CHAINS = 2000;
  private static final int PARAMETERS = 250;

  /** One statement holds them, and a method is limited to 64 KB. */
  private static final int PATTERNS_IN_A_SCOPE = 5000;

  private Limits() {}

  /** Reports each limit that is passed. False if the analysis should not even be tried. */
  public static boolean hold(
      Declarations declarations, List<Chain> chains, List<Finding> findings) {
    List<Member> members = declarations.members();
    if (members.size() > MEMBERS) {
      findings.add(
          over(members.get(MEMBERS).memberships().get(0).site(), members.size(), "members", MEMBERS)
              .fix("let one filter join several chains, or split the application."));
    }
    if (chains.size() > CHAINS) {
      findings.add(
          over(chains.get(CHAINS).site, chains.size(), "chains", CHAINS)
              .fix("merge chains that have the same members, or split the application."));
    }
    int required = declarations.required().size();
    if (required > PARAMETERS) {
      Site site =
          members.stream()
              .filter(member -> !member.component().isConstructible())
              .map(member -> member.memberships().get(0).site())
              .reduce(Site.NOWHERE, (earlier, later) -> later);
      findings.add(
          over(site, required, "filters and matchers for create(...) to take", PARAMETERS)
              .fix("give some of them a constructor or factory method without parameters."));
    }
    chains.forEach(chain -> checkPatterns(chain.scope, chain.site, findings));
    for (Member member : members) {
      member.memberships().forEach(each -> checkPatterns(each.scope(), each.site(), findings));
    }
    return members.size() <= MEMBERS && chains.size() <= CHAINS;
  }

  private static void checkPatterns(Scope scope, Site site, List<Finding> findings) {
    int count = scope.patternTexts().size() + scope.excludeTexts().size();
    if (count > PATTERNS_IN_A_SCOPE) {
      findings.add(
          over(site, count, "patterns in one chain or member", PATTERNS_IN_A_SCOPE)
              .fix("cover them with wildcards, or declare the chain with a wider pattern."));
    }
  }

  public static Finding budgetExceeded(List<PatternUse> costliest) {
    String cause = "The analysis ran out of its budget, so nothing is proved.";
    return (costliest.isEmpty()
            ? Key.LIMIT_EXCEEDED.at(Site.NOWHERE, cause)
            : Key.LIMIT_EXCEEDED
                .at(costliest.get(0).site(), cause)
                .line(
                    "Most of it went to "
                        + Prose.list(costliest, use -> Text.quote(use.text()))
                        + "."))
        .fix("use fewer wildcards after a * or **, or put the rest of the test in a matcher.");
  }

  private static Finding over(Site site, int count, String what, int limit) {
    return Key.LIMIT_EXCEEDED.at(
        site, "There are " + count + " " + what + ", and the limit is " + limit + ".");
  }
}
