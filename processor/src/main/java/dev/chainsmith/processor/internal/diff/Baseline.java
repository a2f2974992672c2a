package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.diff.routes.BadRoutes;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.diff.routes.RoutesSource;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Holds a build's routes against those that the user has accepted. */
public final class Baseline {
  private final Path file;

  public Baseline(Path file) {
    this.file = file;
  }

  /**
   * The errors of a build that has chains.
   *
   * @param written where that build has written its routes
   */
  public List<Finding> check(Routes routes, String written) {
    String copy = "copy " + written + " to " + file;
    if (!Files.exists(file)) {
      return List.of(
          Key.LOST_FILTER
              .at(Site.NOWHERE, "The baseline " + file + " does not exist.")
              .fix("to make one, " + copy + ", and commit it."));
    }
    try {
      return findings(Comparison.ofLosses(RoutesSource.read(file), routes), copy);
    } catch (BadRoutes e) {
      return List.of(
          Key.LOST_FILTER
              .at(Site.NOWHERE, "The baseline cannot be read, so a lost filter would go unseen.")
              .line(e.fault)
              .fix(e.fix + ". To accept this build's routes, " + copy + "."));
    }
  }

  /** The error of an option that names no file. */
  public static Finding unnamed() {
    return Key.LOST_FILTER
        .at(Site.NOWHERE, "The value of -Achainsmith.baseline is no path.")
        .fix("name the accepted routes, as in -Achainsmith.baseline=chains.routes.");
  }

  /** The error of a build that has no chains. */
  public static Finding withoutChains() {
    return Key.LOST_FILTER
        .at(Site.NOWHERE, "There are no chains here, so every filter of the baseline is lost.")
        .fix(
            "bring the annotations back. If this module is meant to have no chains, do not give it"
                + " -Achainsmith.baseline.");
  }

  private List<Finding> findings(Comparison comparison, String copy) {
    // A compiler shows only the first error at one position.
    Map<Site, List<Difference>> bySite = new LinkedHashMap<>();
    for (Difference loss : comparison.differences()) {
      bySite.computeIfAbsent(loss.site(), unused -> new ArrayList<>()).add(loss);
    }
    String accept = "accept it by replacing the baseline with the new routes: " + copy + ".";
    List<Finding> findings = new ArrayList<>();
    bySite.forEach(
        (site, losses) -> findings.add(lost(site, losses).fix("mend the change, or " + accept)));
    if (!comparison.isComplete()) {
      findings.add(
          Key.LIMIT_EXCEEDED
              .at(
                  Site.NOWHERE,
                  "The comparison with the baseline ran out of its budget, so a filter may be lost.")
              .fix(
                  "use fewer wildcards after a * or **. If you need them, or the baseline has them, review the change and "
                      + accept));
    }
    return findings;
  }

  private static Finding lost(Site site, List<Difference> losses) {
    List<String> members =
        losses.stream().flatMap(loss -> loss.members().stream()).distinct().toList();
    Finding finding =
        Key.LOST_FILTER.at(
            site,
            "Requests that run "
                + Prose.list(members, label -> label)
                + " in the baseline "
                + (losses.get(0).doubts().isEmpty() ? "now" : "may now")
                + " reach the application without "
                + (members.size() == 1 ? "it." : "them."));
    for (Difference loss : losses) {
      finding = finding.line((loss.doubts().isEmpty() ? "example: " : "") + loss.sentence() + ".");
    }
    return finding;
  }
}
