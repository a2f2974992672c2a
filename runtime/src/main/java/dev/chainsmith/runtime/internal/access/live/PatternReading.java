package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.spring.deployment.PrivateState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.springframework.http.server.PathContainer;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.PathMatcher;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** How one handler mapping reads its patterns, and which of two it prefers. */
record PatternReading(Comparator<String> specificity, boolean ignoreCase, boolean optionalSlash) {
  static PatternReading of(AbstractHandlerMapping mapping) {
    PathPatternParser parser = mapping.getPatternParser();
    if (parser == null) {
      PathMatcher matcher = mapping.getPathMatcher();
      return new PatternReading(
          new AntPathMatcher().getPatternComparator(""),
          matcher.getClass() == AntPathMatcher.class && matcher.match("/a", "/A"),
          Boolean.TRUE.equals(PrivateState.field(mapping, "useTrailingSlashMatch")));
    }
    Map<String, org.springframework.web.util.pattern.PathPattern> parsed = new HashMap<>();
    return new PatternReading(
        Comparator.comparing(
            text -> parsed.computeIfAbsent(text, parser::parse),
            org.springframework.web.util.pattern.PathPattern.SPECIFICITY_COMPARATOR),
        !parser.isCaseSensitive(),
        parser.parse("/a").matches(PathContainer.parsePath("/a/")));
  }

  List<Paths> pathsOf(PathPattern pattern) {
    return optionalSlash
        ? List.copyOf(new TreeSet<>(Requests.on(pattern.text, ignoreCase, true).patterns()))
        : List.of(Paths.of(pattern, ignoreCase));
  }
}
