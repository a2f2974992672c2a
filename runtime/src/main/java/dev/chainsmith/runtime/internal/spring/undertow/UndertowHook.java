package dev.chainsmith.runtime.internal.spring.undertow;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Runs a filter on Undertow's named dispatches, to which Undertow applies no mapping to "*". A
 * mapping for each name would miss a servlet that is added later, and a dispatcher that was taken
 * earlier. So this is one of the handlers that every dispatch passes.
 */
public final class UndertowHook {
  private final Filter filter;
  private final Class<?> handler;
  private final Method handle;
  private final Method currentDispatch;
  private final Method chainOf;
  private final Method matchOf;
  private final Method pathOf;

  /** The rest of a named dispatch. */
  public record ToServlet(String name, FilterChain rest) implements FilterChain {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response)
        throws IOException, ServletException {
      rest.doFilter(request, response);
    }
  }

  private interface Body {
    @Nullable Object apply(Object argument) throws Throwable;
  }

  private UndertowHook(Filter filter, ClassLoader undertow) throws ReflectiveOperationException {
    this.filter = filter;
    handler = undertow.loadClass("io.undertow.server.HttpHandler");
    handle =
        handler.getMethod(
            "handleRequest", undertow.loadClass("io.undertow.server.HttpServerExchange"));
    Class<?> dispatch = undertow.loadClass("io.undertow.servlet.handlers.ServletRequestContext");
    currentDispatch = dispatch.getMethod("requireCurrent");
    chainOf = dispatch.getMethod("getCurrentServlet");
    matchOf = chainOf.getReturnType().getMethod("getMappingMatch");
    pathOf = chainOf.getReturnType().getMethod("getServletPath");
  }

  /** A server that is built on Undertow may give a name of its own. */
  public static boolean isNeededOn(ServletContext server) {
    return server.getClass().getName().startsWith("io.undertow.");
  }

  /** False if this Undertow cannot be read. It must be called before the listeners have all run. */
  public static boolean install(Filter filter, ServletContext server) {
    try {
      ClassLoader undertow = server.getClass().getClassLoader();
      UndertowHook hook = new UndertowHook(filter, undertow);
      Class<?> wrapper = undertow.loadClass("io.undertow.server.HandlerWrapper");
      Object deployment = get(server, "getDeployment", "getDeploymentInfo");
      deployment
          .getClass()
          .getMethod("addInnerHandlerChainWrapper", wrapper)
          .invoke(deployment, implement(wrapper, hook::before));
      return true;
    } catch (ReflectiveOperationException anotherRelease) {
      return false;
    }
  }

  private Object before(Object next) {
    return implement(
        handler,
        exchange -> {
          handle(exchange, next);
          return null;
        });
  }

  private void handle(Object exchange, Object next)
      throws ReflectiveOperationException, IOException, ServletException {
    Object dispatch = currentDispatch.invoke(null);
    Object chain = chainOf.invoke(dispatch);
    // Only the chain for a name is an exact match that has no path.
    if (matchOf.invoke(chain) != MappingMatch.EXACT || pathOf.invoke(chain) != null) {
      passOn(exchange, next);
      return;
    }
    filter.doFilter(
        (ServletRequest) get(dispatch, "getServletRequest"),
        (ServletResponse) get(dispatch, "getServletResponse"),
        new ToServlet(
            (String) get(chain, "getManagedServlet", "getServletInfo", "getName"),
            (request, response) -> passOn(exchange, next)));
  }

  /** What the servlet throws must reach its caller and the error pages as it is. */
  private void passOn(Object exchange, Object next) throws IOException, ServletException {
    try {
      handle.invoke(next, exchange);
    } catch (InvocationTargetException e) {
      Throwable thrown = e.getCause();
      if (thrown instanceof IOException io) {
        throw io;
      } else if (thrown instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (thrown instanceof Error error) {
        throw error;
      }
      throw thrown instanceof ServletException own ? own : new ServletException(thrown);
    } catch (IllegalAccessException e) {
      throw new ServletException(e);
    }
  }

  private static Object get(Object start, String... getters) throws ReflectiveOperationException {
    Object value = start;
    for (String getter : getters) {
      value = value.getClass().getMethod(getter).invoke(value);
    }
    return value;
  }

  /** For an interface whose one method has one parameter. */
  private static Object implement(Class<?> type, Body body) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "equals" -> proxy == arguments[0];
              case "hashCode", "toString" -> method.invoke(body);
              default -> body.apply(arguments[0]);
            });
  }
}
