package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.servlet.HandlerMapping;

/** Judges a request just before its Spring MVC handler runs. */
public record HandlerCheck(RequestCheck check) {
  public boolean admits(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException, ServletException {
    if (check.hasPassedGuards(Trail.of(request), request)
        && check.table.needsAtMostGuards(HandlerKind.typeOf(handler))
        && HandlerKind.servletInside(handler) == null) {
      return true;
    }
    String pattern =
        request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) instanceof String text
                && !isGraphQls(handler)
            ? text
            : null;
    Denial denial =
        check.judge(request, new Target.Handler(handler, Servlets.prefixOf(request), pattern));
    if (denial == null) {
      return true;
    }
    if (StaticFiles.seemsToHaveNone(handler, request)) {
      StaticFiles.answerMissing(handler, request, response);
    } else {
      denial.answer(response);
    }
    return false;
  }

  /**
   * Each of its routes has one literal path, but a route that fails leaves that in the pattern too.
   */
  private static boolean isGraphQls(Object handler) {
    String name = handler.getClass().getName();
    return name.startsWith("org.springframework.") && name.contains(".graphql.");
  }
}
