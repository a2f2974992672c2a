package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.internal.endpoints.gate.Trail;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs.Need;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;

/** Spring Security's chains as guards. Apart, so that it is loaded only where they are members. */
public final class SecurityGuards {
  private final SecurityChains chains;
  private final SignedIn user;

  public SecurityGuards(BeanFactory beans) {
    chains = beans.getBean(SecurityChains.BEAN_NAME, SecurityChains.class);
    user = new SignedIn(beans);
  }

  public boolean haveRun(Need need, @Nullable Trail trail, HttpServletRequest request) {
    return (trail != null && trail.hasPassed(need.securityChains()))
        || chains.named(need.securityChains()).stream()
            .anyMatch(chain -> chain.runsOutsideTheProxy(request));
  }

  public boolean showUser(@Nullable Trail trail) {
    if (!user.holds()) {
      return trail != null && trail.continuesForAUser();
    }
    if (trail != null) {
      trail.sawUser = true;
    }
    return true;
  }
}
