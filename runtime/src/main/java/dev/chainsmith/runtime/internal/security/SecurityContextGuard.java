package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.FilterChainDecorator;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** Leaves the thread's security context as a dispatch found it, whatever the members did. */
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
      SecurityContext onEntry = holder.getContext();
      Authentication user = onEntry.getAuthentication();
      boolean owned =
          user != null
              || request.getAttribute(OUTER_CHAIN) != null
              || request.getDispatcherType() == DispatcherType.FORWARD
              || request.getDispatcherType() == DispatcherType.INCLUDE;
      try {
        chain.doFilter(request, response);
      } finally {
        if (owned) {
          onEntry.setAuthentication(user);
          holder.setContext(onEntry);
        } else {
          holder.clearContext();
        }
      }
    };
  }
}
