package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.StrictHttpFirewall;
import dev.chainsmith.runtime.internal.firewall.RoutedRequest;
import dev.chainsmith.runtime.internal.firewall.StrictRequest;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** The care that a firewall of the application's needs, and the strict one does not. */
final class OwnFirewall {
  private OwnFirewall() {}

  static FirewalledRequest ask(HttpFirewall firewall, HttpServletRequest request) {
    FirewalledRequest outer = wrapperIn(request);
    if (outer != null && request.getDispatcherType() != DispatcherType.INCLUDE) {
      // A member has dispatched it. Unless reset, the wrapper may hide the new target.
      outer.reset();
    }
    try {
      return firewall.getFirewalledRequest(request);
    } catch (RequestRejectedException e) {
      if (!StrictRequest.isForErrorPage(request)) {
        throw e;
      }
      return new StrictHttpFirewall().getFirewalledRequest(request);
    }
  }

  private static @Nullable FirewalledRequest wrapperIn(ServletRequest request) {
    if (request instanceof FirewalledRequest earlier) {
      return earlier;
    }
    return request instanceof ServletRequestWrapper wrapper
        ? wrapperIn(wrapper.getRequest())
        : null;
  }

  /** Filters must get the firewall's own wrapper, so ours goes beneath it. */
  static void attach(FirewalledRequest checked, Dispatch dispatch) {
    RoutedRequest routed = new RoutedRequest((HttpServletRequest) checked.getRequest());
    routed.routing = dispatch;
    checked.setRequest(routed);
    FilterChain application = dispatch.application;
    dispatch.application =
        (request, response) -> {
          checked.reset();
          application.doFilter(request, response);
        };
  }
}
