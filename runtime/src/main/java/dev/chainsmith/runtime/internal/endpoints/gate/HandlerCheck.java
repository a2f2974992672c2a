package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsReader;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Mappings;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.web.servlet.HandlerMapping;

/** Judges a request just before its Spring MVC handler runs. */
public record HandlerCheck(RequestCheck check, NeedsReader reader, Excuses excuses) {
  public boolean admits(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    if (check.hasPassedGuards(Trail.of(request)) && reader.needsAtMostGuards(handler)) {
      return true;
    }
    Needs needs = reader.of(handler);
    return check.admits(request, response, needs, () -> isExcused(request, handler, needs));
  }

  private boolean isExcused(HttpServletRequest request, Object handler, Needs needs) {
    if (StaticFiles.areServedBy(handler)) {
      return excuses.coverFile(request) || StaticFiles.hasNone(handler, request);
    }
    if (!(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE)
        instanceof String pattern)) {
      return needs.excusable() && excuses.cover(request);
    }
    return excuses.isErrorPage(handler, pattern)
        || (needs.excusable()
            && excuses.cover(request)
            && excuses.coverAll(
                List.of(request.getMethod()),
                LiveEndpoint.parse(Mappings.servletPrefix(request), pattern)));
  }
}
