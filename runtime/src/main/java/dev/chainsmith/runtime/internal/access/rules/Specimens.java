package dev.chainsmith.runtime.internal.access.rules;

import jakarta.servlet.DispatcherType;
import java.util.function.BiConsumer;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.authorization.SingleResultAuthorizationManager;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.DispatcherTypeRequestMatcher;
import org.springframework.security.web.util.matcher.NegatedRequestMatcher;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatchers;

/** Tries the readers on objects whose meaning is known, since they depend on private fields. */
final class Specimens {
  private Specimens() {}

  /** Throws if this version of Spring Security is not read rightly. */
  static void check(PathSettings site) {
    try {
      checkManagers(new Managers(new Unknowns()));
      checkMatchers(new Matchers(site, new Unknowns()));
    } catch (LinkageError | ClassCastException e) {
      throw Fields.unreadable(e.toString());
    }
  }

  private static void checkManagers(Managers managers) {
    AuthorityAuthorizationManager<Object> role = AuthorityAuthorizationManager.hasRole("B");
    role.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy("ROLE_A > ROLE_B"));
    AuthorizationManager<Object> full = AuthenticatedAuthorizationManager.fullyAuthenticated();
    BiConsumer<Object, String> check =
        (manager, meaning) -> expect(managers.read(manager).when(), meaning);
    check.accept(SingleResultAuthorizationManager.permitAll(), "anyone");
    check.accept(SingleResultAuthorizationManager.denyAll(), "nobody");
    check.accept(AuthenticatedAuthorizationManager.authenticated(), "signed in");
    check.accept(AuthenticatedAuthorizationManager.rememberMe(), "remembered");
    check.accept(AuthenticatedAuthorizationManager.anonymous(), "anonymous");
    check.accept(AuthorizationManagers.allOf(full, role), "fully signed in and (ROLE_A or ROLE_B)");
    check.accept(
        AuthorizationManagers.anyOf(AuthorizationManagers.not(full), role),
        "not fully signed in or ROLE_A or ROLE_B");
    check.accept(
        new WebExpressionAuthorizationManager("hasRole('A') and !isRememberMe()"),
        "not remembered and ROLE_A");
  }

  private static void checkMatchers(Matchers matchers) {
    RequestMatcher path = PathPatternRequestMatcher.withDefaults().matcher(HttpMethod.PUT, "/a/**");
    RequestMatcher regex = RegexRequestMatcher.regexMatcher("/b.*");
    BiConsumer<Object, String> check =
        (matcher, meaning) -> expect(matchers.read(matcher).text(), meaning);
    check.accept(
        RequestMatchers.anyOf(path, RequestMatchers.not(regex)), "(PUT /a/** or not regex /b.*)");
    check.accept(
        RequestMatchers.allOf(
            new NegatedRequestMatcher(path),
            new DispatcherTypeRequestMatcher(DispatcherType.ERROR)),
        "(not PUT /a/** and no request)");
  }

  private static void expect(Object read, String meaning) {
    if (!read.toString().equals(meaning)) {
      throw Fields.unreadable("\"" + meaning + "\" was read as \"" + read + "\"");
    }
  }
}
