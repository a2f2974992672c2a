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

  /** Whether a rival's conditions hold whenever its own do. */
  boolean impliesConditionsOf(Candidate rival) {
    return endpoint.conditions().containsAll(rival.endpoint.conditions());
  }
}
