package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks headers and parameters as they are read; reading them all up front would consume the body.
 * For an error page it hides a bad one, where a second refusal would leave the page blank.
 */
final class StrictRequest extends FirewalledRequest {
  final RequestPath path;
  private final StrictHttpFirewall firewall;
  private final boolean errorPage;

  StrictRequest(
      HttpServletRequest request,
      StrictHttpFirewall firewall,
      RequestPath path,
      boolean errorPage) {
    super(request);
    this.firewall = firewall;
    this.path = path;
    this.errorPage = errorPage;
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
    List<String> values = Collections.list(all);
    values.removeIf(value -> !headerValue(name, value));
    return Collections.enumeration(values);
  }

  @Override
  public @Nullable Enumeration<String> getHeaderNames() {
    Enumeration<String> all = super.getHeaderNames();
    if (all == null) {
      return null;
    }
    List<String> names = Collections.list(all);
    names.removeIf(name -> !headerName(name));
    return Collections.enumeration(names);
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
    List<String> names = Collections.list(super.getParameterNames());
    names.removeIf(name -> !parameterName(name));
    return Collections.enumeration(names);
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

  private boolean headerName(@Nullable String name) {
    return name == null
        || firewall.headerNames.test(name)
        || refuse("the header name ", name, "allowedHeaderNames");
  }

  private boolean headerValue(String name, @Nullable String value) {
    return value == null
        || firewall.headerValues.test(value)
        || refuse("a value of the header ", name, "allowedHeaderValues");
  }

  private boolean parameterName(@Nullable String name) {
    return name == null
        || firewall.parameterNames.test(name)
        || refuse("the parameter name ", name, "allowedParameterNames");
  }

  private boolean parameterValues(String name, @Nullable String... values) {
    for (String value : values) {
      if (value != null && !firewall.parameterValues.test(value)) {
        return refuse("a value of the parameter ", name, "allowedParameterValues");
      }
    }
    return true;
  }

  /** Values may be credentials, so only the name reaches the log. */
  private boolean refuse(String what, String name, String switchName) {
    if (errorPage) {
      return false;
    }
    throw PathRule.refusal(what + Text.quote(name) + " is not allowed", switchName);
  }
}
