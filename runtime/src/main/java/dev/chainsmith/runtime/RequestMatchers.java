package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.firewall.OtherReading;
import dev.chainsmith.runtime.internal.matcher.IpRange;
import dev.chainsmith.runtime.internal.matcher.MediaTypes;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The usual matchers, and ways to combine them.
 *
 * <pre>{@code
 * and(path("/admin/**"), not(ipRange("10.0.0.0/8")))
 * }</pre>
 */
public final class RequestMatchers {
  private RequestMatchers() {}

  /** Matches every request. */
  public static RequestMatcher any() {
    return request -> true;
  }

  /**
   * Matches a path that one of the patterns matches. Case matters and one trailing slash does not,
   * whatever the proxy's settings. A match may be what takes filters away, so {@code /users/*} does
   * not reach up to {@code /users}.
   */
  public static RequestMatcher path(String... patterns) {
    PathIndex index = new PathIndex(false, false);
    for (String pattern : atLeastOne(patterns)) {
      index.add(PatternParser.parse(pattern), true);
    }
    return request -> index.match(pathOf(request)).length > 0;
  }

  /** Matches the whole decoded path, without the query. A dot matches line breaks too. */
  public static RequestMatcher regex(String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
    return request -> pattern.matcher(pathOf(request)).matches();
  }

  /** Matches one of these methods. {@code GET} brings {@code HEAD}. */
  public static RequestMatcher method(String... methods) {
    List<String> names = HttpMethods.expand(atLeastOne(methods));
    return request -> names.contains(request.getMethod());
  }

  /** Matches a request that has this header. */
  public static RequestMatcher header(String name) {
    Objects.requireNonNull(name);
    return request -> request.getHeader(name) != null;
  }

  /** Matches if one line of this header has exactly this value. */
  public static RequestMatcher header(String name, String value) {
    Objects.requireNonNull(name);
    Objects.requireNonNull(value);
    return request -> headers(request, name).contains(value);
  }

  /** Matches a request that has this parameter. Asking reads a form's body. */
  public static RequestMatcher parameter(String name) {
    Objects.requireNonNull(name);
    return request -> request.getParameter(name) != null;
  }

  /** Matches if one value of this parameter is exactly this. Asking reads a form's body. */
  public static RequestMatcher parameter(String name, String value) {
    Objects.requireNonNull(name);
    Objects.requireNonNull(value);
    return request -> {
      String[] values = request.getParameterValues(name);
      return values != null && Arrays.asList(values).contains(value);
    };
  }

  /** Matches a body whose media type lies in one of these, such as {@code text/*}. */
  public static RequestMatcher contentType(String... mediaTypes) {
    List<String> wanted = MediaTypes.checked(atLeastOne(mediaTypes));
    return request -> MediaTypes.hasContentType(request.getContentType(), wanted);
  }

  /**
   * Matches a request whose {@code Accept} header asks for one of these media types. Accepting
   * everything, or sending no such header, asks for none in particular and does not match.
   */
  public static RequestMatcher accepts(String... mediaTypes) {
    List<String> wanted = MediaTypes.checked(atLeastOne(mediaTypes));
    return request -> MediaTypes.accepts(headers(request, "Accept"), wanted);
  }

  /**
   * Matches the server name, in any case and with or without a final dot. {@code *.example.com}
   * matches every name below {@code example.com}. The client chooses this name.
   */
  public static RequestMatcher host(String... hosts) {
    List<String> wanted = new ArrayList<>();
    for (String host : atLeastOne(hosts)) {
      if (!host.matches("(\\*\\.)?[^*/:,\\s]+|\\[[0-9a-fA-F:.]+]")) {
        throw new IllegalArgumentException(
            Text.quote(host)
                + " is not a host name. Fix: give each alone, with no scheme, port or path.");
      }
      wanted.add(canonicalHost(host));
    }
    return request -> {
      String host = canonicalHost(request.getServerName());
      for (String name : wanted) {
        if (name.startsWith("*") ? host.endsWith(name.substring(1)) : host.equals(name)) {
          return true;
        }
      }
      return false;
    };
  }

  /**
   * Matches a remote address in this IPv4 or IPv6 range, such as {@code 10.0.0.0/8} or {@code ::1}.
   * No name is ever looked up.
   */
  public static RequestMatcher ipRange(String range) {
    return new IpRange(range);
  }

  /** Matches these kinds of dispatch. */
  public static RequestMatcher dispatcherType(DispatcherType... types) {
    List<DispatcherType> wanted = atLeastOne(types);
    return request -> wanted.contains(request.getDispatcherType());
  }

  /** Matches if all of these do, asking them in order until one does not. */
  public static RequestMatcher and(RequestMatcher... matchers) {
    List<RequestMatcher> all = atLeastOne(matchers);
    return request -> !anyAnswers(false, all, request);
  }

  /** Matches if one of these does, asking them in order until one does. */
  public static RequestMatcher or(RequestMatcher... matchers) {
    List<RequestMatcher> all = atLeastOne(matchers);
    return request -> anyAnswers(true, all, request);
  }

  /** Matches if this one does not. */
  public static RequestMatcher not(RequestMatcher matcher) {
    List<RequestMatcher> only = List.of(matcher);
    return request -> anyAnswers(false, only, request);
  }

  private static boolean anyAnswers(
      boolean answer, List<RequestMatcher> matchers, HttpServletRequest request) {
    for (RequestMatcher matcher : matchers) {
      if (matcher.matches(request) == answer) {
        return true;
      }
    }
    return false;
  }

  private static String pathOf(HttpServletRequest request) {
    return OtherReading.pathOf(request);
  }

  private static List<String> headers(HttpServletRequest request, String name) {
    Enumeration<String> values = request.getHeaders(name);
    return values == null ? List.of() : Collections.list(values);
  }

  private static String canonicalHost(@Nullable String host) {
    String lower = host == null ? "" : host.toLowerCase(Locale.ROOT);
    return lower.endsWith(".") ? lower.substring(0, lower.length() - 1) : lower;
  }

  private static <T> List<T> atLeastOne(T[] values) {
    if (values.length == 0) {
      throw new IllegalArgumentException(
          "A matcher with no values would match all or nothing. Fix: give at least one.");
    }
    return List.copyOf(Arrays.asList(values));
  }
}
