package dev.chainsmith.annotations.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a list of HTTP methods means. */
public final class HttpMethods {
  /** The methods that the default firewall lets in, the commonest first. */
  public static final List<String> STANDARD =
      List.of("GET", "POST", "PUT", "DELETE", "PATCH", "OPTIONS", "HEAD");

  private HttpMethods() {}

  /** Methods are case-sensitive, so a name in lower case would silently match nothing. */
  public static boolean isValid(String method) {
    for (int i = 0; i < method.length(); i++) {
      char c = method.charAt(i);
      if ((c < 'A' || c > 'Z') && (i == 0 || (c != '-' && c != '_' && (c < '0' || c > '9')))) {
        return false;
      }
    }
    return !method.isEmpty();
  }

  /** The checked names. {@code GET} brings {@code HEAD}, because the same handler answers both. */
  public static List<String> expand(List<String> methods) {
    Set<String> expanded = new LinkedHashSet<>();
    for (String method : methods) {
      if (!isValid(method)) {
        throw new IllegalArgumentException(
            Text.quote(method)
                + " is not an HTTP method. Fix: give each name alone and in capitals, such as \"POST\".");
      }
      expanded.add(method);
    }
    if (expanded.contains("GET")) {
      expanded.add("HEAD");
    }
    return List.copyOf(expanded);
  }
}
