package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Selection;
import dev.chainsmith.runtime.internal.security.SecurityGuards;
import dev.chainsmith.runtime.internal.security.SignedIn;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;

/**
 * Judges the method that Jersey matched, and a member that is a REST runtime which does not tell.
 */
final class RestCheck implements RestCall.Check {
  /** Set on a request whose caller is to be sent to the entry point once Jersey has returned. */
  private static final String LACKS_USER = RestCheck.class.getName() + ".lacksUser";

  private final RequestCheck check;
  private final boolean hasWork;

  RestCheck(RequestCheck check, Router router) {
    this.check = check;
    hasWork =
        (check.hasSecurityChains()
                && Libraries.has("org.glassfish.jersey.servlet.ServletContainer"))
            || router.members().stream()
                .anyMatch(member -> Servlets.isRest(member.filter.getClass()));
  }

  /**
   * An exception would go to the application's exception mappers, so Jersey is told to send a 403.
   */
  @Override
  public boolean admits(HttpServletRequest request, RestCall call) {
    Denial denial = check.judge(request, new Target.Resource(call), call.httpMethod());
    // A preflight is answered without the locator.
    if (denial != null
        && !(call.endsInLocator() && RestCall.isPreflight(call.httpMethod(), request::getHeader))) {
      denial.log();
      if (denial.lacksUser()) {
        request.setAttribute(LACKS_USER, true);
      }
    }
    return denial == null;
  }

  void follow(Dispatch dispatch) {
    if (hasWork) {
      dispatch.watch(
          (index, request, response, step) ->
              around(dispatch.selection(), index, request, response, step));
    }
  }

  private void around(
      Selection selection,
      int index,
      ServletRequest request,
      ServletResponse response,
      FilterChain step)
      throws IOException, ServletException {
    if (!(request instanceof HttpServletRequest in
        && response instanceof HttpServletResponse out)) {
      // A REST runtime takes no such request.
      step.doFilter(request, response);
      return;
    }
    Denial denial =
        index < selection.size && isUnchecked(selection.members[index], in)
            ? check.judge(in, new Target.AnyResource(null))
            : null;
    if (denial != null) {
      denial.answer(out);
    } else if (index > 0
        && check.hasSecurityChains()
        && SecurityGuards.isChain(selection.members[index - 1].filter)) {
      demandUserAfter(step, in, out);
    } else {
      step.doFilter(request, response);
    }
  }

  private static boolean isUnchecked(Member member, HttpServletRequest request) {
    return Servlets.isRest(member.filter.getClass())
        && !RestCall.areCheckedBy(request.getServletContext(), true, member.rule.filterName());
  }

  /** Holds Jersey's 403 back, so that the security chain just outside can still answer. */
  private static void demandUserAfter(
      FilterChain step, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    step.doFilter(
        request,
        new HttpServletResponseWrapper(response) {
          @Override
          public void sendError(int status) throws IOException {
            if (request.getAttribute(LACKS_USER) == null) {
              super.sendError(status);
            }
          }

          @Override
          public void sendError(int status, String message) throws IOException {
            if (request.getAttribute(LACKS_USER) == null) {
              super.sendError(status, message);
            }
          }
        });
    if (request.getAttribute(LACKS_USER) != null) {
      request.removeAttribute(LACKS_USER);
      if (!response.isCommitted()) {
        throw SignedIn.demand();
      }
    }
  }
}
