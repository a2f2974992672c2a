package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.routing.Scope;
import java.util.ArrayList;
import java.util.List;

/** Our own patterns, which may be lenient about a trailing slash, as patterns that are not. */
record OwnPatterns(boolean ignoreCase, boolean strictTrailingSlash) {
  /** An exemption is a match that takes filters away. */
  Requests of(Scope scope, boolean exemption) {
    Requests included = scope.patterns.isEmpty() ? Requests.ALL : anyOf(scope.patterns, exemption);
    return Requests.allOf(List.of(included, anyOf(scope.excludes, true).not()))
        .withMethods(scope.methods);
  }

  private Requests anyOf(List<String> entries, boolean exemption) {
    return Requests.anyOf(
        entries.stream().map(entry -> of(PatternEntry.parse(entry), exemption)).toList());
  }

  Requests of(PatternEntry entry, boolean exemption) {
    List<Requests> forms = new ArrayList<>();
    for (PathPattern.Shape shape : entry.pattern().shapes(strictTrailingSlash, exemption)) {
      String path = spell(shape.segments);
      if (shape.bare && !path.isEmpty()) {
        forms.add(Requests.on(path, ignoreCase, false));
      }
      if (shape.slashed && !(shape.bare && path.endsWith("/**"))) {
        forms.add(Requests.on(path + "/", ignoreCase, false));
      }
    }
    return Requests.anyOf(forms).withMethods(entry.methods());
  }

  private static String spell(List<Segment> segments) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < segments.size(); i++) {
      Segment segment = segments.get(i);
      path.append('/')
          .append(
              switch (segment.kind) {
                case ANY -> "{s" + (i + 1) + "}";
                case REGEX -> "{s" + (i + 1) + ":" + segment.regex + "}";
                case LITERAL, GLOB, DEEP -> segment.outline;
              });
    }
    return path.toString();
  }
}
