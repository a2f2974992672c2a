package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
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
  private static final Mark OPEN = new OnItsWay(true);

  private final Map<DispatcherType, String> attributes = new EnumMap<>(DispatcherType.class);

  /** An application that does not use the matcher pays for no look at an attribute. */
  private volatile boolean areUsed;

  /** What holds for the innermost dispatch of one kind. */
  private sealed interface Mark {
    boolean isOpen();
  }

  /**
   * An answer for a dispatch that may not have reached the proxy yet, on top of an earlier mark.
   */
  private record Answered(boolean isOpen, @Nullable Mark earlier) implements Mark {}

  private record OnItsWay(boolean isOpen) implements Mark {}

  private record AtItsServlet(boolean isOpen) implements Mark {}

  interface ServletWork {
    void run() throws IOException, ServletException;
  }

  public OpenMarks() {
    for (DispatcherType type : DispatcherType.values()) {
      attributes.put(type, OpenMarks.class.getName() + "." + type);
    }
  }

  public void startUsing() {
    areUsed = true;
  }

  public boolean areUsed() {
    return areUsed;
  }

  public void set(HttpServletRequest request, boolean isOpen) {
    if (request.getDispatcherType() == DispatcherType.REQUEST) {
      // No other dispatch of this kind lies around it.
      if (isOpen) {
        put(request, OPEN);
      }
    } else if (isOpen) {
      Mark mark = markOf(request);
      put(request, mark instanceof OnItsWay ? OPEN : new Answered(true, mark));
    } else if (isOn(request)) {
      put(request, new Answered(false, markOf(request)));
    }
  }

  boolean isOn(HttpServletRequest request) {
    Mark mark = markOf(request);
    return mark != null && mark.isOpen();
  }

  /** Runs the servlet of a later dispatch, which may be a named one in the middle of another. */
  void runServlet(HttpServletRequest request, ServletWork servlet)
      throws IOException, ServletException {
    if (!areUsed) {
      servlet.run();
      return;
    }
    Mark before = markOf(request);
    boolean isOpen = isOn(request);
    put(request, new AtItsServlet(isOpen));
    try {
      servlet.run();
    } finally {
      if (!isOpen) {
        put(request, before);
      }
    }
  }

  /**
   * A later dispatch has a mark of its own while it runs, and then gives back that of the dispatch
   * around it. It inherits a mark that has not been to a servlet, which may have been meant for it.
   */
  void follow(Dispatch dispatch) {
    if (!areUsed || dispatch.type == DispatcherType.REQUEST) {
      return;
    }
    HttpServletRequest request = dispatch.request;
    String attribute = attributeOf(request);
    Mark found = markOf(request);
    Mark around = found instanceof Answered own ? own.earlier : found;
    put(request, new OnItsWay(isOn(request) && !(found instanceof AtItsServlet)));
    dispatch.onLeave(() -> request.setAttribute(attribute, around));
  }

  private void put(HttpServletRequest request, @Nullable Mark mark) {
    request.setAttribute(attributeOf(request), mark);
  }

  private @Nullable Mark markOf(HttpServletRequest request) {
    return areUsed && request.getAttribute(attributeOf(request)) instanceof Mark mark ? mark : null;
  }

  private String attributeOf(HttpServletRequest request) {
    return Objects.requireNonNull(attributes.get(request.getDispatcherType()));
  }
}
