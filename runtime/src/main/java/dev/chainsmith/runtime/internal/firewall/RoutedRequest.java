package dev.chainsmith.runtime.internal.firewall;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.RequestRejectedException;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * A request that answers for the dispatch it belongs to. Kept here, that is right for nested
 * dispatches and costs no write to the container's attributes.
 */
public class RoutedRequest extends FirewalledRequest {
  /** The attribute that holds the {@link Routing}. */
  public static final String ROUTING = "dev.chainsmith.dispatch";

  /** The dispatch, as far as a request needs to know it. */
  public interface Routing {
    String chainName();

    /** Notes a refusal that is about to be thrown into the application's code. */
    void refused(RequestRejectedException rejection);
  }

  public @Nullable Routing routing;

  public RoutedRequest(HttpServletRequest request) {
    super(request);
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    if (FilterChainProxy.CHAIN_NAME_ATTRIBUTE.equals(name)) {
      return routing == null ? null : routing.chainName();
    }
    return routing != null && ROUTING.equals(name) ? routing : super.getAttribute(name);
  }
}
