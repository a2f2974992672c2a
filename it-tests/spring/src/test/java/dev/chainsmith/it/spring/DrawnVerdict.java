package dev.chainsmith.it.spring;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.authorization.SingleResultAuthorizationManager;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.web.access.expression.DefaultHttpSecurityExpressionHandler;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/** A random verdict, which can be spelt in the DSL, as managers, or in SpEL. */
record DrawnVerdict(Op op, String role, List<DrawnVerdict> parts) {
  static final List<String> ROLES = List.of("A", "B", "C", "ANONYMOUS");

  /** The table names it by this class. */
  private static final AuthorizationManager<RequestAuthorizationContext> FLAGGED =
      (caller, context) ->
          new AuthorizationDecision(context.getRequest().getHeader("X-Flag") != null);

  enum Op {
    PERMIT,
    DENY,
    SIGNED_IN,
    FULLY,
    REMEMBERED,
    ANONYMOUS,
    SCOPE,
    CUSTOM,
    ROLE,
    NOT,
    ALL,
    ANY
  }

  static DrawnVerdict draw(Random random, int depth) {
    Op[] ops = Op.values();
    Op op =
        random.nextInt(4) == 0
            ? Op.ROLE
            : ops[random.nextInt(depth == 0 ? List.of(ops).indexOf(Op.NOT) : ops.length)];
    int count = op == Op.NOT ? 1 : op == Op.ALL || op == Op.ANY ? 2 + random.nextInt(2) : 0;
    return new DrawnVerdict(
        op,
        ROLES.get(random.nextInt(10) % 4),
        Stream.generate(() -> draw(random, depth - 1)).limit(count).toList());
  }

  String expression(String prefix, boolean respelt) {
    Stream<String> inner = parts.stream().map(part -> part.expression(prefix, respelt));
    String text =
        switch (op) {
          case PERMIT -> respelt ? "true" : "permitAll";
          case DENY -> respelt ? "denyAll" : "denyAll()";
          case SIGNED_IN -> respelt ? "!isAnonymous()" : "isAuthenticated()";
          case FULLY -> respelt ? "fullyAuthenticated" : "isFullyAuthenticated()";
          case REMEMBERED -> "isRememberMe()";
          case ANONYMOUS -> respelt ? "anonymous" : "isAnonymous()";
          case SCOPE -> "hasAuthority('SCOPE_read')";
          case CUSTOM -> respelt ? "@flag.isSet( )" : "@flag.isSet()";
          case ROLE ->
              respelt ? "hasAnyAuthority('" + prefix + role + "')" : "hasRole('" + role + "')";
          case NOT -> "!" + inner.findFirst().orElseThrow();
          case ALL ->
              respelt
                  ? inner.collect(Collectors.joining(" or !", "!(!", ")"))
                  : inner.collect(Collectors.joining(" and "));
          case ANY -> inner.collect(Collectors.joining(respelt ? " || " : " or "));
        };
    return "(" + text + ")";
  }

  private boolean hasCustom() {
    return op == Op.CUSTOM || parts.stream().anyMatch(DrawnVerdict::hasCustom);
  }

  @SuppressWarnings("deprecation") // The setters are the one way that both versions have.
  void applyTo(
      AuthorizeHttpRequestsConfigurer<?>.AuthorizedUrl url,
      ApplicationContext context,
      String prefix,
      boolean respelt) {
    RoleHierarchy hierarchy =
        context.getBeanProvider(RoleHierarchy.class).getIfAvailable(NullRoleHierarchy::new);
    if (respelt && !hasCustom()) {
      DefaultHttpSecurityExpressionHandler handler = new DefaultHttpSecurityExpressionHandler();
      handler.setRoleHierarchy(hierarchy);
      handler.setDefaultRolePrefix(prefix);
      WebExpressionAuthorizationManager manager =
          new WebExpressionAuthorizationManager(expression(prefix, parts.size() % 2 == 1));
      manager.setExpressionHandler(handler);
      url.access(manager);
      return;
    }
    switch (op) {
      case PERMIT -> url.permitAll();
      case DENY -> url.denyAll();
      case SIGNED_IN -> url.authenticated();
      case FULLY -> url.fullyAuthenticated();
      case REMEMBERED -> url.rememberMe();
      case ANONYMOUS -> url.anonymous();
      case ROLE -> url.hasRole(role);
      default -> url.access(manager(prefix, hierarchy));
    }
  }

  private AuthorizationManager<RequestAuthorizationContext> manager(
      String prefix, RoleHierarchy hierarchy) {
    @SuppressWarnings("unchecked")
    AuthorizationManager<RequestAuthorizationContext>[] inner =
        (AuthorizationManager<RequestAuthorizationContext>[])
            parts.stream()
                .map(part -> part.manager(prefix, hierarchy))
                .toArray(AuthorizationManager<?>[]::new);
    return switch (op) {
      case PERMIT -> SingleResultAuthorizationManager.permitAll();
      case DENY -> SingleResultAuthorizationManager.denyAll();
      case SIGNED_IN -> AuthenticatedAuthorizationManager.authenticated();
      case FULLY -> AuthenticatedAuthorizationManager.fullyAuthenticated();
      case REMEMBERED -> AuthenticatedAuthorizationManager.rememberMe();
      case ANONYMOUS -> AuthenticatedAuthorizationManager.anonymous();
      case CUSTOM -> FLAGGED;
      case NOT -> AuthorizationManagers.not(inner[0]);
      case ALL -> AuthorizationManagers.allOf(inner);
      case ANY -> AuthorizationManagers.anyOf(inner);
      case SCOPE, ROLE -> {
        AuthorityAuthorizationManager<RequestAuthorizationContext> manager =
            AuthorityAuthorizationManager.hasAuthority(
                op == Op.SCOPE ? "SCOPE_read" : prefix + role);
        manager.setRoleHierarchy(hierarchy);
        yield manager;
      }
    };
  }

  @Override
  public String toString() {
    return expression("", false);
  }
}
