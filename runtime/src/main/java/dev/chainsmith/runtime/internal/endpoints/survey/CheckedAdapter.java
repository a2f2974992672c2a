package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.runtime.internal.spring.deployment.PrivateState;
import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Stands for a handler adapter in a dispatcher that chooses its handlers by itself, and so may go
 * round the mappings. It is a proxy since the interface differs between Spring's versions.
 */
record CheckedAdapter(Object adapter, HandlerInterceptor check) implements InvocationHandler {
  private static final String ADAPTERS = "handlerAdapters";

  /** False if the dispatcher has not started, or cannot be changed. */
  static boolean putIn(Servlet dispatcher, HandlerInterceptor check) {
    return PrivateState.field(dispatcher, ADAPTERS) instanceof List<?> adapters
        && PrivateState.setField(
            dispatcher, ADAPTERS, adapters.stream().map(each -> around(each, check)).toList());
  }

  private static Object around(Object adapter, HandlerInterceptor check) {
    return Proxy.isProxyClass(adapter.getClass())
            && Proxy.getInvocationHandler(adapter) instanceof CheckedAdapter
        ? adapter
        : Proxy.newProxyInstance(
            HandlerAdapter.class.getClassLoader(),
            new Class<?>[] {HandlerAdapter.class},
            new CheckedAdapter(adapter, check));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getName().equals("handle")
        && arguments != null
        && !check.preHandle(
            (HttpServletRequest) arguments[0], (HttpServletResponse) arguments[1], arguments[2])) {
      return null;
    }
    try {
      return method.invoke(adapter, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
