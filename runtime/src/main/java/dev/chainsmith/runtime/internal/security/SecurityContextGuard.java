package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import java.util.function.Consumer;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** Sees that a thread which entered the proxy with no user leaves it with none. */
public final class SecurityContextGuard implements Consumer<Dispatch> {
  /** Set while Spring Security's proxy runs, which clears the thread when it ends. */
  static final String OUTER_CHAIN = "org.springframework.security.web.FilterChainProxy.APPLIED";

  private final SecurityContextHolderStrategy[] strategyBeans;

  public SecurityContextGuard(BeanFactory beans) {
    strategyBeans =
        beans.getBeanProvider(SecurityContextHolderStrategy.class).stream()
            .toArray(SecurityContextHolderStrategy[]::new);
  }

  @Override
  public void accept(Dispatch dispatch) {
    boolean enclosed = dispatch.nested || dispatch.request.getAttribute(OUTER_CHAIN) != null;
    SecurityContextHolderStrategy global = SecurityContextHolder.getContextHolderStrategy();
    guard(dispatch, global, enclosed);
    // A member uses the application's strategy only if it was given it.
    for (SecurityContextHolderStrategy strategy : strategyBeans) {
      if (!strategy.equals(global)) {
        guard(dispatch, strategy, enclosed);
      }
    }
  }

  private static void guard(
      Dispatch dispatch, SecurityContextHolderStrategy holder, boolean enclosed) {
    if (enclosed || holder.getContext().getAuthentication() != null) {
      BorrowedContext context = new BorrowedContext(dispatch, holder);
      dispatch.watch(context);
      dispatch.onLeave(context::giveBack);
    } else {
      dispatch.onLeave(holder::clearContext);
    }
  }
}
