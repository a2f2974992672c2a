package dev.chainsmith.runtime.internal.endpoints.report;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.endpoints.needs.PatternOverlap;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Warns of a {@code @RequireFilter} that holds, but for paths on which nothing is served. */
public final class MovedRequirements {
  private MovedRequirements() {}

  public static void warn(
      List<Declarations.Requirement> requirements, List<LiveEndpoint> endpoints) {
    if (endpoints.stream().noneMatch(LiveEndpoint.OfHandler.class::isInstance)) {
      return;
    }
    for (Declarations.Requirement requirement : requirements) {
      List<PathPattern> patterns =
          requirement.entries().stream().map(entry -> PatternEntry.parse(entry).pattern()).toList();
      if (patterns.stream()
          .noneMatch(
              pattern -> endpoints.stream().anyMatch(endpoint -> covers(pattern, endpoint)))) {
        Log.LOGGER.log(
            Level.WARNING,
            Text.escape(
                "The @RequireFilter of %s on %s covers no handler, so its paths have probably moved. Fix: correct its pattern, which includes the servlet's path, and that of the filter."
                    .formatted(requirement.label(), requirement.entries())));
      }
    }
  }

  private static boolean covers(PathPattern pattern, LiveEndpoint endpoint) {
    if (endpoint instanceof LiveEndpoint.OfServlet servlet && servlet.runsOthers()) {
      return false;
    }
    if (PatternOverlap.shared(pattern.segments, endpoint.pattern().segments).isEmpty()) {
      return false;
    }
    if (!(endpoint instanceof LiveEndpoint.OfHandler mapped
        && mapped.handler() instanceof ResourceHttpRequestHandler files)) {
      return true;
    }
    // Boot maps its files to every path, so they count only where some are.
    String folder = fixedPart(pattern);
    String mount = fixedPart(endpoint.pattern());
    return !folder.startsWith(mount)
        || StaticFiles.hasAnyAt(files, folder.substring(mount.length()));
  }

  private static String fixedPart(PathPattern pattern) {
    return pattern.segments.stream()
        .takeWhile(segment -> segment.kind == Segment.Kind.LITERAL)
        .map(segment -> "/" + segment.outline)
        .collect(Collectors.joining());
  }
}
