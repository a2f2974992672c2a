package dev.chainsmith.peers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Draws patterns and paths from one small vocabulary, so that they often match. */
final class PatternSamples {
  private static final List<String> NAMES =
      List.of(
          "a", "a", "a", "b", "b", "ab", "A", "aB", "ba", "aab", "1", "12", "a1", "a.js", "b.JS",
          ".js", "a.b.js", "a-b", "a+b", "a b", "é", "É", "ж", "Ж", "😀", "a😀", "(a)", "a$");
  private static final List<String> TEXT =
      List.of("a", "a", "b", "A", "1", ".", ".js", "-", "+", "é", "Ж", "😀", "(", "$");
  private static final List<String> REGEXES =
      List.of(
          "[a-z]+",
          "[A-Z]+",
          "\\d+",
          "\\d{2}",
          "a|b",
          ".*",
          ".",
          "[^a]+",
          "a?",
          "(?:ab)+",
          "é|ж",
          "\\w+\\.js",
          "\\p{Upper}+",
          "[^A-Z]",
          "(?i)a");

  private final Random random;
  private final String emoji;
  private int variables;

  PatternSamples(long seed, String emoji) {
    this.emoji = emoji;
    random = new Random(seed);
  }

  /** A pattern with at most one part that spans segments, first or last. */
  String springPattern() {
    List<String> segments = segments(random.nextInt(4));
    int where = random.nextInt(4);
    if (where < 2) {
      segments.add(where == 0 ? 0 : segments.size(), oneIn(3) ? "{*" + variable() + "}" : "**");
    }
    return join(segments);
  }

  /** A pattern with a double star in the middle, and perhaps more anywhere. */
  String antPattern() {
    List<String> segments = segments(2 + random.nextInt(2));
    segments.add(1 + random.nextInt(segments.size() - 1), "**");
    for (int more = random.nextInt(3); more > 0; more--) {
      segments.add(random.nextInt(segments.size() + 1), "**");
    }
    return join(segments);
  }

  /** A decoded path. */
  String path() {
    List<String> segments = new ArrayList<>();
    for (int count = random.nextInt(oneIn(3) ? 7 : 4); count > 0; count--) {
      segments.add(pick(NAMES));
    }
    return "/" + String.join("/", segments) + (!segments.isEmpty() && oneIn(3) ? "/" : "");
  }

  private String join(List<String> segments) {
    return "/" + String.join("/", segments) + (!segments.isEmpty() && oneIn(6) ? "/" : "");
  }

  private List<String> segments(int count) {
    List<String> segments = new ArrayList<>();
    while (segments.size() < count) {
      String segment = segment();
      if (!segment.matches("\\.\\.?|\\*\\*") && !segment.contains("${")) {
        segments.add(segment);
      }
    }
    return segments;
  }

  private String segment() {
    return switch (random.nextInt(8)) {
      case 0, 1, 2 -> pick(NAMES);
      case 3 -> "*";
      case 4 -> part();
      case 5 -> "*" + pick(TEXT);
      default -> part() + part() + (oneIn(2) ? part() : "");
    };
  }

  private String part() {
    return switch (random.nextInt(7)) {
      case 0, 1 -> "*";
      case 2 -> "?";
      case 3 -> "{" + variable() + "}";
      case 4 -> "{" + variable() + ":" + pick(REGEXES) + "}";
      default -> pick(TEXT);
    };
  }

  private String variable() {
    return "v" + variables++ % 16;
  }

  private boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size())).replace("😀", emoji);
  }
}
