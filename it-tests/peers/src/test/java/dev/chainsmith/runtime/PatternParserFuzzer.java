package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.pattern.PathPatternParser;

/** A Jazzer target. The input is a pattern and, after a line feed, a path to try it on. */
public final class PatternParserFuzzer {
  /** A user's regex may take any time, so only short ones without counts are run. */
  private static final Pattern QUICK_REGEX = Pattern.compile("[^{}]{0,32}");

  private static final int MAX_PATH = 16;

  private PatternParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] lines = new String(input, StandardCharsets.UTF_8).split("\n", 2);
    check(lines[0], lines.length == 2 ? lines[1] : lines[0].replaceAll("\\{.*?}|\\?", "a"));
  }

  /** Checks every invariant, and returns whether the pattern is accepted. */
  static boolean check(String text, String roughPath) {
    PathPattern pattern;
    try {
      pattern = PatternParser.parse(text);
    } catch (PatternException e) {
      require(e.problem.contains(Text.quote(text)), "the message quotes the pattern", text);
      require(e.fix.matches("(?s)[a-z].+\\."), "the message has a fix", text);
      require(
          e.getMessage().codePoints().noneMatch(Text::isInvisible),
          "the message is one visible line",
          text);
      return false;
    }
    for (Segment segment : pattern.segments) {
      require(segment.outline.matches("[^/{}]+"), "an outline is one plain segment", text);
      require(
          segment.regex.isEmpty() != (segment.kind == Segment.Kind.REGEX),
          "only a regex segment has a regex",
          text);
    }
    String path = ("/" + roughPath).replaceAll("/+", "/");
    if (path.length() <= MAX_PATH
        && pattern.segments.stream().allMatch(s -> QUICK_REGEX.matcher(s.regex).matches())) {
      checkMatching(pattern, path);
    }
    return true;
  }

  private static void checkMatching(PathPattern pattern, String path) {
    String pair = pattern + " on " + path;
    boolean strict = matches(pattern, path, true, false);
    boolean lenient = matches(pattern, path, false, false);
    boolean exempt = matches(pattern, path, false, true);
    String other =
        path.length() > 1 && path.endsWith("/")
            ? path.substring(0, path.length() - 1)
            : (path + "/").replace("//", "/");
    require(
        lenient == (strict || matches(pattern, other, true, false)),
        "leniency is about one slash",
        pair);
    require(
        (!strict || exempt) && (!exempt || lenient),
        "an exemption lies between strict and lenient",
        pair);
    require(
        strict == matchesByBacktracking(pattern, path), "the index agrees with the model", pair);
    require(strict == springMatches(pattern.text, path, strict), "PathPattern agrees", pair);
  }

  private static boolean matches(
      PathPattern pattern, String path, boolean strict, boolean exemption) {
    PathIndex index = new PathIndex(false, strict);
    index.add(pattern, exemption);
    return index.match(path).length > 0;
  }

  private static boolean matchesByBacktracking(PathPattern pattern, String path) {
    List<String> names = Arrays.stream(path.split("/")).filter(name -> !name.isEmpty()).toList();
    return pattern.shapes(true, false).stream()
        .filter(shape -> path.endsWith("/") ? shape.slashed : shape.bare)
        .anyMatch(shape -> consumes(shape.segments, names));
  }

  private static boolean consumes(List<Segment> segments, List<String> names) {
    if (segments.isEmpty()) {
      return names.isEmpty();
    }
    Segment first = segments.get(0);
    List<Segment> rest = segments.subList(1, segments.size());
    if (first.kind == Segment.Kind.DEEP) {
      return consumes(rest, names)
          || (!names.isEmpty() && consumes(segments, names.subList(1, names.size())));
    }
    return !names.isEmpty()
        && accepts(first, names.get(0))
        && consumes(rest, names.subList(1, names.size()));
  }

  /** A regex is asked without its outline, which shows that the outline takes nothing away. */
  private static boolean accepts(Segment segment, String name) {
    if (segment.kind == Segment.Kind.REGEX) {
      return Pattern.compile(segment.regex, PathPattern.regexFlags(false)).matcher(name).matches();
    }
    boolean starred = segment.outline.contains("*");
    return globAccepts(units(segment.outline, starred), 0, units(name, starred), 0);
  }

  private static int[] units(String text, boolean codePoints) {
    return (codePoints ? text.codePoints() : text.chars()).toArray();
  }

  private static boolean globAccepts(int[] glob, int g, int[] name, int n) {
    if (g == glob.length) {
      return n == name.length;
    }
    if (glob[g] == '*') {
      return globAccepts(glob, g + 1, name, n)
          || (n < name.length && globAccepts(glob, g, name, n + 1));
    }
    return n < name.length
        && (glob[g] == '?' || glob[g] == name[n])
        && globAccepts(glob, g + 1, name, n + 1);
  }

  private static boolean springMatches(String pattern, String path, boolean ifItHasNoAnswer) {
    String encoded = UriUtils.encodePath(path, StandardCharsets.UTF_8).replace(";", "%3B");
    try {
      return PathPatternParser.defaultInstance
          .parse(pattern)
          .matches(PathContainer.parsePath(encoded));
    } catch (IllegalArgumentException | IllegalStateException e) {
      // Spring refuses an inner "**" and capturing groups, and gives up on long backtracking.
      return ifItHasNoAnswer;
    }
  }

  private static void require(boolean holds, String invariant, String input) {
    if (!holds) {
      throw new AssertionError("Broken for " + Text.quote(input) + ": " + invariant);
    }
  }
}
