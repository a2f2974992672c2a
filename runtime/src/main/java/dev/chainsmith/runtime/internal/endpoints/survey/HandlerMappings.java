package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.runtime.internal.spring.deployment.PrivateState;
import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * Sees that each handler mapping of a dispatcher carries our check, and gives it to one that does
 * not.
 */
public final class HandlerMappings {
  /** The name of the check's bean, which most mappings find by themselves. */
  public static final String INTERCEPTOR = "chainsmithInterceptor";

  private static final String INTERCEPTORS = "adaptedInterceptors";

  private final MappedInterceptor check;
  private final ApplicationContext ours;

  public HandlerMappings(ApplicationContext ours) {
    this.ours = ours;
    check = ours.getBean(INTERCEPTOR, MappedInterceptor.class);
  }

  /** Those that Spring Data REST's mapping stands for. */
  static List<HandlerMapping> inside(HandlerMapping mapping) {
    List<HandlerMapping> inner = new ArrayList<>();
    if (mapping instanceof Iterable<?> parts && isSprings(mapping.getClass())) {
      parts.forEach(part -> inner.add((HandlerMapping) part));
    }
    return inner;
  }

  /** Whether a dispatcher is now known to put each of its handlers to the check. */
  public synchronized boolean checkAllOf(LiveServlet servlet, Servlets servlets) {
    Servlet instance = servlets.instanceOf(servlet.name());
    if (isOverridden(servlet.type(), "getHandler", HttpServletRequest.class)) {
      return !isOverridden(servlet.type(), "getHandlerAdapter", Object.class)
          && instance != null
          && CheckedAdapter.putIn(instance, check.getInterceptor());
    }
    if (instance instanceof DispatcherServlet dispatcher) {
      List<HandlerMapping> live = dispatcher.getHandlerMappings();
      if (live != null) {
        List<HandlerMapping> checked =
            live.stream().map(each -> giveCheckTo(each) ? each : new Checked(each, check)).toList();
        return checked.equals(List.copyOf(live))
            || PrivateState.setField(dispatcher, "handlerMappings", checked);
      }
    }
    ApplicationContext context = servlets.contextOf(servlet.name(), instance);
    return context != null && context.containsBean(INTERCEPTOR) && checkAllIn(context);
  }

  /** For MockMvc's dispatcher. */
  public void checkAllInOurs() {
    checkAllIn(ours);
  }

  /** For a dispatcher that cannot be had: these are all the mappings that it can have found. */
  private synchronized boolean checkAllIn(ApplicationContext context) {
    boolean all = true;
    for (HandlerMapping mapping :
        BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerMapping.class, true, false)
            .values()) {
      all &= giveCheckTo(mapping);
    }
    return all;
  }

  private boolean giveCheckTo(HandlerMapping mapping) {
    List<HandlerMapping> inner = inside(mapping);
    if (mapping instanceof Checked || !inner.isEmpty()) {
      return inner.stream().allMatch(this::giveCheckTo);
    }
    if (!(mapping instanceof AbstractHandlerMapping)
        || isOverridden(
            mapping.getClass(), "getHandlerExecutionChain", Object.class, HttpServletRequest.class)
        || isOverridden(
            mapping.getClass(),
            "getCorsHandlerExecutionChain",
            HttpServletRequest.class,
            HandlerExecutionChain.class,
            CorsConfiguration.class)
        || !(PrivateState.field(mapping, INTERCEPTORS) instanceof List<?> known)) {
      return false;
    }
    if (known.contains(check)) {
      return true;
    }
    // A new list, since another dispatcher may be reading the old one.
    List<Object> more = new ArrayList<>(known);
    more.add(0, check);
    return PrivateState.setField(mapping, INTERCEPTORS, more);
  }

  private static boolean isOverridden(Class<?> type, String name, Class<?>... parameters) {
    Method method = ReflectionUtils.findMethod(type, name, parameters);
    return method == null || !isSprings(method.getDeclaringClass());
  }

  private static boolean isSprings(Class<?> type) {
    return type.getName().startsWith("org.springframework.")
        && ClassUtils.getUserClass(type) == type;
  }

  /** Stands in a dispatcher for a mapping that takes no interceptors. */
  private record Checked(HandlerMapping mapping, MappedInterceptor check)
      implements HandlerMapping {
    @Override
    public boolean usesPathPatterns() {
      return mapping.usesPathPatterns();
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
      // After a forward it would still be that of the handler which forwarded.
      request.removeAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE);
      HandlerExecutionChain found = mapping.getHandler(request);
      if (found == null || found.getInterceptorList().contains(check.getInterceptor())) {
        return found;
      }
      // A copy, since the mapping may give the same chain to every request.
      HandlerExecutionChain checked = new HandlerExecutionChain(found);
      checked.addInterceptor(0, check.getInterceptor());
      return checked;
    }
  }
}
