package dev.chainsmith.runtime.internal.access.table;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.Text;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * One request that somebody asks about.
 *
 * @param path decoded
 * @param query empty, or with its question mark
 * @param escaped whether the client wrote any of the path as an escape
 */
public record ClientRequest(String method, String path, String query, boolean escaped) {
  private static final Pattern NOT_PLAIN =
      Pattern.compile(
          "//|/\\.\\.?(/|$)|[;\\\\#\\p{Cntrl}]|(?i)%(2[5EF]|3[BF]|5C|[01].|(?!\\p{XDigit}{2}))");

  public static ClientRequest of(String method, String url) {
    if (!HttpMethods.STANDARD.contains(method)) {
      throw new IllegalArgumentException(
          Text.quote(method)
              + " is not a method that the access table covers. Fix: give one of "
              + String.join(", ", HttpMethods.STANDARD)
              + ".");
    }
    String sent = url.split("\\?", 2)[0];
    if (!sent.startsWith("/") || NOT_PLAIN.matcher(sent).find()) {
      throw new IllegalArgumentException(
          Text.quote(url)
              + " is not a plain path. Fix: give the part below the context path, such as \"/api/x\", with nothing that a firewall refuses.");
    }
    String path = URLDecoder.decode(sent.replace("+", "%2B"), StandardCharsets.UTF_8);
    return new ClientRequest(method, path, url.substring(sent.length()), !path.equals(sent));
  }
}
