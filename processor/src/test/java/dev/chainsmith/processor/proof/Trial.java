package dev.chainsmith.processor.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.check.Checker;
import dev.chainsmith.processor.internal.model.ChainDeclaration;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Settings;
import java.net.URI;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the verdicts on one random application against what the real proxy does with requests. */
final class Trial {
  private static final Pattern EXAMPLE =
      Pattern.compile("example: (\\S+) (\\S+)(?: \\((\\w+) dispatch\\))?");
  private static final Pattern NAME = Pattern.compile("filter\\d+_|(?<=[cC]hain \")\\w+");

  private final Drawing drawing;
  private final Settings settings;
  private final PathTable table;
  private final Map<String, Integer> tally;
  private final List<Finding> findings = new ArrayList<>();
  private final RoutingTable routing;
  private final List<String> methods;
  private final List<Dispatch> dispatches;
  private final Map<String, RoutingTable.Placement> placements = new HashMap<>();
  private final Set<String> reached = new HashSet<>();
  private Rig rig;
  private int pathsSent;

  Trial(long seed, PathTable table, Map<String, Integer> tally) {
    this.drawing = new Drawing(seed);
    this.settings = drawing.declarations.settings();
    this.table = table;
    this.tally = tally;
    routing = Checker.check(drawing.declarations, findings).orElseThrow();
    methods =
        drawing.withMethods ? List.of("GET", "HEAD", "POST", "PUT", "PROPFIND") : List.of("GET");
    dispatches =
        drawing.withForwards || settings.denyUnmatched()
            ? List.of(Dispatch.REQUEST, Dispatch.FORWARD)
            : Dispatch.CLIENT_ONLY;
    for (Member member : drawing.declarations.members()) {
      for (Membership membership : member.memberships()) {
        placements.put(
            id(membership),
            new RoutingTable.Placement(member, membership, membership.order().getAsInt()));
      }
    }
  }

  @Override
  public String toString() {
    return Prose.join(drawing.annotations, Object::toString, "\n")
        + "\n"
        + settings
        + "\n"
        + Prose.join(findings, Finding::message, "\n");
  }

  void run() {
    count("configurations");
    findings.forEach(finding -> count(finding.key().label));
    assertThat(of(Key.INVALID_PATTERN)).isEmpty();
    if (!of(Key.INVALID_DECLARATION).isEmpty()) {
      of(Key.INVALID_DECLARATION).forEach(this::checkScopeIsEmpty);
      return;
    }
    checkChainOrder();
    if (!of(Key.AMBIGUOUS_CHAINS).isEmpty()) {
      return;
    }
    count("configurations routed");
    rig = Rig.of(routing, drawing.matchers);
    sendUpTo(3);
    // An opaque regex may hide what is dead. Otherwise, all that was not reported must be reached.
    if (!drawing.withOpaque && !unexplained().isEmpty()) {
      sendUpTo(5);
      assertThat(unexplained()).as("neither reached nor reported").isEmpty();
    }
    findings.forEach(this::checkFinding);
    for (RoutingTable.Gap gap : routing.gaps()) {
      if (gap.witness().isCertain()) {
        replay(
            gap.witness().request(),
            outcome -> outcome.chain() != null && running(outcome).allMatch(Member::optional));
      }
    }
    tally.merge(
        "requirements proved",
        drawing.declarations.requirements().size() - of(Key.UNGUARDED_REQUEST).size(),
        Integer::sum);
  }

  private void checkScopeIsEmpty(Finding finding) {
    Object annotation = annotationOf(finding);
    BitSet paths =
        annotation instanceof ChainDeclaration chain
            ? table.of(chain.scope(), chain.unfiltered(), settings)
            : table.of(((Requirement) annotation).scope(), false, settings);
    assertThat(paths.isEmpty()).as(finding.message()).isTrue();
  }

  private void checkChainOrder() {
    boolean ambiguous = false;
    List<RoutingTable.Route> routes = routing.routes();
    for (int i = 0; i < routes.size(); i++) {
      for (RoutingTable.Route later : routes.subList(i + 1, routes.size())) {
        RoutingTable.Route earlier = routes.get(i);
        assertThat(orderOf(earlier)).isLessThanOrEqualTo(orderOf(later));
        ambiguous |=
            orderOf(earlier) == orderOf(later)
                && requests(earlier).intersects(requests(later))
                && !(liesWithin(earlier, later) && !liesWithin(later, earlier));
      }
    }
    if (ambiguous || !drawing.withOpaque) {
      assertThat(!of(Key.AMBIGUOUS_CHAINS).isEmpty()).as("AmbiguousChains").isEqualTo(ambiguous);
    }
    for (Finding finding : of(Key.AMBIGUOUS_CHAINS)) {
      List<String> named = names(finding);
      Optional<Request> example = example(finding);
      if (example.isPresent()) {
        assertThat(routes)
            .filteredOn(
                route ->
                    named.contains(route.name())
                        && table.contains(
                            route.scope(), route.unfiltered(), settings, example.get()))
            .hasSizeGreaterThan(1);
      }
    }
  }

  private int orderOf(RoutingTable.Route route) {
    return drawing.declarations.chains().stream()
        .filter(chain -> chain.name().equals(route.name()))
        .flatMapToInt(chain -> chain.order().stream())
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  private boolean liesWithin(RoutingTable.Route inner, RoutingTable.Route outer) {
    BitSet outside = requests(inner);
    outside.andNot(requests(outer));
    return outside.isEmpty() && inner.matchers().containsAll(outer.matchers());
  }

  private BitSet requests(RoutingTable.Route route) {
    long[] paths = table.of(route.scope(), route.unfiltered(), settings).toLongArray();
    int words = table.paths.size() / Long.SIZE + 1;
    long[] requests = new long[words * methods.size()];
    for (int i = 0; i < methods.size(); i++) {
      if (PathTable.allows(route.scope(), methods.get(i))) {
        System.arraycopy(paths, 0, requests, i * words, paths.length);
      }
    }
    return BitSet.valueOf(requests);
  }

  private void sendUpTo(int depth) {
    Map<Requirement, BitSet> proved = new HashMap<>();
    drawing
        .declarations
        .requirements()
        .forEach(each -> proved.put(each, table.of(each.scope(), false, settings)));
    of(Key.UNGUARDED_REQUEST)
        .forEach(finding -> proved.remove((Requirement) annotationOf(finding)));
    Set<Rig.Outcome> outcomes = new HashSet<>();
    for (; pathsSent < PathTable.countUpTo(depth); pathsSent++) {
      for (String method : methods) {
        for (Dispatch dispatch : dispatches) {
          Request request = new Request(method, table.paths.get(pathsSent), dispatch);
          for (int answers = 0; answers < 1 << drawing.matchers.size(); answers++) {
            Rig.Outcome outcome = rig.send(request, answers);
            outcomes.add(outcome);
            proved.forEach(
                (requirement, paths) ->
                    checkProof(requirement, paths.get(pathsSent), request, outcome));
          }
        }
      }
    }
    outcomes.forEach(this::checkOutcome);
  }

  private void checkProof(
      Requirement requirement, boolean pathIsClaimed, Request request, Rig.Outcome outcome) {
    if (pathIsClaimed
        && PathTable.allows(requirement.scope(), request.method())
        && requirement.dispatchers().contains(request.dispatch())
        && avoids(outcome, requirement)) {
      throw new AssertionError(
          "False proof: " + request + " gets " + outcome + " despite " + requirement);
    }
  }

  private void checkOutcome(Rig.Outcome outcome) {
    reached.add(outcome.chain());
    List<RoutingTable.Placement> ran = outcome.filters().stream().map(placements::get).toList();
    for (int i = 0; i < ran.size(); i++) {
      RoutingTable.Placement placement = ran.get(i);
      reached.add(id(placement.membership()));
      for (RoutingTable.Placement later : ran.subList(i + 1, ran.size())) {
        assertThat(placement.order()).isLessThanOrEqualTo(later.order());
        List<String> both = List.of(placement.member().name(), later.member().name());
        boolean twice = both.get(0).equals(both.get(1));
        if (twice || placement.order() == later.order()) {
          assertThat(of(twice ? Key.INVALID_MEMBER : Key.AMBIGUOUS_ORDER))
              .as("a report of %s", both)
              .anyMatch(finding -> names(finding).containsAll(both));
        }
      }
    }
  }

  /** The chains and memberships that no request has reached and no finding accounts for. */
  private Set<String> unexplained() {
    Set<String> left = new HashSet<>(placements.keySet());
    Set<String> shadowed =
        of(Key.SHADOWED_CHAIN).stream()
            .map(finding -> names(finding).get(0))
            .collect(Collectors.toSet());
    routing.routes().forEach(route -> left.add(route.name()));
    left.removeAll(reached);
    left.removeAll(shadowed);
    left.removeIf(
        id ->
            placements.containsKey(id)
                && shadowed.containsAll(placements.get(id).membership().chains()));
    of(Key.DEAD_MEMBER).forEach(finding -> left.remove(id((Membership) annotationOf(finding))));
    return left;
  }

  private void checkFinding(Finding finding) {
    List<String> names = names(finding);
    Predicate<Rig.Outcome> showsIt =
        switch (finding.key()) {
          case SHADOWED_CHAIN -> {
            assertThat(reached).as(finding.message()).doesNotContain(names.get(0));
            yield outcome -> !names.get(0).equals(outcome.chain()) && outcome.chain() != null;
          }
          case DEAD_MEMBER -> {
            String id = id((Membership) annotationOf(finding));
            assertThat(reached).as(finding.message()).doesNotContain(id);
            yield outcome -> !outcome.filters().contains(id);
          }
          case UNGUARDED_REQUEST -> outcome -> avoids(outcome, (Requirement) annotationOf(finding));
          case AMBIGUOUS_ORDER, INVALID_MEMBER ->
              outcome ->
                  running(outcome).filter(member -> names.contains(member.name())).count() > 1;
          case BYPASSED_MEMBER ->
              outcome -> running(outcome).noneMatch(member -> member.name().equals(names.get(0)));
          case BROAD_EXEMPTION ->
              outcome ->
                  outcome.chain() != null
                      && (finding.lines().get(0).startsWith("The exclude")
                          || names.get(0).equals(outcome.chain()))
                      && running(outcome)
                          .noneMatch(
                              member ->
                                  finding.message().contains("It does not get " + member.name()));
          default -> null;
        };
    Optional<Request> example = example(finding);
    if (example.isPresent()) {
      replay(example.get(), showsIt);
      Object annotation = annotationOf(finding);
      if (annotation instanceof Requirement requirement) {
        assertThat(table.contains(requirement.scope(), false, settings, example.get())).isTrue();
        assertThat(requirement.dispatchers()).contains(example.get().dispatch());
      }
    } else if (showsIt != null
        && finding.key() != Key.SHADOWED_CHAIN
        && finding.key() != Key.DEAD_MEMBER) {
      assertThat(finding.message()).contains("cannot be decided");
      assertThat(drawing.withOpaque || !drawing.matchers.isEmpty())
          .as("a cause for doubt")
          .isTrue();
    }
  }

  /** An example must show its fault whatever the matchers say. */
  private void replay(Request example, Predicate<Rig.Outcome> showsIt) {
    count("examples replayed");
    for (int answers = 0; answers < 1 << drawing.matchers.size(); answers++) {
      assertThat(rig.send(example, answers)).as("the example %s", example).matches(showsIt);
    }
  }

  private boolean avoids(Rig.Outcome outcome, Requirement requirement) {
    return outcome.chain() != null
        && running(outcome)
            .noneMatch(member -> requirement.filter().selects(member) && !member.optional());
  }

  private Stream<Member> running(Rig.Outcome outcome) {
    return outcome.filters().stream().map(id -> placements.get(id).member());
  }

  private static Optional<Request> example(Finding finding) {
    return EXAMPLE
        .matcher(finding.message())
        .results()
        .findFirst()
        .map(
            found ->
                new Request(
                    found.group(1),
                    URI.create(found.group(2)).getPath(),
                    Dispatch.valueOf(Objects.requireNonNullElse(found.group(3), "REQUEST"))));
  }

  /** The members and chains in a finding's first line. */
  private static List<String> names(Finding finding) {
    return NAME.matcher(finding.lines().get(0)).results().map(MatchResult::group).toList();
  }

  private List<Finding> of(Key key) {
    return findings.stream().filter(finding -> finding.key() == key).toList();
  }

  private Object annotationOf(Finding finding) {
    return drawing.annotations.get(finding.site().annotation());
  }

  private static String id(Membership membership) {
    return String.valueOf(membership.site().annotation());
  }

  private void count(String what) {
    tally.merge(what, 1, Integer::sum);
  }
}
