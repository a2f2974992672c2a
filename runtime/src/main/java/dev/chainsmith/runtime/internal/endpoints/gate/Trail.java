package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.endpoints.needs.MemberSet;
import dev.chainsmith.runtime.internal.firewall.StrictRequest;
import dev.chainsmith.runtime.internal.routing.Selection;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request's dispatches so far, the latest first. */
final class Trail {
  private static final String ATTRIBUTE = Trail.class.getName();

  final Dispatch dispatch;
  private final @Nullable Trail earlier;

  /** Whether a handler was let run for a signed-in caller, whose async answer may then follow. */
  boolean sawUser;

  /**
   * Whether it left the proxy for a filter that may take it, so that its servlet is not judged yet.
   */
  boolean awaitsServletCheck;

  /** The method with which its servlet was judged. A filter after the proxy may still change it. */
  @Nullable String judgedMethod;

  private boolean hasReachedServlet;

  /** Whether it is for an error page, or for what such a page forwards to or includes. */
  final boolean forErrorPage;

  private Trail(Dispatch dispatch, @Nullable Trail earlier) {
    // MVC sets an error page's attributes for any exception's view, so they do not tell by
    // themselves.
    forErrorPage =
        switch (dispatch.type) {
          case ERROR -> true;
          case REQUEST, ASYNC -> false;
          case FORWARD, INCLUDE ->
              dispatch.nested
                  ? earlier != null && (earlier.forErrorPage || earlier.dispatch.answersRefusal())
                  : StrictRequest.isForErrorPage(dispatch.request);
        };
    this.dispatch = dispatch;
    this.earlier = earlier;
  }

  static Trail extend(Dispatch dispatch) {
    Trail trail = new Trail(dispatch, latestOf(dispatch.request));
    dispatch.trail = trail;
    // A later dispatch may come without our wrapper, as an async one does.
    dispatch.request.setAttribute(ATTRIBUTE, trail);
    return trail;
  }

  /** True only the first time, so that a named dispatch after it is not taken for this one. */
  boolean reachesServlet() {
    boolean isFirst = !hasReachedServlet;
    hasReachedServlet = true;
    return isFirst;
  }

  /** That of the dispatch which made this request, unless something took our wrapper off. */
  static @Nullable Trail of(HttpServletRequest request) {
    Dispatch dispatch = Dispatch.of(request);
    return dispatch != null && dispatch.trail instanceof Trail own ? own : latestOf(request);
  }

  private static @Nullable Trail latestOf(HttpServletRequest request) {
    return request.getAttribute(ATTRIBUTE) instanceof Trail trail ? trail : null;
  }

  /** Whether one of these members has passed the request on. */
  boolean hasPassed(MemberSet members) {
    for (Trail step = this; step != null; step = step.earlier) {
      Dispatch each = step.dispatch;
      if (members.isAmong(each.router, each.selection(), each.passed())) {
        return true;
      }
    }
    return false;
  }

  boolean continuesForAUser() {
    boolean resumed = false;
    for (Trail step = this; step != null; step = step.earlier) {
      if (resumed && step.sawUser) {
        return true;
      }
      resumed |= step.dispatch.type == DispatcherType.ASYNC;
    }
    return false;
  }

  @Override
  public String toString() {
    List<String> steps = new ArrayList<>();
    for (Trail step = this; step != null && steps.size() < 5; step = step.earlier) {
      Selection selection = step.dispatch.selection();
      steps.add(
          0,
          "a %s dispatch in chain %s, past %s"
              .formatted(
                  step.dispatch.type,
                  Text.quote(selection.chainName),
                  selection.names().subList(0, step.dispatch.passed())));
    }
    return String.join(", then ", steps);
  }
}
