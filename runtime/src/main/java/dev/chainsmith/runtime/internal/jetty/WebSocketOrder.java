package dev.chainsmith.runtime.internal.jetty;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.EventListener;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Jetty's WebSocket filter behind the proxy. Jetty puts it ahead of all others whenever the
 * first endpoint is mapped, and a handshake then ends there. The servlet API can neither see nor
 * change that order, and Jetty hides its classes from an application, so this takes reflection.
 */
public final class WebSocketOrder {
  /** The end of its class name, and of the name that it is registered under. */
  private static final String UPGRADE_FILTER = ".websocket.servlet.WebSocketUpgradeFilter";

  private static final String KEPT = WebSocketOrder.class.getName();

  private final Object servletHandler;

  private WebSocketOrder(Object servletHandler) {
    this.servletHandler = servletHandler;
  }

  /** Does nothing on another container. */
  public static void keep(@Nullable ServletContext context) throws ServletException {
    if (context == null
        || !context.getClass().getName().startsWith("org.eclipse.jetty.")
        || context.getAttribute(KEPT) != null) {
      return;
    }
    try {
      Object contextHandler = call(call(context, "getContext"), "getServletContextHandler");
      WebSocketOrder order = new WebSocketOrder(call(contextHandler, "getServletHandler"));
      order.correct();
      order.correctOnEachNewMapping();
      context.setAttribute(KEPT, true);
    } catch (ReflectiveOperationException | RuntimeException e) {
      String attributes = Collections.list(context.getAttributeNames()).toString();
      if (attributes.toLowerCase(Locale.ROOT).contains("websocket")) {
        throw new ServletException(
            "The order of this Jetty's filters cannot be set, so WebSockets could avoid the proxy."
                + " Fix: use Jetty 12, or leave out its WebSocket support.",
            e);
      }
    }
  }

  private void correct() throws ReflectiveOperationException {
    Object[] given = (Object[]) call(servletHandler, "getFilterMappings");
    int upgrade = -1;
    int proxy = -1;
    for (int i = 0; i < given.length; i++) {
      String name = String.valueOf(call(given[i], "getFilterName"));
      Object holder =
          servletHandler
              .getClass()
              .getMethod("getFilter", String.class)
              .invoke(servletHandler, name);
      String type = holder == null ? name : String.valueOf(call(holder, "getClassName"));
      if (type.endsWith(UPGRADE_FILTER)) {
        upgrade = i;
      } else if (type.contains("FilterChainProxy") || type.contains("DelegatingFilterProxy")) {
        proxy = i;
      }
    }
    // A proxy inside some other filter could be any of them.
    int place = proxy < 0 ? given.length - 1 : proxy;
    if (upgrade >= 0 && upgrade < place) {
      Collections.rotate(Arrays.asList(given).subList(upgrade, place + 1), -1);
      servletHandler
          .getClass()
          .getMethod("setFilterMappings", given.getClass())
          .invoke(servletHandler, (Object) given);
    }
  }

  /** Jetty tells its listeners under the lock that requests wait for, so none slips between. */
  private void correctOnEachNewMapping() throws ReflectiveOperationException {
    ClassLoader jetty = servletHandler.getClass().getClassLoader();
    Class<?> listenerType = jetty.loadClass("org.eclipse.jetty.util.component.Container$Listener");
    InvocationHandler listener =
        (self, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals")
                ? System.identityHashCode(self) == System.identityHashCode(arguments[0])
                : method.invoke(this);
          }
          if (method.getName().equals("beanAdded")
              && arguments[1].getClass().getSimpleName().equals("FilterMapping")) {
            correct();
          }
          return null;
        };
    servletHandler
        .getClass()
        .getMethod("addEventListener", EventListener.class)
        .invoke(
            servletHandler, Proxy.newProxyInstance(jetty, new Class<?>[] {listenerType}, listener));
  }

  private static Object call(Object target, String getter) throws ReflectiveOperationException {
    return target.getClass().getMethod(getter).invoke(target);
  }
}
