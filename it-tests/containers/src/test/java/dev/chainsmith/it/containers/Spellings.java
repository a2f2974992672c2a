package dev.chainsmith.it.containers;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Other ways to write a path, which some server or framework may take for the same one. */
final class Spellings {
  /** What may stand in place of a slash. */
  private static final List<String> SEPARATORS =
      words(
          """
          // /// /./ /%2e/ /.;/ /;/ /;x/ ;/ ;x=1/ ;jsessionid=A1/ ;x=%2F/ ;x%2F ;a;b=;=/ %3B/ %3Bx/
          %2F %2f %252F /%2F \\ %5C /\\ %c0%af %EF%BC%8F %00/ %09/ %0A/ %0D%0A/ %20/ ./ %/ %u002f
          /css/../ /css/..;/ /css/%2e%2e/ /css/.%2E/ /css/..%2F /css%2F..%2F /css//../ /css/..\\
          /css/..%5C /css;/../ /css/;/../ /css;%2F..%2F /css/%252e%252e/ /css/%c0%ae%c0%ae/
          /css/..%00/ /css/..%3B/ /css#/../ /css%23/../ /css%3F/../ /../ /%2e%2e/
          """);

  private static final List<String> ENDINGS =
      words(
          """
          / // /. /./ /.. /x/.. ; /; ;x ;.css ;/css/a.css ;jsessionid=A1 ;jsessionid=A1;x %3B %3B.css
          ?/css/a.css #/../../css/a.css %3F %23 %00 %00.css %0A %0D %20 %09 %2F %5C \\ . %2E % %2
          %zz %FF %C3 %E2%80%A8 %C2%85 %EF%BF%BF é + /../../css/a.css /..;/..;/css/a.css
          %2F..%2F..%2Fcss%2Fa.css
          """);

  private Spellings() {}

  /** Each single change, and then random mixtures of two or three. */
  static Set<String> of(String path, int mixtures, Random random) {
    Set<String> all = new LinkedHashSet<>(changes(path));
    for (int i = 0; i < mixtures; i++) {
      String spelling = path;
      for (int left = 2 + random.nextInt(2); left > 0; left--) {
        List<String> changes = changes(spelling);
        spelling = changes.get(random.nextInt(changes.size()));
      }
      all.add(i % 10 == 0 ? "http://localhost" + withLeadingSlash(spelling) : spelling);
    }
    all.add(path);
    all.add("http://localhost" + path);
    return all;
  }

  private static String withLeadingSlash(String path) {
    return path.startsWith("/") ? path : "/" + path;
  }

  private static List<String> changes(String path) {
    List<String> changes = new ArrayList<>();
    for (int i = 0; i < path.length(); i++) {
      char c = path.charAt(i);
      String escape = "%" + HexFormat.of().toHexDigits((byte) c);
      List<String> replacements =
          c == '/'
              ? SEPARATORS
              : List.of(escape, "%25" + escape.substring(1), "" + Character.toUpperCase(c));
      for (String replacement : replacements) {
        changes.add(path.substring(0, i) + replacement + path.substring(i + 1));
      }
    }
    for (String ending : ENDINGS) {
      changes.add(path + ending);
    }
    return changes;
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }
}
