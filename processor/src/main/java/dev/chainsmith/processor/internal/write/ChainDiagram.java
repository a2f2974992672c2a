package dev.chainsmith.processor.internal.write;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.RoutingTable;
import java.util.ArrayList;
import java.util.List;

/**
 * The chains as a Mermaid flowchart: one row each, so that it grows downwards and stays legible.
 */
final class ChainDiagram {
  /** Renderers refuse much larger diagrams. The tables beside it are always whole. */
  private static final int MAX_CHAINS = 60;

  private static final int MAX_LINES = 12;

  private final StringBuilder chart = new StringBuilder("flowchart LR\n");

  private ChainDiagram() {}

  static String of(RoutingTable table) {
    ChainDiagram diagram = new ChainDiagram();
    diagram.chart.append("  request([\"request\"])\n");
    List<RoutingTable.Route> routes = table.routes();
    for (int i = 0; i < Math.min(routes.size(), MAX_CHAINS); i++) {
      RoutingTable.Route route = routes.get(i);
      List<String> heading =
          new ArrayList<>(
              List.of("chain " + (i + 1) + ": " + route.name(), route.scope().toString()));
      route.matchers().forEach(matcher -> heading.add("if " + matcher.label()));
      if (!route.onlyWith().isEmpty()) {
        heading.add("only with " + Prose.join(route.onlyWith(), Member::label, " or "));
      }
      diagram.row(String.valueOf(i + 1), heading, route.placements(), "unfiltered");
    }
    if (routes.size() > MAX_CHAINS) {
      diagram
          .chart
          .append("  request --> more[\"")
          .append(routes.size() - MAX_CHAINS)
          .append(" more chains\"]\n");
    }
    if (table.declarations().settings().denyUnmatched()) {
      diagram.row("0", List.of("no chain"), List.of(), "403");
    } else {
      diagram.row("0", List.of("no chain"), table.unmatched(), "let through");
    }
    return diagram.chart.toString();
  }

  private void row(
      String id, List<String> heading, List<RoutingTable.Placement> placements, String empty) {
    List<String> members = new ArrayList<>();
    for (RoutingTable.Placement placement : placements) {
      members.add(
          placement.member().label() + (placement.member().optional() ? " (optional)" : ""));
    }
    chart.append("  request --> chain").append(id).append("[").append(label(heading)).append("]");
    chart.append(members.isEmpty() ? " -.-> " : " --> ").append("members").append(id);
    chart.append("(").append(label(members.isEmpty() ? List.of(empty) : members)).append(")\n");
  }

  private static String label(List<String> lines) {
    List<String> shown = new ArrayList<>(lines.subList(0, Math.min(lines.size(), MAX_LINES)));
    if (lines.size() > MAX_LINES) {
      shown.add("and " + (lines.size() - MAX_LINES) + " more");
    }
    return '"' + Prose.join(shown, ChainDiagram::escape, "<br>") + '"';
  }

  private static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    Text.escape(text)
        .codePoints()
        .forEach(
            c -> {
              if (Character.isLetterOrDigit(c) || " /.,()".indexOf(c) >= 0) {
                safe.appendCodePoint(c);
              } else {
                safe.append('#').append(c).append(';');
              }
            });
    return safe.toString();
  }
}
