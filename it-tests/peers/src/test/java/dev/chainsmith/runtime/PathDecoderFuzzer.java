package dev.chainsmith.runtime;

import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;

/** A Jazzer target. The first two bytes say which rules are lifted, and the rest is a URI. */
public final class PathDecoderFuzzer {
  private static final MockServletContext CONTEXT = new MockServletContext();

  private PathDecoderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length >= 2) {
      check(
          "/" + new String(input, 2, input.length - 2, StandardCharsets.ISO_8859_1),
          (input[0] & 0xFF) << 8 | (input[1] & 0xFF));
    }
  }

  /** Checks every invariant, and returns whether the URI is let in. */
  static boolean check(String uri, int lifted) {
    String expected = plainDecoding(uri);
    String strict = routed(uri, "", 0);
    String chosen = routed(uri, "", lifted);
    String open = routed(uri, "", PathRule.ALL);
    require(Objects.equals(open, expected), "reads as the plain decoder does", uri);
    require(chosen == null || chosen.equals(open), "a switch never changes the reading", uri);
    require(strict == null || chosen != null, "lifting a rule never refuses more", uri);
    require(
        strict == null
            || !uri.toLowerCase(Locale.ROOT)
                .matches("(?s).*(;|\\\\|//|%(2[5ef]|3b|5c|[01].|7f)).*"),
        "the default lets in no ambiguous spelling",
        uri);
    require(
        Objects.equals(chosen, routed(uri, expected == null ? uri : expected, lifted)),
        "the container's reading, and the short cut that it allows, change nothing",
        uri);
    if (open != null) {
      require(open.equals(routed(encode(open), "", PathRule.ALL)), "decodes once only", uri);
    }
    return chosen != null;
  }

  private static String routed(String uri, String servletPath, int lifted) {
    MockHttpServletRequest request = new MockHttpServletRequest(CONTEXT, "GET", uri);
    request.setServletPath(servletPath);
    try {
      return RequestPath.of(request, lifted).decoded;
    } catch (RequestRejectedException refused) {
      return null;
    }
  }

  /** A slow decoder that is easy to check by eye. Null means that no setting lets the URI in. */
  private static String plainDecoding(String uri) {
    if (!uri.matches("[ -~&&[^#?]]*") || uri.matches(".*/;.*/.*")) {
      return null;
    }
    StringBuilder decoded = new StringBuilder();
    for (String segment : uri.substring(1).split("/", -1)) {
      if (unescape(segment) == null) {
        return null;
      }
      decoded.append('/').append(unescape(segment.split(";", -1)[0]));
    }
    String path = decoded.toString().replaceAll("[/\\\\]+", "/");
    List<String> segments = List.of(path.split("/", -1));
    return segments.contains(".") || segments.contains("..") ? null : path;
  }

  private static String unescape(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      for (int i = 0; i < text.length(); ) {
        boolean escape = text.charAt(i) == '%';
        bytes.write(escape ? HexFormat.fromHexDigits(text, i + 1, i + 3) : text.charAt(i));
        i += escape ? 3 : 1;
      }
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes.toByteArray()))
          .toString();
    } catch (CharacterCodingException | IllegalArgumentException | IndexOutOfBoundsException bad) {
      return null;
    }
  }

  private static String encode(String path) {
    List<String> segments = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      segments.add(
          HexFormat.of().withPrefix("%").formatHex(segment.getBytes(StandardCharsets.UTF_8)));
    }
    return String.join("/", segments);
  }

  private static void require(boolean holds, String invariant, String uri) {
    if (!holds) {
      throw new AssertionError("Broken for " + uri + ": " + invariant);
    }
  }
}
