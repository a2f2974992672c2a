package dev.chainsmith.processor.internal.check.endpoints;

import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Mapping;
import java.util.List;

/** An endpoint under one of its mappings, as a framework weighs it against others. */
public record Candidate(Endpoint endpoint, Mapping mapping) {
  String text() {
    return mapping.text();
  }

  List<Segment> segments() {
    return mapping.paths().get(0).segments;
  }

  /** The leading literal segments of its first pattern, which all its patterns share. */
  String literalStart() {
    StringBuilder start = new StringBuilder();
    for (Segment segment : segments()) {
      if (segment.kind != Segment.Kind.LITERAL) {
        break;
      }
      start.append('/').append(segment.outline);
    }
    return start.toString();
  }

  /** False only if none of its patterns matches a path, which is given split at its slashes. */
  boolean mayMatch(List<String> parts) {
    return mapping.paths().stream().anyMatch(pattern -> mayMatch(pattern.segments, parts));
  }

  private static boolean mayMatch(List<Segment> segments, List<String> parts) {
    for (int i = 0; i < segments.size(); i++) {
      Segment segment = segments.get(i);
      if (segment.kind == Segment.Kind.DEEP) {
        return true;
      }
      if (i == parts.size()
          || (segment.kind == Segment.Kind.LITERAL && !segment.outline.equals(parts.get(i)))) {
        return false;
      }
    }
    return parts.size() == segments.size()
        || (parts.size() == segments.size() + 1 && parts.get(segments.size()).isEmpty());
  }

  /** Whether a rival's conditions hold whenever its own do. */
  boolean impliesConditionsOf(Candidate rival) {
    return endpoint.conditions().containsAll(rival.endpoint.conditions());
  }
}
