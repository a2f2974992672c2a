package dev.chainsmith.runtime.internal.firewall;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.RequestRejectedException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Checks headers and parameters as they are read; reading them all up front would consume the body.
 * For an error page it hides a bad one, where a second refusal would leave the page blank.
 */
public final class StrictRequest extends RoutedRequest {
  public final RequestPath path;
  private final TextTests tests;

  public StrictRequest(HttpServletRequest request, TextTests tests, RequestPath path) {
    super(request);
    this.tests = tests;
    this.path = path;
  }

  /** Whether an error is being answered, which includes what its page forwards to or includes. */
  public static boolean isForErrorPage(HttpServletRequest request) {
    return request.getDispatcherType() == DispatcherType.ERROR
        || (!(request instanceof StandInRequest)
            && request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) != null);
  }

  @Override
  public @Nullable String getHeader(String name) {
    String value = headerName(name) ? super.getHeader(name) : null;
    return headerValue(name, value) ? value : null;
  }

  @Override
  public @Nullable Enumeration<String> getHeaders(String name) {
    Enumeration<String> all =
        headerName(name) ? super.getHeaders(name) : Collections.emptyEnumeration();
    if (all == null) {
      return null;
    }
    List<String> values = new ArrayList<>();
    while (all.hasMoreElements()) {
      String value = all.nextElement();
      if (headerValue(name, value)) {
        values.add(value);
      }
    }
    return Collections.enumeration(values);
  }

  @Override
  public @Nullable Enumeration<String> getHeaderNames() {
    Enumeration<String> all = super.getHeaderNames();
    return all == null ? null : allowedNames(all, true);
  }

  @Override
  public long getDateHeader(String name) {
    return headerName(name) ? super.getDateHeader(name) : -1;
  }

  @Override
  public int getIntHeader(String name) {
    return headerName(name) ? super.getIntHeader(name) : -1;
  }

  @Override
  public @Nullable String getParameter(String name) {
    String value = parameterName(name) ? super.getParameter(name) : null;
    return value == null || parameterValues(name, value) ? value : null;
  }

  @Override
  public String @Nullable [] getParameterValues(String name) {
    String[] values = parameterName(name) ? super.getParameterValues(name) : null;
    return values == null || parameterValues(name, values) ? values : null;
  }

  @Override
  public Enumeration<String> getParameterNames() {
    return allowedNames(super.getParameterNames(), false);
  }

  @Override
  public Map<String, String[]> getParameterMap() {
    Map<String, String[]> allowed = new LinkedHashMap<>();
    for (Map.Entry<String, String[]> entry : super.getParameterMap().entrySet()) {
      if (parameterName(entry.getKey()) && parameterValues(entry.getKey(), entry.getValue())) {
        allowed.put(entry.getKey(), entry.getValue());
      }
    }
    return Collections.unmodifiableMap(allowed);
  }

  private Enumeration<String> allowedNames(Enumeration<String> all, boolean ofHeaders) {
    List<String> names = new ArrayList<>();
    while (all.hasMoreElements()) {
      String name = all.nextElement();
      if (ofHeaders ? headerName(name) : parameterName(name)) {
        names.add(name);
      }
    }
    return Collections.enumeration(names);
  }

  private boolean headerName(@Nullable String name) {
    return name == null
        || passes(tests.headerNames(), name, false)
        || refuse("the header name ", name, "allowedHeaderNames");
  }

  private boolean headerValue(String name, @Nullable String value) {
    return value == null
        || passes(tests.headerValues(), value, true)
        || refuse("a value of the header ", name, "allowedHeaderValues");
  }

  private boolean parameterName(@Nullable String name) {
    return name == null
        || passes(tests.parameterNames(), name, false)
        || refuse("the parameter name ", name, "allowedParameterNames");
  }

  private boolean parameterValues(String name, @Nullable String... values) {
    for (String value : values) {
      if (value != null
          && tests.parameterValues() != null
          && !tests.parameterValues().test(value)) {
        return refuse("a value of the parameter ", name, "allowedParameterValues");
      }
    }
    return true;
  }

  private static boolean passes(
      @Nullable Predicate<String> test, String text, boolean headerValue) {
    if (test != null) {
      return test.test(text);
    }
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if ((c < ' ' || c > '~') && !allowsUnusual(c, headerValue)) {
        return false;
      }
      i += Character.charCount(c);
    }
    return true;
  }

  private static boolean allowsUnusual(int c, boolean headerValue) {
    // Containers read headers as Latin-1, so UTF-8 arrives as U+0080 to U+00FF, controls included.
    if (headerValue && (c == '\t' || (c >= 0x80 && c <= 0xFF))) {
      return true;
    }
    boolean emojiNewerThanTheJdk = c >= 0x1F000 && c <= 0x1FAFF;
    return !Character.isISOControl(c) && (Character.isDefined(c) || emojiNewerThanTheJdk);
  }

  /** Values may be credentials, so only the name reaches the log. */
  private boolean refuse(String what, String name, String switchName) {
    if (isForErrorPage(this)) {
      return false;
    }
    RequestRejectedException rejection =
        PathRule.refusal(what + Text.quote(name) + " is not allowed", switchName);
    if (routing != null) {
      routing.refused(rejection);
    }
    throw rejection;
  }
}
