package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Verdict;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.core.GrantedAuthority;

/** The questions about a caller that go through a role hierarchy or a trust resolver. */
final class Callers {
  private Callers() {}

  static Verdict anyOf(Collection<?> authorities, @Nullable Object hierarchy) {
    return Verdict.onToken(
        Condition.anyOf(authorities.stream().map(name -> has((String) name, hierarchy)).toList()));
  }

  static Verdict allOf(Collection<?> authorities, @Nullable Object hierarchy) {
    return Verdict.onToken(
        Condition.allOf(authorities.stream().map(name -> has((String) name, hierarchy)).toList()));
  }

  private static Condition has(String authority, @Nullable Object hierarchy) {
    if (hierarchy == null
        || Fields.kind(hierarchy).equals("access.hierarchicalroles.NullRoleHierarchy")) {
      return Condition.authority(authority);
    }
    if (!Fields.kind(hierarchy).equals("access.hierarchicalroles.RoleHierarchyImpl")) {
      return Condition.custom(authority + " by " + Unknowns.nameOf(hierarchy.getClass()));
    }
    List<Condition> holders = new ArrayList<>(List.of(Condition.authority(authority)));
    if (Fields.orNull(hierarchy, "rolesReachableInOneOrMoreStepsMap")
        instanceof Map<?, ?> reachable) {
      reachable.forEach(
          (role, below) -> {
            if (((Collection<?>) below)
                .stream()
                    .anyMatch(each -> authority.equals(((GrantedAuthority) each).getAuthority()))) {
              holders.add(Condition.authority((String) role));
            }
          });
    }
    return Condition.anyOf(holders);
  }

  static Verdict signedIn(Condition how, Object trustResolver) {
    boolean stock =
        Fields.kind(trustResolver).equals("authentication.AuthenticationTrustResolverImpl")
            && Fields.get(trustResolver, "anonymousClass")
                .equals(AnonymousAuthenticationToken.class)
            && Fields.get(trustResolver, "rememberMeClass")
                .equals(RememberMeAuthenticationToken.class);
    return Verdict.onToken(
        stock ? how : Condition.custom(how + " by " + Unknowns.nameOf(trustResolver.getClass())));
  }
}
