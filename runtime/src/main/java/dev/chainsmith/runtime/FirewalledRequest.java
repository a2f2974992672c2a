package dev.chainsmith.runtime;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/** A request that an {@link HttpFirewall} has let in. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public class FirewalledRequest extends HttpServletRequestWrapper {
  /** Kept here, it is right for nested dispatches and costs no write to the container's map. */
  @Nullable String chainName;

  /** The reading of the path that is being routed, while a matcher is asked. */
  @Nullable String routedPath;

  /** Wraps a request. */
  public FirewalledRequest(HttpServletRequest request) {
    super(request);
  }

  /**
   * Called when the request leaves the chain for the application. A wrapper that changed values for
   * the filters' sake restores them here.
   */
  public void reset() {}

  @Override
  public @Nullable Object getAttribute(String name) {
    return FilterChainProxy.CHAIN_NAME_ATTRIBUTE.equals(name)
        ? chainName
        : super.getAttribute(name);
  }
}
