package dev.chainsmith.runtime;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/** A request that an {@link HttpFirewall} has let in. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public class FirewalledRequest extends HttpServletRequestWrapper {
  /** Kept here, it is right for nested dispatches and costs no write to the container's map. */
  @Nullable Selection selection;

  /** The reading of the path that is being routed, while a matcher is asked. */
  @Nullable String routedPath;

  /** Wraps a request. */
  public FirewalledRequest(HttpServletRequest request) {
    super(request);
  }

  /** The wrapper of the dispatch that this one came from, if any. */
  static @Nullable FirewalledRequest within(ServletRequest request) {
    if (request instanceof FirewalledRequest earlier) {
      return earlier;
    }
    return request instanceof ServletRequestWrapper wrapper ? within(wrapper.getRequest()) : null;
  }

  /**
   * Called, perhaps more than once, when the request leaves the chain for the application or is
   * dispatched elsewhere. A wrapper that changed values for the filters' sake restores them here.
   */
  public void reset() {}

  @Override
  public @Nullable Object getAttribute(String name) {
    if (!FilterChainProxy.CHAIN_NAME_ATTRIBUTE.equals(name)) {
      return super.getAttribute(name);
    }
    return selection == null ? null : selection.chainName;
  }
}
