package dev.chainsmith.runtime.internal.spring.mvc;

import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.dispatch.Refusals;
import dev.chainsmith.runtime.internal.security.SignedIn;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.annotation.ResponseStatusExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.support.DefaultHandlerExceptionResolver;

/**
 * Lets a refusal out of Spring MVC, where a catch-all {@code @ExceptionHandler} would make it a
 * 500. A handler that names our exception still gets it. Every dispatcher that sees our beans finds
 * it, so it looks at the context of the one that asks.
 */
public final class RefusalResolver implements HandlerExceptionResolver, PriorityOrdered {
  public static final String BEAN_NAME = "chainsmithRefusalResolver";

  /**
   * What one dispatcher's context has.
   *
   * @param defaults those that the dispatcher would have made, had it not found this resolver
   */
  private record Surroundings(
      boolean hasAdviceForRefusals, List<HandlerExceptionResolver> defaults) {}

  private final ApplicationContext ours;
  private final boolean hasSecurityChains;
  private final Map<ApplicationContext, Surroundings> byContext = new ConcurrentHashMap<>();

  RefusalResolver(ApplicationContext ours, boolean hasSecurityChains) {
    this.ours = ours;
    this.hasSecurityChains = hasSecurityChains;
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
    Surroundings around =
        byContext.computeIfAbsent(
            request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)
                    instanceof ApplicationContext asking
                ? asking
                : ours,
            RefusalResolver::surroundingsIn);
    RequestRejectedException refusal = Refusals.causeIn(thrown, RequestRejectedException.class);
    if (refusal != null
        && Dispatch.of(request) != null
        && !around.hasAdviceForRefusals
        && !(handler instanceof HandlerMethod method && namesRefusals(method.getBeanType()))) {
      throw refusal;
    }
    for (HandlerExceptionResolver resolver : around.defaults) {
      ModelAndView answer = resolver.resolveException(request, response, handler, thrown);
      if (answer != null) {
        return answer;
      }
    }
    return null;
  }

  private static Surroundings surroundingsIn(ApplicationContext context) {
    boolean isAlone =
        BeanFactoryUtils.beanNamesForTypeIncludingAncestors(
                    context, HandlerExceptionResolver.class, true, false)
                .length
            == 1;
    return new Surroundings(
        ControllerAdviceBean.findAnnotatedBeans(context).stream()
            .anyMatch(advice -> namesRefusals(advice.getBeanType())),
        isAlone ? defaultsFor(context) : List.of());
  }

  private static List<HandlerExceptionResolver> defaultsFor(ApplicationContext context) {
    return Stream.of(
            ExceptionHandlerExceptionResolver.class,
            ResponseStatusExceptionResolver.class,
            DefaultHandlerExceptionResolver.class)
        .<HandlerExceptionResolver>map(context.getAutowireCapableBeanFactory()::createBean)
        .toList();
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
