package dev.chainsmith.processor.proof;

import dev.chainsmith.processor.internal.check.Checker;
import dev.chainsmith.processor.internal.diff.routes.BadRoutes;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.diff.routes.RoutesOfTable;
import dev.chainsmith.processor.internal.diff.routes.RoutesParser;
import dev.chainsmith.processor.internal.diff.routes.RoutesWriter;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.RoutingTable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One side of a diff: its routes file, and the real proxy that it describes. */
final class Version {
  /** A table is well defined in spite of these, so they need not narrow the test. */
  private static final Set<Key> HARMLESS =
      Set.of(Key.DEAD_MEMBER, Key.SHADOWED_CHAIN, Key.UNGUARDED_REQUEST);

  final Declarations declarations;
  final String text;

  private final Rig rig;
  private final Map<String, String> labelsOfSeats = new HashMap<>();

  private Version(RoutingTable table, List<Component> matchers) {
    declarations = table.declarations();
    text = RoutesWriter.text(RoutesOfTable.of(table));
    rig = Rig.of(table, matchers);
    for (Member member : declarations.members()) {
      member
          .memberships()
          .forEach(each -> labelsOfSeats.put("" + each.site().annotation(), member.label()));
    }
  }

  /** Empty if the declarations give no table. */
  static Optional<Version> of(Declarations declarations, List<Component> matchers) {
    List<Finding> findings = new ArrayList<>();
    return Checker.check(declarations, findings)
        .filter(
            table ->
                findings.stream()
                    .allMatch(each -> !each.key().isError || HARMLESS.contains(each.key())))
        .map(table -> new Version(table, matchers));
  }

  Routes read() throws BadRoutes {
    return RoutesParser.parse("drawn", text.getBytes(StandardCharsets.UTF_8));
  }

  /** The labels of the members that ran, or null if the request was refused. */
  List<String> send(Request request, int matcherAnswers) {
    Rig.Outcome outcome = rig.send(request, matcherAnswers);
    outcome.filters().replaceAll(labelsOfSeats::get);
    return outcome.chain() == null ? null : outcome.filters();
  }

  boolean hasOptional(String label) {
    return declarations.members().stream()
        .anyMatch(member -> member.optional() && member.label().equals(label));
  }
}
