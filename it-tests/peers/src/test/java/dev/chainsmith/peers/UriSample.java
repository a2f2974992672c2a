package dev.chainsmith.peers;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;

/** A raw URI, as a container that refuses nothing would hand it on. */
record UriSample(String uri) {
  private static final MockServletContext CONTEXT = new MockServletContext();
  private static final String DOT_SEGMENT = "/\\.\\.?(/|\\z)";
  private static final List<String> PIECES =
      List.of(
          "/",
          "/",
          "/",
          "/",
          "a",
          "a",
          "b",
          ".",
          "..",
          ";",
          ";v=1",
          ";jsessionid=1",
          "\\",
          "%2F",
          "%2f",
          "%2F%2f",
          "%2E",
          "%2e",
          "%3B",
          "%3b",
          "%5C",
          "%5c",
          "%25",
          "%252F",
          "%253b",
          "%252e",
          "%00",
          "%0A",
          "%0d",
          "%09",
          "%7F",
          "%C2%85",
          "%E2%80%A8",
          "%E2%80%A9",
          "%20",
          "%41",
          "%C3%A4",
          "%F0%9F%98%80",
          "%C3",
          "%C0%AF",
          "%",
          "%zz",
          "#",
          "?",
          " ",
          "+",
          "ä",
          "\t",
          "\n");

  static UriSample draw(Random random) {
    StringBuilder uri = new StringBuilder(random.nextInt(50) == 0 ? "a" : "/");
    for (int count = random.nextInt(5); count > 0; count--) {
      uri.append(PIECES.get(random.nextInt(PIECES.size())));
    }
    return new UriSample(uri.toString());
  }

  /** The servlet path has no parameters, escapes, empty segments or dot segments. */
  MockHttpServletRequest request() {
    Deque<String> kept = new ArrayDeque<>();
    String decoded = decode(withoutParameters());
    for (String segment : decoded.split("/", -1)) {
      if (segment.equals("..")) {
        kept.pollLast();
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        kept.add(segment);
      }
    }
    MockHttpServletRequest request = new MockHttpServletRequest(CONTEXT, "GET", uri);
    request.setServletPath(
        "/" + String.join("/", kept) + (decoded.endsWith("/") && !kept.isEmpty() ? "/" : ""));
    return request;
  }

  /** The rows of the page that this URI is a case of. */
  List<String> traits() {
    String whole = decode(uri);
    String path = decode(withoutParameters()).replace('\\', '/');
    boolean emptyWithParameters = has(uri, "/;.*/");
    Map<String, Boolean> traits = new HashMap<>();
    traits.put("Other encoded control character", has(whole, "[\\p{Cc}&&[^\\x00\\r\\n]]"));
    traits.put("Bad UTF-8", whole.contains("\ufffd"));
    traits.put("Bad escape", has(uri, "%(?!\\p{XDigit}{2})"));
    traits.put("Unescaped # or ?", has(uri, "[#?]"));
    traits.put("No leading slash", !uri.startsWith("/"));
    traits.put("Disguised dot segment", has(path, DOT_SEGMENT) && !has(uri, DOT_SEGMENT));
    traits.put("Empty segment with parameters", emptyWithParameters);
    traits.put(
        "Disguised double slash",
        path.contains("//") && !uri.contains("//") && !emptyWithParameters);
    traits.put("Line or paragraph separator in a path parameter", has(uri, ";[^/]*%E2%80%A[89]"));
    traits.put("Encoded double slash in a path parameter", has(uri, "(?i);[^/]*%2f%2f"));
    traits.put("Escape that appears after decoding", has(path, "(?i)%(2f|3b|5c|0[0ad])"));
    return traits.keySet().stream().filter(traits::get).toList();
  }

  private String withoutParameters() {
    return uri.replaceAll(";[^/]*", "");
  }

  private static boolean has(String text, String regex) {
    return Pattern.compile(regex).matcher(text).find();
  }

  private static String decode(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = 0; i < text.length(); ) {
      boolean escape =
          text.charAt(i) == '%'
              && i + 2 < text.length()
              && HexFormat.isHexDigit(text.charAt(i + 1))
              && HexFormat.isHexDigit(text.charAt(i + 2));
      bytes.write(escape ? HexFormat.fromHexDigits(text, i + 1, i + 3) : text.charAt(i));
      i += escape ? 3 : 1;
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
