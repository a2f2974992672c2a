package dev.chainsmith.runtime.internal.jetty;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reaches the proxy that gets no {@code init}, as behind Spring's delegating proxy in a WAR. */
public final class OnDeployment implements ServletContainerInitializer {
  @Override
  public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context)
      throws ServletException {
    WebSocketOrder.keep(context);
  }
}
