package dev.chainsmith.processor.internal.write;

import static dev.chainsmith.processor.internal.write.Markdown.code;
import static dev.chainsmith.processor.internal.write.Markdown.text;

import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.EndpointClaims;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.RoutingTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The part of the map that lists each endpoint with its guards, or its reason. */
final class EndpointList {
  private EndpointList() {}

  static void addTo(Page page, RoutingTable table) {
    EndpointClaims claims = table.declarations().claims();
    if (claims.guards().isEmpty() && table.endpoints().isEmpty()) {
      return;
    }
    page.paragraph("## Endpoints");
    if (table.endpoints().isEmpty()) {
      page.paragraph("The build saw none.");
    } else {
      page.paragraph(
          "Each request that reaches an endpoint is routed through what it is behind. The open ones come first.");
      List<RoutingTable.Verdict> verdicts = new ArrayList<>(table.endpoints());
      verdicts.sort(Comparator.comparing(verdict -> !verdict.endpoint().needs().isEmpty()));
      page.header("Endpoint", "Mapped to", "Behind");
      for (RoutingTable.Verdict verdict : verdicts) {
        page.row(code(verdict.endpoint().label()), mappings(verdict.endpoint()), needs(verdict));
      }
    }
    page.paragraph(
        "Handlers in other modules and in libraries are not listed, unless their classes are in "
            + code("@ChainConfig(include)")
            + ".");
    if (!claims.unguarded().isEmpty()) {
      page.paragraph(
          "Handlers that the build did not see need no guard within "
              + Prose.join(claims.unguarded(), use -> code(use.text()), ", ")
              + ".");
    }
  }

  private static String mappings(Endpoint endpoint) {
    return (endpoint.methods().isEmpty() ? "" : text(String.join(", ", endpoint.methods())) + " ")
        + Prose.join(endpoint.mappings(), mapping -> code(mapping.toString()), ", ");
  }

  private static String needs(RoutingTable.Verdict verdict) {
    Endpoint endpoint = verdict.endpoint();
    List<String> parts = new ArrayList<>();
    endpoint.reason().ifPresent(reason -> parts.add("Unguarded: " + text(reason)));
    for (Need need : endpoint.needs()) {
      parts.add(Prose.join(need.anyOf(), selector -> code(selector.label()), " or "));
    }
    String needs = parts.isEmpty() ? "Nothing is claimed" : String.join("; ", parts);
    return verdict.doubts().isEmpty()
        ? needs
        : needs
            + ". **Not proved**, but left to the checks at start-up and on each request: it cannot be decided "
            + text(String.join(", or ", verdict.doubts()))
            + ".";
  }
}
