package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;

/** Spring's matchers trust the path that MVC cached for a request, even on its next dispatch. */
final class PathCache {
  private static final String PARSED = ServletRequestPathUtils.PATH_ATTRIBUTE;

  private PathCache() {}

  static void refresh(Dispatch dispatch) {
    HttpServletRequest request = dispatch.request;
    Object parsed = request.getAttribute(PARSED);
    Object lookedUp = request.getAttribute(UrlPathHelper.PATH_ATTRIBUTE);
    if (parsed == null && lookedUp == null) {
      return;
    }
    dispatch.onLeave(
        () -> {
          request.setAttribute(PARSED, parsed);
          request.setAttribute(UrlPathHelper.PATH_ATTRIBUTE, lookedUp);
        });
    request.removeAttribute(UrlPathHelper.PATH_ATTRIBUTE);
    try {
      ServletRequestPathUtils.parseAndCache(request);
    } catch (IllegalArgumentException unreadable) {
      // A matcher then fails on the right path, and does not pass on the wrong one.
      request.removeAttribute(PARSED);
    }
  }
}
