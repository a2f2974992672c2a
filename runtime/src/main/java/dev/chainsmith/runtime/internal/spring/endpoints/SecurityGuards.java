package dev.chainsmith.runtime.internal.spring.endpoints;

import dev.chainsmith.runtime.internal.security.SignedIn;
import dev.chainsmith.runtime.internal.spring.SecurityChains;
import dev.chainsmith.runtime.internal.spring.endpoints.Needs.Need;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;

/** Spring Security's chains as guards. Apart, so that it is loaded only where they are members. */
final class SecurityGuards {
  private final SecurityChains chains;
  private final SignedIn user;

  SecurityGuards(BeanFactory beans) {
    chains = beans.getBean(SecurityChains.BEAN_NAME, SecurityChains.class);
    user = new SignedIn(beans);
  }

  boolean haveRun(Need need, @Nullable Trail trail, HttpServletRequest request) {
    return (trail != null && trail.hasPassed(need.securityChains()))
        || chains.named(need.securityChains()).stream()
            .anyMatch(chain -> chain.runsOutsideTheProxy(request));
  }

  boolean showUser(@Nullable Trail trail) {
    if (!user.holds()) {
      return trail != null && trail.continuesForAUser();
    }
    if (trail != null) {
      trail.sawUser = true;
    }
    return true;
  }
}
