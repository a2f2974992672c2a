package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.processor.internal.check.endpoints.Candidate;
import dev.chainsmith.processor.internal.check.endpoints.ReachingRequest;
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
  private record Open(Candidate candidate, Need need, ReachingRequest reach, LeakCause cause) {
    Endpoint endpoint() {
      return candidate.endpoint();
    }

    String lack() {
      return need.isGuards() ? "with none of its guards" : "without " + need.label();
    }
  }

  private final Map<String, Map<Site, Open>> byCause = new LinkedHashMap<>();

  private final HiddenSettings hidden;

  OpenEndpoints(HiddenSettings hidden) {
    this.hidden = hidden;
  }

  void add(LeakCause cause, Candidate candidate, Need need, ReachingRequest reach) {
    byCause
        .computeIfAbsent(cause.explanation(), unused -> new LinkedHashMap<>())
        .merge(
            candidate.endpoint().site(),
            new Open(candidate, need, reach, cause),
            (first, later) -> first.reach.witness().isCertain() ? first : later);
  }

  List<Finding> findings() {
    return byCause.values().stream().map(group -> finding(List.copyOf(group.values()))).toList();
  }

  private Finding finding(List<Open> group) {
    Open first = group.get(0);
    Witness witness = first.reach.witness();
    List<String> lines =
        new ArrayList<>(
            Key.UNGUARDED_ENDPOINT
                .at(
                    first.endpoint().site(),
                    first.endpoint()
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
              + other.endpoint()
              + (other.reach.witness().isCertain() ? " can" : " may")
              + " be reached "
              + other.lack()
              + ": "
              + other.reach.example()
              + Prose.join(other.reach.notes(), note -> " (" + note + ")", ""));
    }
    Finding finding =
        new Finding(Key.UNGUARDED_ENDPOINT, first.endpoint().site(), List.copyOf(lines))
            .fix(first.cause.fix());
    for (String other : first.cause.isASlip() ? List.<String>of() : otherFixes(group)) {
      finding = finding.line(other);
    }
    return finding;
  }

  private List<String> otherFixes(List<Open> group) {
    List<String> fixes = new ArrayList<>();
    if (group.stream().anyMatch(each -> each.need.isGuards())) {
      fixes.add("If a handler is meant to be open, put @Unguarded(\"the reason\") on it.");
    }
    group.stream()
        .flatMap(each -> HiddenSettings.version(each.candidate).stream())
        .findFirst()
        .ifPresent(fixes::add);
    group.stream()
        .map(each -> hidden.prefix(each.candidate, each.need, each.reach.witness().request()))
        .filter(lines -> !lines.isEmpty())
        .findFirst()
        .ifPresent(fixes::addAll);
    return fixes;
  }
}
