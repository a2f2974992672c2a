package dev.chainsmith.runtime;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletContext;

/** Mock requests, and filters that note on the request that they ran. */
final class Traffic {
  static final MockServletContext CONTEXT = new MockServletContext();

  private static final String TRAIL = "trail";

  /** What became of a request. The chain is null if it never reached the application. */
  record Result(List<String> filters, String chain, MockHttpServletResponse response) {
    int status() {
      return response.getStatus();
    }

    boolean served() {
      return chain != null;
    }
  }

  private Traffic() {}

  /** A request with no servlet path, as MockMvc makes them, so that the URI alone is read. */
  static MockHttpServletRequest request(String method, String uri) {
    return new MockHttpServletRequest(CONTEXT, method, uri);
  }

  static MockHttpServletRequest request(DispatcherType type, String uri) {
    MockHttpServletRequest request = request("GET", uri);
    request.setDispatcherType(type);
    return request;
  }

  static FilterChainProxy.Builder withFilters(String... names) {
    FilterChainProxy.Builder builder = FilterChainProxy.builder();
    for (String name : names) {
      builder.filter(name, recorder(name));
    }
    return builder;
  }

  static Filter recorder(String name) {
    return new Recorder(name);
  }

  static Result get(Filter proxy, String uri) {
    return send(proxy, request("GET", uri));
  }

  static Result send(Filter proxy, HttpServletRequest request) {
    return send(proxy, request, (in, out) -> {});
  }

  static Result send(Filter proxy, HttpServletRequest request, FilterChain application) {
    MockHttpServletResponse response = new MockHttpServletResponse();
    AtomicReference<String> chain = new AtomicReference<>();
    try {
      proxy.doFilter(
          request,
          response,
          (in, out) -> {
            application.doFilter(in, out);
            chain.set(String.valueOf(in.getAttribute(FilterChainProxy.CHAIN_NAME_ATTRIBUTE)));
          });
    } catch (IOException | ServletException e) {
      throw new IllegalStateException(e);
    }
    Object trail = request.getAttribute(TRAIL);
    return new Result(
        trail == null ? List.of() : List.of(trail.toString().split(" ")), chain.get(), response);
  }

  static void note(ServletRequest request, String name) {
    Object trail = request.getAttribute(TRAIL);
    request.setAttribute(TRAIL, trail == null ? name : trail + " " + name);
  }

  private record Recorder(String name) implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      note(request, name);
      chain.doFilter(request, response);
    }
  }
}
