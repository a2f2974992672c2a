package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.processor.internal.check.logic.Budget;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What a change does to requests.
 *
 * @param differences in the order in which a reviewer should see them
 * @param isComplete false if the analysis ran out of its budget, so that there may be more
 * @param securityChains the labels of the members whose inner rules nobody has compared
 */
public record Comparison(
    List<Difference> differences, boolean isComplete, List<String> securityChains) {

  public static Comparison of(Routes old, Routes now) {
    return run(
        old,
        now,
        found -> {
          BothSides sides = new BothSides(old, now);
          RoutingChanges routing = new RoutingChanges(sides, found);
          MemberChanges members = new MemberChanges(sides, found);
          Map<Integer, List<OutcomePair>> losses = routing.findLosses();
          members.findPossibleLosses();
          members.findOthers();
          routing.findRefusals();
          new ClaimChanges(sides, found).find();
          new ExcuseChanges(sides, found).find();
          new EndpointChanges(sides, found).find(losses);
          routing.findGains();
          routing.findSwaps();
        });
  }

  /** Only the members that are lost, or may be. */
  static Comparison ofLosses(Routes old, Routes now) {
    return run(
        old,
        now,
        found -> {
          BothSides sides = new BothSides(old, now);
          new RoutingChanges(sides, found).findLosses();
          new MemberChanges(sides, found).findPossibleLosses();
        });
  }

  private static Comparison run(Routes old, Routes now, Consumer<List<Difference>> analysis) {
    List<Difference> found = new ArrayList<>();
    boolean complete = true;
    try {
      analysis.accept(found);
    } catch (Budget.Exceeded e) {
      complete = false;
    }
    return new Comparison(
        found.stream()
            .distinct()
            .sorted(Comparator.comparing(Difference::section).thenComparing(Difference::kind))
            .toList(),
        complete,
        Stream.concat(now.members().stream(), old.members().stream())
            .filter(Routes.Filter::isSecurityChain)
            .map(member -> member.component().label())
            .distinct()
            .toList());
  }

  public boolean isSame() {
    return isComplete && differences.isEmpty();
  }
}
