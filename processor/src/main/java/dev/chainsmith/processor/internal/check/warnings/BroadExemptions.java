package dev.chainsmith.processor.internal.check.warnings;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.check.logic.Formulas;
import dev.chainsmith.processor.internal.check.proofs.Requirements;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Warns of patterns that take a member away from more requests than their authors think. */
public final class BroadExemptions {
  /** A suffix below a folder of such a name is taken to mean files, and no handler. */
  private static final Set<String> STATIC_FOLDERS =
      Set.of(
          "assets",
          "css",
          "dist",
          "fonts",
          "icons",
          "images",
          "img",
          "js",
          "resources",
          "scripts",
          "static",
          "styles",
          "webjars");

  private static final String HANDLERS_TOO =
      "A handler whose mapping ends in a variable or a wildcard serves such a path too.";

  /** A request that would get a member of a chain, were it not for some pattern. */
  private record Loss(Chain from, PlacedMember placed, Witness witness) {
    Finding shownIn(Finding finding) {
      return finding.showing(witness).line("It does not get " + placed + ".");
    }
  }

  private final Analysis analysis;
  private final Formulas sets;
  private final ChainLayout layout;
  private final List<Requirements.Leak> leaks;
  private final Set<Site> warned = new HashSet<>();
  private final Set<Chain> tooWide = new HashSet<>();

  /** What has been reported as a leak is not warned of again. */
  public BroadExemptions(Analysis analysis, ChainLayout layout, List<Requirements.Leak> leaks) {
    this.analysis = analysis;
    this.sets = analysis.sets;
    this.layout = layout;
    this.leaks = leaks;
  }

  public void warn() {
    for (Chain chain : layout.chains()) {
      for (PatternUse use : chain.scope.patterns()) {
        if (isBySuffix(use) || (chain.isUnfiltered() && startsAtEveryDepth(use))) {
          ofChainPattern(chain, use);
        } else if (!chain.isUnfiltered()) {
          ofParent(chain, use);
        }
      }
    }
    for (Chain chain : layout.withUnmatched()) {
      for (PatternUse use : chain.scope.excludes()) {
        if (isBySuffix(use)) {
          ofChainExclude(chain, use);
        }
      }
      for (PlacedMember placed : chain.placedMembers) {
        for (PatternUse use : placed.membership.scope().excludes()) {
          if (isBySuffix(use) && !warned.contains(use.site())) {
            ofMemberExclude(chain, placed, use);
          }
        }
      }
    }
  }

  private static boolean startsAtEveryDepth(PatternUse use) {
    List<Segment> segments = use.pattern().segments;
    return segments.size() > 1 && segments.get(0).kind == Segment.Kind.DEEP;
  }

  private static boolean isBySuffix(PatternUse use) {
    List<Segment> segments = use.pattern().segments;
    if (segments.isEmpty()
        || segments.stream()
            .takeWhile(segment -> segment.kind == Segment.Kind.LITERAL)
            .anyMatch(segment -> STATIC_FOLDERS.contains(PathPattern.foldCase(segment.outline)))) {
      return false;
    }
    Segment last = segments.get(segments.size() - 1);
    return last.outline.startsWith("*")
        && (last.outline.contains(".") || last.regex.contains("\\.") || last.regex.contains("[.]"));
  }

  private void ofChainPattern(Chain taker, PatternUse use) {
    Loss loss = takenBy(taker, analysis.paths.of(use, true));
    if (loss == null) {
      return;
    }
    tooWide.add(taker);
    boolean deep =
        use.pattern().segments.stream().anyMatch(segment -> segment.kind == Segment.Kind.DEEP);
    analysis.report(
        loss.shownIn(
                Key.BROAD_EXEMPTION.at(
                    use.site(),
                    (taker.isUnfiltered() ? "Unfiltered chain " : "Chain ")
                        + Text.quote(taker.name)
                        + " takes "
                        + use.text()
                        + (deep ? " at every depth" : "")
                        + ", also from "
                        + loss.from.described()
                        + "."))
            .line(HANDLERS_TOO)
            .fix(
                (taker.isUnfiltered() ? "" : "put " + loss.placed + " in " + taker + " too, or ")
                    + ownFolder("pattern")));
  }

  /** A final star may be empty, and a trailing slash does not matter, so it takes the parent. */
  private void ofParent(Chain taker, PatternUse use) {
    Formula parent = sets.without(analysis.paths.of(use, false), analysis.paths.of(use, true));
    if (parent.equals(sets.never)) {
      return;
    }
    Loss loss = takenBy(taker, sets.without(parent, analysis.paths.included(taker.scope, true)));
    if (loss != null) {
      String text = use.text();
      analysis.report(
          loss.shownIn(
                  Key.BROAD_EXEMPTION.at(
                      use.site(),
                      "With "
                          + text
                          + ", "
                          + taker
                          + " also takes the parent path from "
                          + loss.from.described()
                          + "."))
              .fix(
                  text.endsWith("/*")
                      ? "write "
                          + Text.quote(SuspiciousPatterns.withVariableForFinalStar(text))
                          + ", and list the parent beside that if it is meant."
                      : "exclude the parent to leave it alone, or list it too if it is meant."));
    }
  }

  private @Nullable Loss takenBy(Chain taker, Formula requests) {
    for (Chain from : layout.chains()) {
      Loss loss =
          from.rivals.contains(taker) ? loss(from, sets.and(requests, from.covers), taker) : null;
      if (loss != null) {
        return loss;
      }
    }
    return null;
  }

  private void ofChainExclude(Chain chain, PatternUse use) {
    Formula excluded =
        sets.and(
            analysis.paths.of(use, true),
            analysis.paths.included(chain.scope, false),
            analysis.methods(chain.scope));
    for (Chain to : layout.withUnmatched()) {
      boolean takesThemAnyway = chain.rivals.contains(to) || tooWide.contains(to);
      Loss loss = takesThemAnyway ? null : loss(chain, excluded, to);
      if (loss != null) {
        reportExclude(chain.toString(), use, loss);
        return;
      }
    }
  }

  private void ofMemberExclude(Chain chain, PlacedMember placed, PatternUse use) {
    Scope scope = placed.membership.scope();
    Formula excluded =
        sets.and(
            analysis.paths.of(use, true),
            analysis.paths.requests(
                new Scope(scope.patterns(), List.of(), scope.methods()),
                placed.membership.dispatchers()));
    Witness witness = without(placed, excluded, chain);
    if (witness != null) {
      reportExclude(placed.toString(), use, new Loss(chain, placed, witness));
    }
  }

  private void reportExclude(String owner, PatternUse use, Loss loss) {
    warned.add(use.site());
    analysis.report(
        loss.shownIn(
                Key.BROAD_EXEMPTION.at(
                    use.site(),
                    "The exclude " + use.text() + " of " + owner + " goes by a file's suffix."))
            .line(HANDLERS_TOO)
            .fix(ownFolder("exclude")));
  }

  private static String ownFolder(String attribute) {
    return "serve static files from a folder of their own, and write "
        + attribute
        + " = \"/static/**\".";
  }

  private @Nullable Loss loss(Chain from, Formula requests, Chain to) {
    if (!requests.isPlainlyApartFrom(to.takes)) {
      for (PlacedMember placed : from.placedMembers) {
        Witness witness = without(placed, sets.and(requests, placed.runs), to);
        if (witness != null) {
          return new Loss(from, placed, witness);
        }
      }
    }
    return null;
  }

  /** One of some requests that goes to a chain, and there does not get a member. */
  private @Nullable Witness without(PlacedMember placed, Formula requests, Chain chain) {
    boolean reported =
        leaks.stream()
            .anyMatch(
                leak ->
                    leak.chain().equals(chain)
                        && (chain.isUnfiltered() || leak.filter().selects(placed.member)));
    return reported
        ? null
        : analysis.witness(requests, chain.takes, sets.not(sets.or(chain.runsOf(placed))));
  }
}
