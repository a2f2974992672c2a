package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.FilterChainDecorator;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.dispatch.Plugs;
import jakarta.servlet.FilterChain;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

  public static void addTo(FilterChainProxy.Builder proxy, BeanFactory beans) {
    SecurityContextGuard guard =
        new SecurityContextGuard(
            beans.getBeanProvider(SecurityContextHolderStrategy.class).getIfUnique());
    Plugs plugs = new Plugs();
    plugs.onEntry.add(
        dispatch -> {
          if (!dispatch.nested) {
            dispatch.onLeave(guard.enter(dispatch.request));
          }
        });
    proxy.decorator(plugs).decorator(guard);
  }

  private Runnable enter(HttpServletRequest request) {
    SecurityContextHolderStrategy global = SecurityContextHolder.getContextHolderStrategy();
    List<SecurityContextHolderStrategy> unowned =
        Stream.of(global, Objects.requireNonNullElse(strategyBean, global))
            .filter(
                holder ->
                    request.getAttribute(OUTER_CHAIN) == null
                        && holder.getContext().getAuthentication() == null)
            .toList();
    return () -> unowned.forEach(SecurityContextHolderStrategy::clearContext);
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
      try {
        chain.doFilter(request, response);
      } finally {
        holder.setDeferredContext(onEntry);
      }
    };
  }
}
