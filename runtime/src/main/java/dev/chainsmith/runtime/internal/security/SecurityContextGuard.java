package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** Sees that a thread which entered the proxy with no user leaves it with none. */
public final class SecurityContextGuard implements Consumer<Dispatch> {
  /** Set while Spring Security's proxy runs, which clears the global strategy when it ends. */
  static final String OUTER_CHAIN = "org.springframework.security.web.FilterChainProxy.APPLIED";

  /** Set while one of the filters runs that clear the strategy bean. */
  private static final List<String> OUTER_FILTERS =
      List.of(
          "org.springframework.security.web.context.SecurityContextHolderFilter.APPLIED",
          "__spring_security_scpf_applied");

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
        guard(dispatch, strategy, dispatch.nested || isClearedOutside(dispatch.request));
      }
    }
  }

  /** Spring Security's filters take the bean only if there is just one. */
  private boolean isClearedOutside(HttpServletRequest request) {
    return strategyBeans.length == 1
        && OUTER_FILTERS.stream().anyMatch(name -> request.getAttribute(name) != null);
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
