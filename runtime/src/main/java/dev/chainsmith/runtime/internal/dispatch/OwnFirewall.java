package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.StrictHttpFirewall;
import dev.chainsmith.runtime.internal.firewall.RoutedRequest;
import dev.chainsmith.runtime.internal.firewall.StrictRequest;
import dev.chainsmith.runtime.internal.firewall.StrictResponse;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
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

  /** Only the firewall knows whether it would let a URL with a session id back in. */
  static HttpServletResponse response(
      HttpFirewall firewall, HttpServletRequest request, HttpServletResponse response) {
    HttpServletResponse given = firewall.getFirewalledResponse(response);
    if (given instanceof StrictResponse strict) {
      strict.allowSessionIdsIf(() -> letsInSessionId(firewall, request));
    }
    return given;
  }

  private static boolean letsInSessionId(HttpFirewall firewall, HttpServletRequest request) {
    try {
      firewall.getFirewalledRequest(
          new HttpServletRequestWrapper(request) {
            @Override
            public String getRequestURI() {
              return super.getRequestURI() + ";jsessionid=0";
            }

            @Override
            public DispatcherType getDispatcherType() {
              return DispatcherType.REQUEST;
            }
          });
      return true;
    } catch (RequestRejectedException e) {
      return false;
    }
  }

  /** Filters must get the firewall's own wrapper, so ours goes beneath it. */
  static void attach(FirewalledRequest checked, Dispatch dispatch) {
    RoutedRequest routed =
        checked.getRequest() instanceof RoutedRequest fresh && fresh.routing == null
            ? fresh
            : new RoutedRequest((HttpServletRequest) checked.getRequest());
    routed.routing = dispatch;
    checked.setRequest(routed);
    dispatch.beforeApplication(
        (request, response, application) -> {
          checked.reset();
          application.doFilter(request, response);
        });
  }
}
