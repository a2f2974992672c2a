package dev.chainsmith.runtime;

import dev.chainsmith.runtime.internal.firewall.StrictResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/**
 * Checks and wraps each dispatch before it is routed. The default is {@link StrictHttpFirewall}.
 *
 * <p>Whatever a firewall lets in, the proxy still refuses a client's path that has a dot segment, a
 * bad escape or bad UTF-8, or that can be read in two ways which select different filters.
 */
public interface HttpFirewall {
  /**
   * Returns a new wrapper, which is what the proxy routes and the filters see.
   *
   * @throws RequestRejectedException to refuse the request. The error page still renders: if it is
   *     refused too, the default firewall stands in.
   */
  FirewalledRequest getFirewalledRequest(HttpServletRequest request);

  /**
   * The response that the filters see. The default keeps line breaks out of headers, and puts a
   * session id into a URL only if this firewall would let that in.
   */
  default HttpServletResponse getFirewalledResponse(HttpServletResponse response) {
    return new StrictResponse(response, () -> true);
  }
}
