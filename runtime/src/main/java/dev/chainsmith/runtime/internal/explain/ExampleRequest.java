package dev.chainsmith.runtime.internal.explain;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.internal.firewall.PathDecoder;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.StandInRequest;
import jakarta.servlet.DispatcherType;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A client's request of which only the method and the URL are known. */
public final class ExampleRequest extends UnknownRequest implements StandInRequest {
  private final String method;
  private final String url;
  private final String uri;
  private final @Nullable String query;

  public ExampleRequest(String method, String url) {
    if (!url.startsWith("/")) {
      throw new IllegalArgumentException(
          Text.quote(url)
              + " is not a path. Fix: give the part below the context path, such as \"/api/x\".");
    }
    this.method = Objects.requireNonNull(method, "method");
    this.url = url;
    String[] parts = url.split("#", -1)[0].split("\\?", 2);
    query = parts.length == 2 ? parts[1] : null;
    StringBuilder encoded = new StringBuilder();
    // A client escapes what a person types beyond ASCII.
    for (byte b : parts[0].getBytes(StandardCharsets.UTF_8)) {
      encoded.append(
          b > ' ' ? String.valueOf((char) b) : "%" + HexFormat.of().withUpperCase().toHexDigits(b));
    }
    uri = encoded.toString();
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
  public @Nullable String getQueryString() {
    return query;
  }

  @Override
  public String getContextPath() {
    return "";
  }

  /** As for a servlet that is mapped to "/". A path that cannot be decoded is refused later. */
  @Override
  public String getServletPath() {
    try {
      return PathDecoder.decode(uri, PathRule.ALL, true).decoded;
    } catch (RequestRejectedException e) {
      return "";
    }
  }

  @Override
  public @Nullable String getPathInfo() {
    return null;
  }

  @Override
  public DispatcherType getDispatcherType() {
    return DispatcherType.REQUEST;
  }

  @Override
  public String toString() {
    return method + " " + url;
  }
}
