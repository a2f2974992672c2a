package dev.chainsmith.runtime.internal.endpoints.gate;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;

/**
 * Notes the dispatches that {@code OpenRequests} matched, and so kept from the later rules. It
 * judged before the target was chosen, so the request check holds the real target to that.
 */
public final class OpenMarks {
  private static final String ATTRIBUTE = OpenMarks.class.getName();

  /** An application that does not use the matcher pays for no look at the attribute. */
  private volatile boolean areUsed;

  public void set(HttpServletRequest request, boolean isOpen) {
    if (isOpen) {
      if (!areUsed) {
        areUsed = true;
      }
      request.setAttribute(ATTRIBUTE, request.getDispatcherType());
    } else if (request.getDispatcherType() != DispatcherType.REQUEST && isOn(request)) {
      request.removeAttribute(ATTRIBUTE);
    }
  }

  public boolean isOn(HttpServletRequest request) {
    return areUsed && request.getDispatcherType().equals(request.getAttribute(ATTRIBUTE));
  }
}
