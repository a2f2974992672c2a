package dev.chainsmith.runtime.internal.jetty;

import jakarta.servlet.http.HttpServletRequest;

/** Jetty serves a welcome file by a forward, which members for clients' requests would miss. */
public final class WelcomeFiles {
  private WelcomeFiles() {}

  public static boolean isForwardToOne(HttpServletRequest request) {
    return request.getAttribute("org.eclipse.jetty.server.welcome") instanceof String file
        && request.getRequestURI().endsWith(file);
  }
}
