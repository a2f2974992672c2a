package dev.chainsmith.runtime.internal.firewall;

import dev.chainsmith.annotations.internal.Text;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps CR and LF out of everything that becomes a response header or trailer, and session ids out
 * of URLs that would then be refused.
 */
public final class StrictResponse extends HttpServletResponseWrapper {
  private BooleanSupplier allowsSessionIds;

  public StrictResponse(HttpServletResponse response, BooleanSupplier allowsSessionIds) {
    super(response);
    this.allowsSessionIds = allowsSessionIds;
  }

  public void allowSessionIdsIf(BooleanSupplier allowed) {
    allowsSessionIds = allowed;
  }

  @Override
  public @Nullable String encodeURL(@Nullable String url) {
    return acceptable(url, super.encodeURL(url));
  }

  @Override
  public @Nullable String encodeRedirectURL(@Nullable String url) {
    return acceptable(url, super.encodeRedirectURL(url));
  }

  /** Filters ahead of the proxy may rewrite URLs for other ends, so only the parameter goes. */
  private @Nullable String acceptable(@Nullable String url, @Nullable String encoded) {
    return url == null
            || encoded == null
            || url.contains(";")
            || !encoded.contains(";")
            || allowsSessionIds.getAsBoolean()
        ? encoded
        : encoded.replaceFirst("^([^;?#]*);[^/?#]*", "$1");
  }

  @Override
  public void setHeader(String name, String value) {
    check(name, value);
    super.setHeader(name, value);
  }

  @Override
  public void addHeader(String name, String value) {
    check(name, value);
    super.addHeader(name, value);
  }

  @Override
  public void setIntHeader(String name, int value) {
    check(name, null);
    super.setIntHeader(name, value);
  }

  @Override
  public void addIntHeader(String name, int value) {
    check(name, null);
    super.addIntHeader(name, value);
  }

  @Override
  public void setDateHeader(String name, long date) {
    check(name, null);
    super.setDateHeader(name, date);
  }

  @Override
  public void addDateHeader(String name, long date) {
    check(name, null);
    super.addDateHeader(name, date);
  }

  @Override
  public void setContentType(String type) {
    check("Content-Type", type);
    super.setContentType(type);
  }

  @Override
  public void setCharacterEncoding(String charset) {
    check("Content-Type", charset);
    super.setCharacterEncoding(charset);
  }

  @Override
  public void setLocale(Locale locale) {
    check("Content-Language", String.valueOf(locale));
    super.setLocale(locale);
  }

  @Override
  public void addCookie(@Nullable Cookie cookie) {
    if (cookie != null) {
      check(cookie.getName(), cookie.getValue());
      checkAll(cookie.getAttributes());
    }
    super.addCookie(cookie);
  }

  @Override
  public void setTrailerFields(@Nullable Supplier<Map<String, String>> fields) {
    super.setTrailerFields(fields == null ? null : () -> checkAll(fields.get()));
  }

  @Override
  public void sendRedirect(String location) throws IOException {
    check("Location", location);
    super.sendRedirect(location);
  }

  // The next three are new in Servlet 6.1. On 6.0 nothing calls them, so they are never linked.

  @Override
  public void sendRedirect(String location, int status) throws IOException {
    check("Location", location);
    super.sendRedirect(location, status);
  }

  @Override
  public void sendRedirect(String location, boolean clearBuffer) throws IOException {
    check("Location", location);
    super.sendRedirect(location, clearBuffer);
  }

  @Override
  public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
    check("Location", location);
    super.sendRedirect(location, status, clearBuffer);
  }

  private static @Nullable Map<String, String> checkAll(@Nullable Map<String, String> fields) {
    if (fields != null) {
      for (Map.Entry<String, String> field : fields.entrySet()) {
        check(field.getKey(), field.getValue());
      }
    }
    return fields;
  }

  private static void check(@Nullable String name, @Nullable String value) {
    if (hasLineBreak(name) || hasLineBreak(value)) {
      throw new IllegalArgumentException(
          "CR or LF in "
              + Text.quote(String.valueOf(name))
              + " would split the response. Fix: encode or remove it first.");
    }
  }

  private static boolean hasLineBreak(@Nullable String text) {
    return text != null && (text.indexOf('\r') >= 0 || text.indexOf('\n') >= 0);
  }
}
