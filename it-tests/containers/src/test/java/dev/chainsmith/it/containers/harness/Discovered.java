package dev.chainsmith.it.containers.harness;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.util.Set;

/** An initializer that a container finds in the WAR, and that runs the test's. */
public final class Discovered implements ServletContainerInitializer {
  static final String ATTRIBUTE = "test.initializer";

  @Override
  public void onStartup(Set<Class<?>> classes, ServletContext context) throws ServletException {
    ((ServletContainerInitializer) context.getAttribute(ATTRIBUTE)).onStartup(classes, context);
  }
}
