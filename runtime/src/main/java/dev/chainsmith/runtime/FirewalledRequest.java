package dev.chainsmith.runtime;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/** A request that an {@link HttpFirewall} has let in. */
public class FirewalledRequest extends HttpServletRequestWrapper {
  /** Wraps a request. */
  public FirewalledRequest(HttpServletRequest request) {
    super(request);
  }

  /**
   * Called, perhaps more than once, when the request leaves the chain for the application or is
   * dispatched elsewhere. A wrapper that changed values for the filters' sake restores them here.
   */
  public void reset() {}

  @Override
  @SuppressWarnings({"exports", "RedundantOverride"}) // It has been released.
  public @Nullable Object getAttribute(String name) {
    return super.getAttribute(name);
  }
}
