package dev.chainsmith.runtime.internal.firewall;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;

/** Shows matchers a request under a path that it may also be read as. */
public final class OtherReading extends HttpServletRequestWrapper {
  private final String path;

  public OtherReading(HttpServletRequest request, String path) {
    super(request);
    this.path = path;
  }

  /** The path that a matcher is being asked about. */
  public static String pathOf(HttpServletRequest request) {
    return request instanceof OtherReading other
        ? other.path
        : RequestPath.ofChecked(request).decoded;
  }
}
