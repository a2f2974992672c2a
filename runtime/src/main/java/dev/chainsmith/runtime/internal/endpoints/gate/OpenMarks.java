package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Notes the dispatches that {@code OpenRequests} matched, and so kept from the later rules. It
 * judged before the target was chosen, so the request check holds the real target to that.
 *
 * <p>Spring Security may run ahead of the proxy or after it, so a mark goes by its kind of
 * dispatch.
 */
public final class OpenMarks {
  private final Map<DispatcherType, String> attributes = new EnumMap<>(DispatcherType.class);

  /** An application that does not use the matcher pays for no look at an attribute. */
  private volatile boolean areUsed;

  private enum Mark {
    ON_ITS_WAY,
    AT_ITS_SERVLET
  }

  public OpenMarks() {
    for (DispatcherType type : DispatcherType.values()) {
      attributes.put(type, OpenMarks.class.getName() + "." + type);
    }
  }

  public void set(HttpServletRequest request, boolean isOpen) {
    if (isOpen) {
      if (!areUsed) {
        areUsed = true;
      }
      request.setAttribute(attributeOf(request), Mark.ON_ITS_WAY);
    } else if (request.getDispatcherType() != DispatcherType.REQUEST && isOn(request)) {
      request.removeAttribute(attributeOf(request));
    }
  }

  boolean isOn(HttpServletRequest request) {
    return markOf(request) != null;
  }

  void reachServlet(HttpServletRequest request) {
    if (isOn(request)) {
      request.setAttribute(attributeOf(request), Mark.AT_ITS_SERVLET);
    }
  }

  /** For a dispatch other than a client's request, whose mark must not outlast it. */
  void follow(Dispatch dispatch) {
    HttpServletRequest request = dispatch.request;
    String attribute = attributeOf(request);
    // A mark that has been to a servlet is that of a dispatch around this one.
    if (markOf(request) == Mark.AT_ITS_SERVLET) {
      request.removeAttribute(attribute);
    }
    dispatch.onLeave(
        () -> {
          if (areUsed) {
            request.removeAttribute(attribute);
          }
        });
  }

  private @Nullable Mark markOf(HttpServletRequest request) {
    return areUsed && request.getAttribute(attributeOf(request)) instanceof Mark mark ? mark : null;
  }

  private String attributeOf(HttpServletRequest request) {
    return Objects.requireNonNull(attributes.get(request.getDispatcherType()));
  }
}
