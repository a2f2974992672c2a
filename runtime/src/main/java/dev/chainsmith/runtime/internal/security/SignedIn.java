package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.internal.dispatch.Refusals;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** The compiler cannot see a {@code permitAll()}, so a chain that is a guard must show a user. */
public final class SignedIn {
  private final AuthenticationTrustResolver trust;
  private final Supplier<SecurityContextHolderStrategy> holder;

  /** Spring Security's exception translation sends its caller to the entry point. */
  private static final class Missing extends InsufficientAuthenticationException {
    private static final long serialVersionUID = 1;

    Missing() {
      super("Full authentication is required to access this resource");
    }
  }

  public SignedIn(BeanFactory beans) {
    trust =
        beans
            .getBeanProvider(AuthenticationTrustResolver.class)
            .getIfUnique(AuthenticationTrustResolverImpl::new);
    SecurityContextHolderStrategy bean =
        beans.getBeanProvider(SecurityContextHolderStrategy.class).getIfUnique();
    holder = bean == null ? SecurityContextHolder::getContextHolderStrategy : () -> bean;
  }

  public boolean holds() {
    return trust.isAuthenticated(holder.get().getContext().getAuthentication());
  }

  public static RuntimeException demand() {
    return new Missing();
  }

  public static boolean isDemand(Exception thrown) {
    return Refusals.causeIn(thrown, Missing.class) != null;
  }

  /** A chain may have its exception handling switched off. */
  static boolean answerIfNoEntryPoint(Exception thrown, HttpServletResponse response)
      throws IOException {
    if (!isDemand(thrown) || response.isCommitted()) {
      return false;
    }
    response.sendError(HttpServletResponse.SC_FORBIDDEN);
    return true;
  }
}
