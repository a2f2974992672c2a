package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.FilterChainDecorator;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Puts back the security context that a dispatch found on its thread. It never writes to that
 * object, which the session may share: that would undo a sign-in or a sign-out.
 */
public final class SecurityContextGuard implements FilterChainDecorator {
  private static final String OUTER_CHAIN =
      "org.springframework.security.web.FilterChainProxy.APPLIED";

  private final @Nullable SecurityContextHolderStrategy strategyBean;

  private SecurityContextGuard(@Nullable SecurityContextHolderStrategy strategyBean) {
    this.strategyBean = strategyBean;
  }

  public static FilterChainDecorator of(BeanFactory beans) {
    return new SecurityContextGuard(
        beans.getBeanProvider(SecurityContextHolderStrategy.class).getIfUnique());
  }

  @Override
  public FilterChain decorateChain(String chainName, FilterChain chain) {
    SecurityContextHolderStrategy global = SecurityContextHolder.getContextHolderStrategy();
    // A member uses the application's strategy only if it was given it.
    return guard(
        global,
        strategyBean == null || strategyBean.equals(global) ? chain : guard(strategyBean, chain));
  }

  private static FilterChain guard(SecurityContextHolderStrategy holder, FilterChain chain) {
    return (request, response) -> {
      // Deferred, so that an outer chain need not read the session for our sake.
      Supplier<SecurityContext> onEntry = holder.getDeferredContext();
      boolean owned =
          request.getAttribute(OUTER_CHAIN) != null
              || request.getDispatcherType() == DispatcherType.FORWARD
              || request.getDispatcherType() == DispatcherType.INCLUDE
              || onEntry.get().getAuthentication() != null;
      try {
        chain.doFilter(request, response);
      } finally {
        if (owned) {
          holder.setDeferredContext(onEntry);
        } else {
          holder.clearContext();
        }
      }
    };
  }
}
