package dev.chainsmith.runtime.internal;

import dev.chainsmith.annotations.internal.Text;
import jakarta.servlet.http.HttpServletRequest;

/** The runtime's logger, in a class of its own so that building a proxy does not start logging. */
public final class Log {
  public static final System.Logger LOGGER = System.getLogger("dev.chainsmith.runtime");

  private static final int MAX_CLIENT_TEXT = 300;

  private Log() {}

  /** A request for a log line: escaped, bounded, and without its query or session id. */
  public static String describe(HttpServletRequest request) {
    String line =
        (request.getMethod() + " " + request.getRequestURI())
            .replaceAll("(?i)(;jsessionid=)[^/;]*", "$1...");
    return request.getDispatcherType() + " " + Text.quote(shorten(line));
  }

  public static String shorten(String text) {
    return text.length() <= MAX_CLIENT_TEXT
        ? text
        : text.substring(0, MAX_CLIENT_TEXT / 2)
            + "..."
            + text.substring(text.length() - MAX_CLIENT_TEXT / 2);
  }
}
