package dev.chainsmith.runtime.internal.endpoints.gate;

import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs.Need;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.needs.OpeningAdvice;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.security.SecurityGuards;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The last line of defence: what a target needs must have passed this request on. */
public final class RequestCheck {
  /** How a request stands with one need. */
  private enum Standing {
    MET,
    NOT_RUN,
    /** A chain of Spring Security's ran, and let in a caller who is not signed in. */
    NO_USER
  }

  final NeedsTable table;
  final OpenMarks openMarks;

  private final Predicate<HttpServletRequest> isKeptOut;
  private final @Nullable SecurityGuards security;
  private final boolean isTest;

  /** Those kept out are the requests that the application has asked to run without filters. */
  public RequestCheck(
      NeedsTable table,
      Predicate<HttpServletRequest> isKeptOut,
      @Nullable SecurityGuards security,
      boolean isTest,
      OpenMarks openMarks) {
    this.openMarks = openMarks;
    this.isTest = isTest;
    this.table = table;
    this.isKeptOut = isKeptOut;
    this.security = security;
  }

  boolean hasSecurityChains() {
    return security != null;
  }

  /** The common case, in which most endpoints need nothing more. */
  boolean hasPassedGuards(@Nullable Trail trail, HttpServletRequest request) {
    Need guard = table.guard;
    return (guard == null || (trail != null && standing(guard, trail, request) == Standing.MET))
        && !openMarks.isOn(request);
  }

  /** Null if the request may go on. */
  @Nullable Denial judge(HttpServletRequest request, Target target) {
    return judge(request, target, request.getMethod());
  }

  @Nullable Denial judge(HttpServletRequest request, Target target, String method) {
    Trail trail = Trail.of(request);
    boolean isForErrorPage =
        request.getDispatcherType() == DispatcherType.ERROR
            || (trail != null && trail.forErrorPage);
    if (isForErrorPage || isKeptOut.test(request)) {
      return null;
    }
    String path = RequestPath.of(request, PathRule.ALL).decoded;
    Needs needs = table.of(target, method, path);
    String chain = trail == null ? "" : trail.dispatch.chainName();
    for (Need need : needs.all()) {
      Standing standing = standing(need, trail, request);
      if (standing != Standing.MET
          && !(need.isGuard() && table.excuses.excuse(target, needs, method, path, chain))) {
        return Denial.unmet(
            request,
            needs,
            need,
            standing == Standing.NO_USER,
            trail,
            OpeningAdvice.advice(needs, OpeningAdvice.entry(target, method, path)));
      }
    }
    boolean skippedTheRules =
        (needs.isClosed() || !needs.all().isEmpty())
            && openMarks.isOn(request)
            && !table.isDeclaredOpen(target, method, path);
    return skippedTheRules ? Denial.takenForOpen(request, needs) : null;
  }

  private Standing standing(Need need, @Nullable Trail trail, HttpServletRequest request) {
    if (trail != null && trail.hasPassed(need.filters())) {
      return Standing.MET;
    }
    if (security == null
        || !((trail != null && trail.hasPassed(need.securityChains()))
            || security.runOutsideTheProxy(need.securityChains().names(), request))) {
      // A MockMvc that was built by hand has only the filters that its test gave it.
      return trail == null && isTest ? Standing.MET : Standing.NOT_RUN;
    }
    if (!need.asksForUser()) {
      return Standing.MET;
    }
    if (security.showUser()) {
      if (trail != null) {
        trail.sawUser = true;
      }
      return Standing.MET;
    }
    return trail != null && trail.continuesForAUser() ? Standing.MET : Standing.NO_USER;
  }
}
