package dev.chainsmith.runtime.internal.spring.deployment;

import dev.chainsmith.runtime.internal.spring.undertow.UndertowHook;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * What Tomcat, Jetty and Undertow know and the servlet API does not tell. Null means "cannot tell".
 */
public final class Containers {
  private static final String JAKARTA_SOCKETS = "jakarta.websocket.server.ServerContainer";
  private static final String JETTYS_SOCKETS =
      "org.eclipse.jetty.websocket.core.server.WebSocketMappings";

  /** What a container says of the WebSocket endpoint at a path. */
  public sealed interface Socket {
    record None() implements Socket {}

    record OfClass(Class<?> type) implements Socket {}

    record MappedTo(String template) implements Socket {}
  }

  private Containers() {}

  public static @Nullable Servlet servletOf(ServletRegistration registration) {
    Object onTomcat = PrivateState.get(PrivateState.field(registration, "wrapper"), "getServlet");
    Object onJetty =
        PrivateState.get(PrivateState.field(registration, "this$0"), "getServletInstance");
    return (onTomcat != null ? onTomcat : onJetty) instanceof Servlet servlet ? servlet : null;
  }

  /** The filter that a registration was given, or else the one that the container has made. */
  static @Nullable Filter filterOf(FilterRegistration registration) {
    String name = registration.getName();
    Object tomcats = PrivateState.field(registration, "context");
    Object jettys = PrivateState.field(registration, "this$0");
    Object undertows =
        PrivateState.get(PrivateState.field(registration, "deployment"), "getFilters");
    return Stream.of(
            PrivateState.get(PrivateState.field(registration, "filterDef"), "getFilter"),
            PrivateState.field(named(tomcats, "findFilterConfig", name), "filter"),
            PrivateState.get(jettys, "getInstance"),
            PrivateState.field(jettys, "_filter"),
            PrivateState.field(
                PrivateState.get(
                    PrivateState.field(registration, "filterInfo"), "getInstanceFactory"),
                "instance"),
            PrivateState.field(named(undertows, "getManagedFilter", name), "filter"))
        .filter(Filter.class::isInstance)
        .map(Filter.class::cast)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Object named(@Nullable Object holder, String finder, String name) {
    Method method = PrivateState.method(holder, finder, String.class);
    return method == null ? null : ReflectionUtils.invokeMethod(method, holder, name);
  }

  /** Only Jetty takes filters at that time, so only it is asked. */
  public static boolean isYetToStart(ServletContext server) {
    return server.getClass().getName().startsWith("org.eclipse.jetty.")
        && Boolean.TRUE.equals(PrivateState.get(PrivateState.field(server, "this$0"), "isStopped"));
  }

  /**
   * The name of the servlet that a container's chain leads to. On a named dispatch, only it knows.
   */
  public static @Nullable String servletAtEndOf(FilterChain chain) {
    if (chain instanceof UndertowHook.ToServlet named) {
      return named.name();
    }
    if (PrivateState.field(chain, "servlet") instanceof Servlet onTomcat) {
      return onTomcat.getServletConfig() == null
          ? null
          : onTomcat.getServletConfig().getServletName();
    }
    for (Object link = chain; link != null; link = PrivateState.field(link, "_filterChain")) {
      if (PrivateState.get(PrivateState.field(link, "_servletHolder"), "getName")
          instanceof String onJetty) {
        return onJetty;
      }
    }
    return onUndertow(chain.getClass().getClassLoader());
  }

  private static @Nullable String onUndertow(@Nullable ClassLoader loader) {
    String record = "io.undertow.servlet.handlers.ServletRequestContext";
    Method current =
        ClassUtils.isPresent(record, loader)
            ? ClassUtils.getMethodIfAvailable(
                ClassUtils.resolveClassName(record, loader), "current")
            : null;
    Object request = current == null ? null : ReflectionUtils.invokeMethod(current, null);
    return PrivateState.get(
                request, "getCurrentServlet", "getManagedServlet", "getServletInfo", "getName")
            instanceof String name
        ? name
        : null;
  }

  /** The endpoint classes of a container that may not tell which of them a path leads to. */
  public static List<Class<?>> socketClassesOf(ServletContext server) {
    List<@Nullable Object> configs = new ArrayList<>();
    if (PrivateState.get(server.getAttribute(JAKARTA_SOCKETS), "getConfiguredServerEndpoints")
        instanceof List<?> undertows) {
      undertows.forEach(each -> configs.add(PrivateState.get(each, "getEndpointConfiguration")));
    }
    if (PrivateState.field(server.getAttribute(JETTYS_SOCKETS), "mappings")
        instanceof Iterable<?> jettys) {
      jettys.forEach(
          each ->
              configs.add(
                  PrivateState.field(
                      PrivateState.field(PrivateState.get(each, "getResource"), "creator"),
                      "baseConfig")));
    }
    return configs.stream()
        .<Class<?>>mapMulti(
            (config, types) -> {
              if (PrivateState.get(config, "getEndpointClass") instanceof Class<?> type) {
                types.accept(type);
              }
            })
        .toList();
  }

  public static @Nullable Socket socketAt(ServletContext server, String path) {
    Object jakarta = server.getAttribute(JAKARTA_SOCKETS);
    Method onTomcat = PrivateState.method(jakarta, "findMapping", String.class);
    if (onTomcat != null) {
      Object found = ReflectionUtils.invokeMethod(onTomcat, jakarta, path);
      if (found == null) {
        return new Socket.None();
      }
      return PrivateState.get(PrivateState.field(found, "config"), "getEndpointClass")
              instanceof Class<?> type
          ? new Socket.OfClass(type)
          : null;
    }
    Object jettys = PrivateState.field(server.getAttribute(JETTYS_SOCKETS), "mappings");
    Method onJetty = PrivateState.method(jettys, "getMatched", String.class);
    // Jetty matches a path in which some characters are still encoded.
    if (onJetty != null && path.matches("[\\w/.~-]*")) {
      Object found = ReflectionUtils.invokeMethod(onJetty, jettys, path);
      if (found == null) {
        return new Socket.None();
      }
      Object creator = PrivateState.field(PrivateState.get(found, "getResource"), "creator");
      return PrivateState.get(PrivateState.field(creator, "baseConfig"), "getEndpointClass")
              instanceof Class<?> type
          ? new Socket.OfClass(type)
          : new Socket.MappedTo(
              String.valueOf(PrivateState.get(found, "getPathSpec", "getDeclaration")));
    }
    boolean hasSockets =
        Collections.list(server.getAttributeNames()).stream()
            .anyMatch(name -> name.toLowerCase(Locale.ROOT).contains("websocket"));
    return hasSockets ? null : new Socket.None();
  }
}
