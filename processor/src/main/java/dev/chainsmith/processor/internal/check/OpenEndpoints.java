package dev.chainsmith.processor.internal.check;

import dev.chainsmith.processor.internal.check.endpoints.Reach;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the endpoints that can be reached unguarded, so that one cause is one error. */
final class OpenEndpoints {
  private record Open(Endpoint endpoint, Need need, Reach reach, LeakCause cause) {
    String lack() {
      return need.isGuards() ? "with none of its guards" : "without " + need.label();
    }
  }

  private final Map<String, Map<Site, Open>> byCause = new LinkedHashMap<>();

  void add(LeakCause cause, Endpoint endpoint, Need need, Reach reach) {
    byCause
        .computeIfAbsent(cause.explanation(), unused -> new LinkedHashMap<>())
        .merge(
            endpoint.site(),
            new Open(endpoint, need, reach, cause),
            (first, later) -> first.reach.witness().isCertain() ? first : later);
  }

  List<Finding> findings() {
    return byCause.values().stream().map(group -> finding(List.copyOf(group.values()))).toList();
  }

  private static Finding finding(List<Open> group) {
    Open first = group.get(0);
    Witness witness = first.reach.witness();
    List<String> lines =
        new ArrayList<>(
            Key.UNGUARDED_ENDPOINT
                .at(
                    first.endpoint.site(),
                    first.endpoint
                        + (witness.isCertain() ? " can" : " may")
                        + " be reached "
                        + first.lack()
                        + ".")
                .showing(witness, first.reach.example())
                .lines());
    lines.addAll(first.reach.notes());
    lines.add(first.cause.explanation());
    if (group.size() > 1) {
      lines.add("For the same cause:");
    }
    for (Open other : group.subList(1, group.size())) {
      lines.add(
          "- "
              + other.endpoint
              + (other.reach.witness().isCertain() ? " can" : " may")
              + " be reached "
              + other.lack()
              + ": "
              + other.reach.example()
              + Prose.join(other.reach.notes(), note -> " (" + note + ")", ""));
    }
    Finding finding =
        new Finding(Key.UNGUARDED_ENDPOINT, first.endpoint.site(), List.copyOf(lines))
            .fix(first.cause.fix());
    return first.cause.isASlip() || group.stream().noneMatch(each -> each.need.isGuards())
        ? finding
        : finding.line("If a handler is meant to be open, put @Unguarded(\"the reason\") on it.");
  }
}
