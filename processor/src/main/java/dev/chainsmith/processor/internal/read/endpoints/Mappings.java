package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.processor.internal.model.Mapping;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes mappings. What cannot be read exactly is widened, and marked with a doubt. */
final class Mappings {
  private Mappings() {}

  /** A mapping that matches just these patterns below its mount, if they can be parsed. */
  static Mapping exact(String mount, String text, List<String> patterns) {
    try {
      List<PathPattern> paths = new ArrayList<>(patterns.size());
      for (String pattern : patterns) {
        paths.add(
            PatternParser.parse(mount.isEmpty() && pattern.isEmpty() ? "/" : mount + pattern));
      }
      return new Mapping(mount, text, List.copyOf(paths), Optional.empty());
    } catch (PatternException e) {
      return below(mount, text, patterns.get(0), "is no pattern that can be analysed");
    }
  }

  /**
   * A mapping that takes every path below as many segments of a pattern as can be parsed.
   *
   * @param cause what the text is or has, as the end of a sentence about it
   */
  static Mapping below(String mount, String text, String start, String cause) {
    String known = mount + start;
    while (true) {
      try {
        return new Mapping(
            mount,
            text,
            List.of(PatternParser.parse(known + "/**")),
            Optional.of("whether " + mount + text + " matches, as it " + cause));
      } catch (PatternException e) {
        known = wholeSegments(known, known.length());
      }
    }
  }

  /** The segments that end before an index. */
  static String wholeSegments(String path, int end) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/', end - 1)));
  }

  static String withLeadingSlash(String path) {
    return path.isEmpty() || path.startsWith("/") ? path : "/" + path;
  }

  static String withoutTrailingSlash(String path) {
    return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
  }
}
