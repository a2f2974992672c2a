package dev.chainsmith.runtime;

import jakarta.servlet.http.HttpServletRequest;

/**
 * A test on a request. {@link RequestMatchers} has the usual ones.
 *
 * <p>A matcher is called from many threads. If it throws, the request fails and no filter runs.
 */
@FunctionalInterface
public interface RequestMatcher {
  /** Whether the request passes the test. */
  boolean matches(HttpServletRequest request);
}
