package dev.chainsmith.processor.internal.check.warnings;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.NearestName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Warns of a chain that exists only because the name of another was misspelt. */
public final class SimilarChainNames {
  private final Analysis analysis;
  private final ChainLayout layout;

  public SimilarChainNames(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;
    this.layout = layout;
  }

  public void warn() {
    List<Chain> likeliestFirst = new ArrayList<>(layout.chains());
    likeliestFirst.sort(
        Comparator.comparing((Chain chain) -> !chain.name.equals(Membership.DEFAULT_CHAIN))
            .thenComparing(chain -> chain.declaration == null)
            .thenComparing(chain -> -chain.placedMembers.size())
            .thenComparing(chain -> !chain.name.equals(PathPattern.foldCase(chain.name))));
    Map<String, Chain> bySpelling = new HashMap<>();
    for (Chain chain : likeliestFirst) {
      Chain meant = bySpelling.putIfAbsent(spelling(chain), chain);
      if (meant != null) {
        analysis.report(
            Key.SUSPICIOUS_DECLARATION
                .at(
                    chain.site,
                    Text.quote(chain.name)
                        + " is not "
                        + Text.quote(meant.name)
                        + ", so it makes a second chain, and no request gets the members of both.")
                .fix(
                    (chain.declaration != null && meant.declaration != null
                            ? "merge the two into one @Chain named "
                            : "write ")
                        + Text.quote(meant.name)
                        + ", or choose a name that plainly differs."));
      }
    }
  }

  /** Names such as "v1" and "v2" are one edit apart too, so only "default" is matched loosely. */
  private static String spelling(Chain chain) {
    String plain = PathPattern.foldCase(chain.name).replace("-", "").replace("_", "");
    return chain.declaration == null && plain.startsWith("d")
        ? NearestName.among(List.of(Membership.DEFAULT_CHAIN), plain).orElse(plain)
        : plain;
  }
}
