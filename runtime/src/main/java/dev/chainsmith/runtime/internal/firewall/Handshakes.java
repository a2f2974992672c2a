package dev.chainsmith.runtime.internal.firewall;

import jakarta.servlet.http.HttpServletRequest;

/** Tells a request that some container would turn into a WebSocket. */
public final class Handshakes {
  private Handshakes() {}

  /** Undertow upgrades any method, whatever the {@code Upgrade} header says. HTTP/2 has neither. */
  public static boolean isOne(HttpServletRequest request) {
    return (request.getHeader("Upgrade") != null && request.getHeader("Sec-WebSocket-Key") != null)
        || "CONNECT".equals(request.getMethod());
  }
}
