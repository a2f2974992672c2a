package dev.chainsmith.runtime.internal.firewall;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Turns a raw URI into the path that patterns see, refusing it where a rule says so. */
public final class PathDecoder {
  /** Stands for a slash that belongs to its segment. To a pattern it is an ordinary character. */
  private static final char INNER_SLASH = '\uffff';

  private static final String SESSION_ID = ";jsessionid=";

  private final String raw;
  private final int lifted;
  private final boolean fromClient;
  private final StringBuilder split;
  private @Nullable StringBuilder joined;

  private PathDecoder(String raw, int lifted, boolean fromClient) {
    this.raw = raw;
    this.lifted = lifted;
    this.fromClient = fromClient;
    this.split = new StringBuilder(raw.length());
  }

  /**
   * Decodes a URI.
   *
   * @param fromClient false for a path that the application chose, which may be unescaped and may
   *     keep its dot segments
   */
  public static RequestPath decode(String raw, int lifted, boolean fromClient) {
    if (!raw.startsWith("/")) {
      throw PathRule.refusal("the path does not start with a slash");
    }
    return new PathDecoder(raw, lifted, fromClient).read();
  }

  private RequestPath read() {
    int copied = 0;
    boolean inParameters = false;
    for (int i = 0; i < raw.length(); ) {
      char c = raw.charAt(i);
      if (isPlain(c) && !(inParameters && c == '/')) {
        i++;
        continue;
      }
      if (!inParameters) {
        append(raw, copied, i);
      }
      int next = i + 1;
      if (c == '/') {
        inParameters = false;
        append(raw, i, next);
      } else if (c == ';') {
        checkParameter(i);
        inParameters = true;
      } else if (c == '%') {
        next = escapes(i, inParameters);
      } else if (c == '\\' || !fromClient) {
        decoded(c, inParameters);
      } else {
        throw PathRule.refusal("the path has a character that must be escaped");
      }
      i = next;
      copied = next;
    }
    if (!inParameters) {
      append(raw, copied, raw.length());
    }
    return new RequestPath(
        normalize(split.toString(), lifted, fromClient),
        joined == null ? null : normalize(joined.toString(), lifted, fromClient),
        null);
  }

  /** Whether a raw URI's character stands for itself. */
  private static boolean isPlain(char c) {
    return c >= ' ' && c <= '~' && c != '%' && c != ';' && c != '\\' && c != '#' && c != '?';
  }

  private void checkParameter(int semicolon) {
    int slash = raw.indexOf('/', semicolon);
    if (slash >= 0 && raw.charAt(semicolon - 1) == '/' && fromClient) {
      throw PathRule.refusal("the path has an empty segment with parameters");
    }
    if ((lifted & PathRule.SEMICOLON.bit()) == 0) {
      boolean sessionId = raw.startsWith(SESSION_ID, semicolon);
      for (int i = semicolon + SESSION_ID.length();
          sessionId && i < (slash < 0 ? raw.length() : slash);
          i++) {
        sessionId =
            Character.isLetterOrDigit(raw.charAt(i)) || "._-!:+".indexOf(raw.charAt(i)) >= 0;
      }
      (sessionId ? PathRule.SESSION_ID : PathRule.SEMICOLON).enforceUnlessIn(lifted);
    }
  }

  /** Decodes a run of escapes, since one character may span several, and returns its end. */
  private int escapes(int start, boolean inParameters) {
    int end = start;
    while (end < raw.length() && raw.charAt(end) == '%') {
      if (end + 2 >= raw.length()
          || !HexFormat.isHexDigit(raw.charAt(end + 1))
          || !HexFormat.isHexDigit(raw.charAt(end + 2))) {
        throw PathRule.refusal("the path has a bad escape");
      }
      end += 3;
    }
    byte[] bytes = new byte[(end - start) / 3];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) HexFormat.fromHexDigits(raw, start + 3 * i + 1, start + 3 * i + 3);
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') >= 0
        && !Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
      throw PathRule.refusal("the path has bad UTF-8");
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '/' || c == '.') {
        (c == '/' ? PathRule.ENCODED_SLASH : PathRule.ENCODED_PERIOD).enforceUnlessIn(lifted);
      }
      decoded(c, inParameters);
    }
    return end;
  }

  private void decoded(char c, boolean inParameters) {
    PathRule.checkDecoded(c, lifted);
    if (inParameters) {
      return;
    }
    boolean maySeparate = c == '/' || c == '\\';
    if (maySeparate && joined == null) {
      joined = new StringBuilder(split);
    }
    split.append(maySeparate ? '/' : c);
    if (joined != null) {
      joined.append(c == '/' ? INNER_SLASH : c);
    }
  }

  private void append(String text, int start, int end) {
    split.append(text, start, end);
    if (joined != null) {
      joined.append(text, start, end);
    }
  }

  /** Drops empty segments, and refuses dot segments if asked to. */
  static String normalize(String decoded, int lifted, boolean refuseDots) {
    String path = decoded;
    while (path.contains("//")) {
      PathRule.DOUBLE_SLASH.enforceUnlessIn(lifted);
      path = path.replace("//", "/");
    }
    for (int at = path.indexOf("/."); refuseDots && at >= 0; at = path.indexOf("/.", at + 1)) {
      int after = path.startsWith(".", at + 2) ? at + 3 : at + 2;
      if (after == path.length() || path.charAt(after) == '/') {
        throw PathRule.refusal("the path has a dot segment");
      }
    }
    return path;
  }
}
