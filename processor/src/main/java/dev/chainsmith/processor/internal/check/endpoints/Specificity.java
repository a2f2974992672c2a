package dev.chainsmith.processor.internal.check.endpoints;

import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** How Spring's two path matchers rank patterns. A negative result means that the first wins. */
final class Specificity {
  private static final int STAR_SCORE = 100;
  private static final Pattern VARIABLE = Pattern.compile("\\{(?:[^{}]|\\{[^{}]*})*+}");
  private static final Pattern ANT_VARIABLE = Pattern.compile("\\{[^/]+?}");

  private record Parsed(boolean catchAll, int score, int length) {}

  private record Ant(int variables, int stars, int doubleStars, int length, boolean isPrefix) {
    int total() {
      return variables + stars + 2 * doubleStars;
    }
  }

  private Specificity() {}

  static boolean isLiteral(String pattern) {
    return pattern.chars().noneMatch(c -> c == '*' || c == '?' || c == '{');
  }

  /** Whether it has a double star that only {@code AntPathMatcher} accepts. */
  static boolean needsAnt(String pattern) {
    return pattern.indexOf("/**/", 1) > 0;
  }

  static int byPathPattern(String first, String second) {
    Parsed a = parse(first);
    Parsed b = parse(second);
    if (a.catchAll != b.catchAll) {
      return a.catchAll ? 1 : -1;
    }
    return (a.catchAll && a.length != b.length) || a.score == b.score
        ? b.length - a.length
        : a.score - b.score;
  }

  private static Parsed parse(String pattern) {
    boolean catchAll = false;
    int score = 0;
    int length = 0;
    String blanked =
        VARIABLE.matcher(pattern).replaceAll(found -> "_".repeat(found.group().length()));
    for (int start = 1, end; start <= pattern.length(); start = end + 1) {
      end = (blanked + "/").indexOf('/', start);
      String segment = pattern.substring(start, end);
      length++;
      if (segment.equals("**") || segment.startsWith("{*")) {
        catchAll = true;
      } else if (segment.equals("*") || VARIABLE.matcher(segment).matches()) {
        score += segment.equals("*") ? STAR_SCORE : 1;
        length++;
      } else {
        length += segment.length();
        for (MatchResult variable : VARIABLE.matcher(segment).results().toList()) {
          score++;
          length -= variable.group().split("[:}]", 2)[0].length();
        }
        for (int i = start; i < end; i++) {
          score += blanked.charAt(i) == '*' && blanked.charAt(i - 1) != '.' ? STAR_SCORE : 0;
        }
      }
    }
    return new Parsed(catchAll, score, length);
  }

  static int byAnt(String first, String second) {
    if (first.equals("/**") || second.equals("/**")) {
      return Boolean.compare(first.equals("/**"), second.equals("/**"));
    }
    if (isLiteral(first) || isLiteral(second)) {
      return Boolean.compare(isLiteral(second), isLiteral(first));
    }
    Ant a = ant(first);
    Ant b = ant(second);
    if (a.isPrefix && b.isPrefix) {
      return b.length - a.length;
    }
    if ((a.isPrefix && b.doubleStars == 0) || (b.isPrefix && a.doubleStars == 0)) {
      return a.isPrefix ? 1 : -1;
    }
    return Comparator.comparingInt(Ant::total)
        .thenComparingInt(each -> -each.length)
        .thenComparingInt(Ant::stars)
        .thenComparingInt(Ant::variables)
        .compare(a, b);
  }

  /**
   * Ant's ranking goes in circles among three patterns if one ends in a double star and another has
   * one elsewhere. Which of them wins then depends on the order in which they were registered.
   */
  static boolean mayBeCircularByAnt(List<String> patterns) {
    List<Ant> ranked =
        patterns.stream().filter(each -> !each.equals("/**")).map(Specificity::ant).toList();
    return ranked.size() > 2
        && ranked.stream().anyMatch(Ant::isPrefix)
        && ranked.stream().anyMatch(each -> !each.isPrefix && each.doubleStars > 0);
  }

  private static Ant ant(String pattern) {
    int variables = 0;
    int stars = 0;
    int doubleStars = 0;
    for (int i = 0; i < pattern.length(); i++) {
      if (pattern.charAt(i) == '{') {
        variables++;
      } else if (pattern.startsWith("**", i)) {
        doubleStars++;
        i++;
      } else if (pattern.charAt(i) == '*'
          && !(i == pattern.length() - 1 && pattern.endsWith(".*"))) {
        stars++;
      }
    }
    int length = ANT_VARIABLE.matcher(pattern).replaceAll("#").length();
    return new Ant(variables, stars, doubleStars, length, pattern.endsWith("/**"));
  }
}
