package dev.chainsmith.processor.internal.model;

import dev.chainsmith.annotations.internal.HttpMethods;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** One dispatch, by its decoded path. */
public record Request(String method, String path, Dispatch dispatch) {
  private static final String SAFE_IN_A_SHELL = "/-._~@:,=+";

  public static boolean isRefusedByDefault(char c) {
    return c == '%'
        || c == ';'
        || c == '\\'
        || c == 0x2028
        || c == 0x2029
        || Character.isISOControl(c);
  }

  public boolean passesDefaultFirewall() {
    return HttpMethods.STANDARD.contains(method)
        && path.chars().noneMatch(c -> isRefusedByDefault((char) c));
  }

  /** The method and the path as a client would send it. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(method).append(' ');
    for (byte b : path.getBytes(StandardCharsets.UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || SAFE_IN_A_SHELL.indexOf(b) >= 0)) {
        text.append((char) b);
      } else {
        text.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return dispatch == Dispatch.REQUEST ? text.toString() : text + " (" + dispatch + " dispatch)";
  }
}
