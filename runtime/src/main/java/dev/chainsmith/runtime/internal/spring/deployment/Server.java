package dev.chainsmith.runtime.internal.spring.deployment;

import dev.chainsmith.runtime.internal.container.LastFilter;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.AbstractRefreshableWebApplicationContext;

/**
 * The server of one context. A listener that an initializer added may not ask it for its filters
 * and servlets, and on Tomcat gets a stand-in that never answers. So what needs those waits: for
 * the filters' start, or else for a dispatcher's context or the first request.
 */
public final class Server {
  private static final String REAL = Server.class.getName() + ".real";

  private final ApplicationContext context;
  private final Queue<Consumer<ServletContext>> waiting = new ArrayDeque<>();
  private volatile boolean isBehind;

  public Server(ApplicationContext context) {
    this.context = context;
  }

  /**
   * It may be a stand-in. The bean of that name will not do: a child context inherits its parent's.
   */
  public static @Nullable ServletContext contextOf(ApplicationContext context) {
    Object inherited = Deployment.servletContextOf(context);
    if (inherited != null
        && context instanceof WebApplicationContext web
        && web.getServletContext() != null) {
      return web.getServletContext();
    }
    return inherited instanceof ServletContext server ? server : null;
  }

  /** The real one in place of a stand-in, once the server has started. */
  public static ServletContext answeringContextOf(ApplicationContext context) {
    ServletContext server = Objects.requireNonNull(contextOf(context));
    return server.getAttribute(REAL) instanceof ServletContext real ? real : server;
  }

  /** Runs the work as soon as the server can be asked, and never if there is none. */
  public synchronized void whenItAnswers(Consumer<ServletContext> work) {
    ServletContext server = contextOf(context);
    if (server == null) {
      return;
    }
    if (!isBehind && answers(server)) {
      work.accept(server);
      return;
    }
    waiting.add(work);
    isBehind = true;
    LastFilter last = LastFilter.of(server);
    if (last != null) {
      last.onStart(this::catchUp);
    }
  }

  /** Runs the work that waits. Work that fails stays, so that it fails every request. */
  public void catchUp(ServletContext server) {
    if (isBehind && answers(server)) {
      server.setAttribute(REAL, server);
      synchronized (this) {
        for (; !waiting.isEmpty(); waiting.remove()) {
          waiting.element().accept(server);
        }
        isBehind = false;
      }
    }
  }

  private static boolean answers(ServletContext server) {
    try {
      return server.getServletRegistrations() != null;
    } catch (UnsupportedOperationException notToThisListener) {
      return false;
    }
  }

  /** Whether a servlet context is this server's, and not that of Boot's management port. */
  public boolean is(@Nullable ServletContext server) {
    return Deployment.of(context) != Deployment.BOOT || Objects.equals(server, contextOf(context));
  }

  /** The name of the servlet that made a context for itself, if one did. */
  public static @Nullable String servletNameOf(ApplicationContext context) {
    // Other kinds of context have no servlet, and may answer by throwing.
    ServletConfig config =
        context instanceof AbstractRefreshableWebApplicationContext web
            ? web.getServletConfig()
            : null;
    return config == null ? null : config.getServletName();
  }

  /** The object behind a registration, if Boot or the container lets that be known. */
  public static @Nullable Servlet servletOf(
      ServletRegistration registration, ApplicationContext context) {
    Servlet servlet =
        Deployment.of(context) == Deployment.BOOT
            ? BootFilters.servletNamed(context, registration.getName())
            : null;
    return servlet != null ? servlet : Containers.servletOf(registration);
  }
}
