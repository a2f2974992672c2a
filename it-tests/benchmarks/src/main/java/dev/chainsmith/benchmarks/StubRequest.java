package dev.chainsmith.benchmarks;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.MappingMatch;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request as a container gives it to a servlet at "/", with next to no cost of its own. */
final class StubRequest extends HttpServletRequestWrapper {
  static final HttpServletResponse RESPONSE = unsupported(HttpServletResponse.class);

  private static final HttpServletRequest REST = unsupported(HttpServletRequest.class);
  private static final HttpServletMapping DEFAULT_SERVLET =
      new HttpServletMapping() {
        @Override
        public String getMatchValue() {
          return "";
        }

        @Override
        public String getPattern() {
          return "/";
        }

        @Override
        public String getServletName() {
          return "dispatcherServlet";
        }

        @Override
        public MappingMatch getMappingMatch() {
          return MappingMatch.DEFAULT;
        }
      };

  /** One request is served at a time, and a container reuses this map as well. */
  private static final Map<String, Object> ATTRIBUTES = new HashMap<>();

  private final String method;
  private final String uri;
  private final String servletPath;

  private final @Nullable ServletContext server;

  StubRequest(String method, String uri) {
    this(method, uri, null);
  }

  StubRequest(String method, String uri, @Nullable ServletContext server) {
    super(REST);
    this.server = server;
    this.method = method;
    this.uri = uri;
    // Its own characters, as in a container, so that comparing the two is real work.
    this.servletPath = String.valueOf(URI.create(uri).getPath().toCharArray());
  }

  /** Forgets the attributes, as a container does between requests. */
  static void recycle() {
    ATTRIBUTES.clear();
  }

  static <T> T unsupported(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            StubRequest.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, called, arguments) -> {
              throw new UnsupportedOperationException(called.getName());
            }));
  }

  @Override
  public String getMethod() {
    return method;
  }

  @Override
  public String getRequestURI() {
    return uri;
  }

  @Override
  public String getContextPath() {
    return "";
  }

  @Override
  public String getServletPath() {
    return servletPath;
  }

  @Override
  public @Nullable String getPathInfo() {
    return null;
  }

  @Override
  public String getServerName() {
    return "localhost";
  }

  @Override
  public @Nullable String getCharacterEncoding() {
    return null;
  }

  @Override
  public @Nullable ServletContext getServletContext() {
    return server;
  }

  @Override
  public @Nullable String getHeader(String name) {
    return null;
  }

  @Override
  public DispatcherType getDispatcherType() {
    return DispatcherType.REQUEST;
  }

  @Override
  public HttpServletMapping getHttpServletMapping() {
    return DEFAULT_SERVLET;
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    return ATTRIBUTES.get(name);
  }

  @Override
  public void setAttribute(String name, Object value) {
    ATTRIBUTES.put(name, value);
  }

  @Override
  public void removeAttribute(String name) {
    ATTRIBUTES.remove(name);
  }
}
