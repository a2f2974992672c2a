package dev.chainsmith.runtime.internal.security;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;

/** Spring Security's chains as guards. Apart, so that it is loaded only where they are members. */
public final class SecurityGuards {
  private final SecurityChains chains;
  private final SignedIn user;

  public SecurityGuards(BeanFactory beans) {
    chains = beans.getBean(SecurityChains.BEAN_NAME, SecurityChains.class);
    user = new SignedIn(beans);
  }

  /** Whether a test has put one of these chains around the request, without the proxy. */
  public boolean runOutsideTheProxy(List<String> names, HttpServletRequest request) {
    return chains.named(names).stream().anyMatch(chain -> chain.runsOutsideTheProxy(request));
  }

  public boolean showUser() {
    return user.holds();
  }

  public static boolean isChain(Filter member) {
    return member instanceof OwnsSecurityContext;
  }
}
