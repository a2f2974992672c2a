package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.firewall.StandInRequest;
import dev.chainsmith.runtime.internal.firewall.StrictRequest;
import dev.chainsmith.runtime.internal.firewall.StrictResponse;
import dev.chainsmith.runtime.internal.firewall.TextTests;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The default firewall. It refuses unusual methods, paths that servers and frameworks disagree
 * about, and control characters in headers and parameter names. It changes nothing in a request.
 *
 * <pre>{@code
 * StrictHttpFirewall.builder().allowSessionIdParameter(true).build()
 * }</pre>
 */
public final class StrictHttpFirewall implements HttpFirewall {
  /** The standard methods and WebDAV's, for {@link Builder#allowedHttpMethods}. */
  public static final Set<String> WEBDAV_METHODS =
      Set.of(
          "GET",
          "HEAD",
          "POST",
          "PUT",
          "PATCH",
          "DELETE",
          "OPTIONS",
          "PROPFIND",
          "PROPPATCH",
          "MKCOL",
          "COPY",
          "MOVE",
          "LOCK",
          "UNLOCK");

  private final int lifted;
  private final String @Nullable [] methods;
  private final @Nullable Predicate<String> hostnames;

  private final TextTests tests;
  private final BooleanSupplier allowsSessionIds;

  /** A firewall with every rule on. */
  public StrictHttpFirewall() {
    this(new Builder());
  }

  private StrictHttpFirewall(Builder builder) {
    lifted = builder.lifted;
    boolean sessionIds = (lifted & (PathRule.SESSION_ID.bit() | PathRule.SEMICOLON.bit())) != 0;
    allowsSessionIds = () -> sessionIds;
    methods = builder.anyMethod ? null : builder.methods.toArray(new String[0]);
    hostnames = builder.hostnames;
    tests =
        new TextTests(
            builder.headerNames,
            builder.headerValues,
            builder.parameterNames,
            builder.parameterValues);
  }

  /** Starts with every rule on. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * A firewall that also lets in path parameters and doubled slashes. They are left out for
   * matching, and the application sees the request as it was sent.
   */
  public static StrictHttpFirewall lenient() {
    return builder().allowSemicolon(true).allowDoubleSlash(true).build();
  }

  @Override
  public FirewalledRequest getFirewalledRequest(HttpServletRequest request) {
    // An error page must render for the very request that was refused.
    if (!allowsMethod(request.getMethod()) && !StrictRequest.isForErrorPage(request)) {
      throw PathRule.refusal("the method is not allowed", "allowedHttpMethods");
    }
    if (hostnames != null && !(request instanceof StandInRequest)) {
      String host = request.getServerName();
      if (host != null && !hostnames.test(host) && !StrictRequest.isForErrorPage(request)) {
        throw PathRule.refusal(
            "the host " + Text.quote(host) + " is not allowed", "allowedHostnames");
      }
    }
    // Read before the wrapper is allocated, whose fields are then set with no GC barrier.
    RequestPath path = RequestPath.of(request, lifted);
    return new StrictRequest(request, tests, path);
  }

  @Override
  public HttpServletResponse getFirewalledResponse(HttpServletResponse response) {
    return new StrictResponse(response, allowsSessionIds);
  }

  private boolean allowsMethod(String method) {
    if (methods == null) {
      return true;
    }
    for (String allowed : methods) {
      if (allowed.equals(method)) {
        return true;
      }
    }
    return false;
  }

  /** Has a switch for each rule. Dot segments, bad escapes and bad UTF-8 have none. */
  public static final class Builder {
    private int lifted;
    private List<String> methods = HttpMethods.STANDARD;
    private boolean anyMethod;
    private @Nullable Predicate<String> hostnames;
    private @Nullable Predicate<String> headerNames;
    private @Nullable Predicate<String> headerValues;
    private @Nullable Predicate<String> parameterNames;
    private @Nullable Predicate<String> parameterValues;

    private Builder() {}

    /**
     * Replaces GET, HEAD, POST, PUT, PATCH, DELETE and OPTIONS. {@code GET} brings {@code HEAD}.
     */
    public Builder allowedHttpMethods(Collection<String> methods) {
      this.methods = HttpMethods.expand(List.copyOf(methods));
      return this;
    }

    /** Lets in every method, which opens the way to TRACE and to verb tampering. */
    public Builder unsafeAllowAnyHttpMethod(boolean allow) {
      anyMethod = allow;
      return this;
    }

    /** Lets in path parameters and {@code %3B}. */
    public Builder allowSemicolon(boolean allow) {
      return lift(PathRule.SEMICOLON, allow);
    }

    /** Lets in {@code ;jsessionid=...} and no other path parameter. */
    public Builder allowSessionIdParameter(boolean allow) {
      return lift(PathRule.SESSION_ID, allow);
    }

    /** Lets in {@code %2F}, where the same filters run whether or not it separates segments. */
    public Builder allowUrlEncodedSlash(boolean allow) {
      return lift(PathRule.ENCODED_SLASH, allow);
    }

    /** Lets in {@code %2E}, except as a dot segment. */
    public Builder allowUrlEncodedPeriod(boolean allow) {
      return lift(PathRule.ENCODED_PERIOD, allow);
    }

    /** Lets in {@code %25}. The path is still decoded once only. */
    public Builder allowUrlEncodedPercent(boolean allow) {
      return lift(PathRule.ENCODED_PERCENT, allow);
    }

    /** Lets in doubled slashes, which match as one. */
    public Builder allowDoubleSlash(boolean allow) {
      return lift(PathRule.DOUBLE_SLASH, allow);
    }

    /** Lets in a backslash, where the same filters run whether or not it separates segments. */
    public Builder allowBackSlash(boolean allow) {
      return lift(PathRule.BACKSLASH, allow);
    }

    /** Lets in {@code %00}. */
    public Builder allowNull(boolean allow) {
      return lift(PathRule.NUL, allow);
    }

    /** Lets in {@code %0A}. */
    public Builder allowUrlEncodedLineFeed(boolean allow) {
      return lift(PathRule.LINE_FEED, allow);
    }

    /** Lets in {@code %0D}. */
    public Builder allowUrlEncodedCarriageReturn(boolean allow) {
      return lift(PathRule.CARRIAGE_RETURN, allow);
    }

    /** Lets in an encoded U+2028. */
    public Builder allowUrlEncodedLineSeparator(boolean allow) {
      return lift(PathRule.LINE_SEPARATOR, allow);
    }

    /** Lets in an encoded U+2029. */
    public Builder allowUrlEncodedParagraphSeparator(boolean allow) {
      return lift(PathRule.PARAGRAPH_SEPARATOR, allow);
    }

    /** Lets in encoded control characters other than NUL, CR and LF, such as {@code %09}. */
    public Builder allowOtherControlCharacters(boolean allow) {
      return lift(PathRule.CONTROL, allow);
    }

    /** Tests the server name, which the client chooses. By default any is allowed. */
    public Builder allowedHostnames(Predicate<String> allowed) {
      hostnames = Objects.requireNonNull(allowed);
      return this;
    }

    /** Tests header names as they are read. The default refuses control and unassigned ones. */
    public Builder allowedHeaderNames(Predicate<String> allowed) {
      headerNames = Objects.requireNonNull(allowed);
      return this;
    }

    /** Tests header values as they are read. The default allows tabs and non-ASCII text. */
    public Builder allowedHeaderValues(Predicate<String> allowed) {
      headerValues = Objects.requireNonNull(allowed);
      return this;
    }

    /** Tests parameter names as they are read. The default is as for header names. */
    public Builder allowedParameterNames(Predicate<String> allowed) {
      parameterNames = Objects.requireNonNull(allowed);
      return this;
    }

    /** Tests parameter values as they are read. By default any is allowed. */
    public Builder allowedParameterValues(Predicate<String> allowed) {
      parameterValues = Objects.requireNonNull(allowed);
      return this;
    }

    /** An immutable firewall with these settings. */
    public StrictHttpFirewall build() {
      return new StrictHttpFirewall(this);
    }

    private Builder lift(PathRule rule, boolean allow) {
      lifted = allow ? lifted | rule.bit() : lifted & ~rule.bit();
      return this;
    }
  }
}
