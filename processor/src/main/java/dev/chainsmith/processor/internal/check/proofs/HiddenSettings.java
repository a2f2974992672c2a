package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.analysis.Analysis;
import dev.chainsmith.processor.internal.check.analysis.Chain;
import dev.chainsmith.processor.internal.check.analysis.ChainLayout;
import dev.chainsmith.processor.internal.check.analysis.PlacedMember;
import dev.chainsmith.processor.internal.check.endpoints.Candidate;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Scope;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Spring's settings that the build cannot see, and under which a handler that seems open is not.
 */
final class HiddenSettings {
  private static final String USUAL_PREFIX = "/api";

  private final Analysis analysis;
  private final ChainLayout layout;

  HiddenSettings(Analysis analysis, ChainLayout layout) {
    this.analysis = analysis;
    this.layout = layout;
  }

  /** What to do if the handler has a prefix, provided that some prefix would guard the request. */
  List<String> prefix(Candidate candidate, Need need, Request request) {
    String mount = candidate.mapping().mount();
    if (candidate.endpoint().framework() != Framework.SPRING_MVC
        || !request.path().startsWith(mount + "/")) {
      return List.of();
    }
    String below = request.path().substring(mount.length());
    for (Chain chain : layout.withUnmatched()) {
      for (PlacedMember placed : chain.placedMembers) {
        if (!need.isMetBy(placed.member)) {
          continue;
        }
        for (String prefix : prefixesOf(chain, placed, mount)) {
          Request moved = new Request(request.method(), mount + prefix + below, Dispatch.REQUEST);
          if (!firstSegment(prefix).equals(firstSegment(below))
              && analysis.solver.mayContain(analysis.sets.and(chain.takes, placed.runs), moved)) {
            return List.of(
                "If addPathPrefix gives a handler a prefix, say so on its class, as in @MountedAt("
                    + Text.quote(prefix)
                    + ").",
                "Give spring.mvc.servlet.path as mountedAt in @ChainConfig.");
          }
        }
      }
    }
    return List.of();
  }

  /** The literal starts of the patterns on which a member runs, below the servlet's own prefix. */
  private static Set<String> prefixesOf(Chain chain, PlacedMember placed, String mount) {
    Scope own = placed.membership.scope();
    Set<String> prefixes = new LinkedHashSet<>();
    for (PatternUse use : (own.patterns().isEmpty() ? chain.scope : own).patterns()) {
      String start = "";
      for (Segment segment : use.pattern().segments) {
        if (segment.kind != Segment.Kind.LITERAL) {
          break;
        }
        start += "/" + segment.outline;
        if (start.startsWith(mount + "/")) {
          prefixes.add(start.substring(mount.length()));
        }
      }
    }
    prefixes.add(USUAL_PREFIX);
    return prefixes;
  }

  private static String firstSegment(String path) {
    int end = path.indexOf('/', 1);
    return end < 0 ? path : path.substring(0, end);
  }

  /** What to do if a variable in the handler's path holds its API version. */
  static Optional<String> version(Candidate candidate) {
    return candidate
        .endpoint()
        .version()
        .filter(unused -> candidate.mapping().text().contains("{"))
        .map(
            version ->
                candidate.endpoint()
                    + " is for API version "
                    + version
                    + ", but the build cannot see where a request names its version, so it tries"
                    + " every value of a path variable. If the version is in the path, write it"
                    + " into the mapping in place of its variable, or guard all versions.");
  }
}
