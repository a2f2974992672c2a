package dev.chainsmith.runtime.internal.spring.mvc;

import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.dispatch.Refusals;
import dev.chainsmith.runtime.internal.security.SignedIn;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Lets a refusal out of Spring MVC, where a catch-all {@code @ExceptionHandler} would make it a
 * 500. A handler that names our exception still gets it.
 */
public final class RefusalResolver implements HandlerExceptionResolver, PriorityOrdered {
  private final boolean hasSecurityChains;
  private final Supplier<Boolean> hasAdvice;

  RefusalResolver(ApplicationContext context, boolean hasSecurityChains) {
    this.hasSecurityChains = hasSecurityChains;
    hasAdvice =
        SingletonSupplier.of(
            () ->
                ControllerAdviceBean.findAnnotatedBeans(context).stream()
                    .anyMatch(advice -> namesRefusals(advice.getBeanType())));
  }

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception thrown) {
    if (hasSecurityChains && SignedIn.isDemand(thrown)) {
      throw SignedIn.demand();
    }
    RequestRejectedException refusal = Refusals.causeIn(thrown, RequestRejectedException.class);
    if (refusal == null
        || Dispatch.of(request) == null
        || hasAdvice.get()
        || (handler instanceof HandlerMethod method && namesRefusals(method.getBeanType()))) {
      return null;
    }
    throw refusal;
  }

  private static boolean namesRefusals(@Nullable Class<?> type) {
    if (type == null) {
      return false;
    }
    ExceptionHandlerMethodResolver methods = new ExceptionHandlerMethodResolver(type);
    return !Objects.equals(
        methods.resolveMethodByExceptionType(RequestRejectedException.class),
        methods.resolveMethodByExceptionType(RuntimeException.class));
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }
}
