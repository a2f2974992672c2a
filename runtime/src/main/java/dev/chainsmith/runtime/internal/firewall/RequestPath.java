package dev.chainsmith.runtime.internal.firewall;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.RequestRejectedException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * A dispatch's target below the context path, in each way that it can be read. The container picks
 * the servlet by one reading and a framework may pick the handler by another, so all of them count.
 */
public final class RequestPath {

  /** The decoded URI, where an encoded slash or a backslash separates segments. */
  public final String decoded;

  /** The decoded URI where they do not, if it has any. */
  public final @Nullable String joined;

  /** The path that the container mapped, if it is another one, such as a welcome file's. */
  public final @Nullable String mapped;

  /** Whether the URI is the context path and {@link #decoded}, letter for letter. */
  public final boolean isPlain;

  public RequestPath(String decoded, @Nullable String joined, @Nullable String mapped) {
    this(decoded, joined, mapped, false);
  }

  private RequestPath(
      String decoded, @Nullable String joined, @Nullable String mapped, boolean isPlain) {
    this.isPlain = isPlain;
    this.decoded = decoded;
    this.joined = joined;
    this.mapped = mapped;
  }

  /**
   * Reads a dispatch's target.
   *
   * @param lifted the {@link PathRule}s that do not apply to a client's path
   */
  public static RequestPath of(HttpServletRequest request, int lifted) {
    DispatcherType type = request.getDispatcherType();
    if (type == DispatcherType.INCLUDE
        && request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) instanceof String uri) {
      return ofApplication(
          uri,
          (String) request.getAttribute(RequestDispatcher.INCLUDE_CONTEXT_PATH),
          concat(
              (String) request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH),
              (String) request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO)));
    }
    String uri = request.getRequestURI();
    String context;
    try {
      context = request.getContextPath();
    } catch (IllegalStateException e) {
      // Tomcat, where a backslash follows the context path.
      throw PathRule.refusal("the path is not below the context path");
    }
    String mapped = concat(request.getServletPath(), request.getPathInfo());
    if (uri == null) {
      throw PathRule.refusal("the request has no path");
    }
    if (isPlainSpelling(uri, context, mapped)) {
      return new RequestPath(mapped, null, null, true);
    }
    if (uri.equals("*") && "OPTIONS".equals(request.getMethod())) {
      return new RequestPath("/", null, null);
    }
    return type == DispatcherType.REQUEST
        ? read(uri, context, mapped, lifted, true)
        : ofApplication(uri, context, mapped);
  }

  /** The target of a request that a firewall has just let in. */
  public static RequestPath ofChecked(HttpServletRequest request) {
    return request instanceof StrictRequest strict && strict.routing == null
        ? strict.path
        : of(request, PathRule.ALL);
  }

  /** The decoded path of a request that no container has mapped. */
  public static String ofUri(HttpServletRequest request) {
    String uri = request.getRequestURI();
    return ofApplication(uri == null || uri.isEmpty() ? "/" : uri, request.getContextPath(), "")
        .decoded;
  }

  /** The common case: the URI is the context path and the mapped path, with nothing to decode. */
  private static boolean isPlainSpelling(String uri, @Nullable String context, String mapped) {
    if (context == null || mapped.isEmpty() || mapped.charAt(0) != '/') {
      return false;
    }
    boolean spelt =
        context.isEmpty()
            ? uri.equals(mapped)
            : uri.length() == context.length() + mapped.length()
                && uri.startsWith(context)
                && uri.endsWith(mapped);
    return spelt && PlainUri.is(uri);
  }

  private static RequestPath ofApplication(String uri, @Nullable String context, String mapped) {
    try {
      return read(uri, context, mapped, PathRule.ALL, false);
    } catch (RequestRejectedException unreadable) {
      // A target such as "/100%.jsp" has only the container's reading.
      if (!mapped.startsWith("/")) {
        throw unreadable;
      }
      return new RequestPath(PathDecoder.normalize(mapped, PathRule.ALL, true), null, null);
    }
  }

  private static RequestPath read(
      String uri, @Nullable String context, String mapped, int lifted, boolean fromClient) {
    RequestPath whole = PathDecoder.decode(uri, lifted, fromClient);
    String decoded = below(context, whole.decoded);
    String joined = whole.joined == null ? null : below(context, whole.joined);
    if (mapped.isEmpty() || mapped.equals(decoded) || isLatin1Reading(mapped, decoded)) {
      return new RequestPath(decoded, joined, null);
    }
    // A container that passes an encoded slash through leaves its percent sign behind.
    int liftedHere = joined == null ? lifted : lifted | PathRule.ENCODED_PERCENT.bit();
    for (int i = 0; i < mapped.length(); i++) {
      PathRule.checkDecoded(mapped.charAt(i), liftedHere);
    }
    return new RequestPath(
        decoded,
        joined,
        PathDecoder.normalize(mapped.startsWith("/") ? mapped : "/" + mapped, lifted, true));
  }

  /** MockMvc decodes the same bytes as Latin-1, in which half of an "Ä" is a control character. */
  private static boolean isLatin1Reading(String mapped, String decoded) {
    return mapped.equals(new String(decoded.getBytes(UTF_8), ISO_8859_1));
  }

  /** Containers give the context path as the client spelt it, or encoded anew, or decoded. */
  private static String below(@Nullable String context, String path) {
    if (context == null || context.isEmpty() || context.equals("/")) {
      return path;
    }
    String prefix =
        isPrefix(context, path)
            ? context
            : PathDecoder.decode(context, PathRule.ALL, false).decoded;
    if (!isPrefix(prefix, path)) {
      throw PathRule.refusal(
          "the path is not below the context path "
              + Text.quote(context)
              + "; a filter that changes getContextPath() must change getRequestURI() to match");
    }
    return path.length() == prefix.length() ? "/" : path.substring(prefix.length());
  }

  private static boolean isPrefix(String prefix, String path) {
    return path.startsWith(prefix)
        && (path.length() == prefix.length() || path.charAt(prefix.length()) == '/');
  }

  private static String concat(@Nullable String servletPath, @Nullable String pathInfo) {
    if (servletPath == null || servletPath.isEmpty()) {
      return pathInfo == null ? "" : pathInfo;
    }
    return pathInfo == null ? servletPath : servletPath.concat(pathInfo);
  }
}
