package dev.chainsmith.processor.internal;

import dev.chainsmith.processor.internal.diff.Baseline;
import dev.chainsmith.processor.internal.diff.routes.Routes;
import dev.chainsmith.processor.internal.diff.routes.RoutesOfTable;
import dev.chainsmith.processor.internal.diff.routes.RoutesWriter;
import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.RoutingTable;
import java.io.IOException;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/** Writes a build's routes, and holds them against the baseline. */
final class RoutesStep {
  private final Host host;
  private final List<TypeElement> origins;
  private final Routes routes;
  final String text;

  RoutesStep(Host host, RoutingTable table, List<TypeElement> origins) {
    this.host = host;
    this.origins = origins;
    routes = RoutesOfTable.of(table);
    text = RoutesWriter.text(routes);
  }

  /** The file beside the map comes first, since a user accepts a loss by copying it. */
  List<Finding> writeAndCheck(JavaType generated) throws IOException {
    String written =
        host.addResource(
            StandardLocation.SOURCE_OUTPUT,
            generated.packageName(),
            generated.simpleName() + ".routes",
            text,
            origins);
    if (!host.hasBaseline()) {
      return List.of();
    }
    return host
        .baseline()
        .map(file -> new Baseline(file).check(routes, written))
        .orElse(List.of(Baseline.unnamed()))
        .stream()
        .map(host::notingRollBack)
        .toList();
  }

  /** The copy among the classes is written only along with the class that it describes. */
  void addToClasses() throws IOException {
    host.addResource(StandardLocation.CLASS_OUTPUT, "", Routes.RESOURCE, text, origins);
  }

  /** For a compilation that has no chains, and no errors that would explain that. */
  static void withoutChains(Host host) throws IOException {
    host.output().delete(Routes.RESOURCE);
    if (host.hasBaseline()) {
      host.fail(Baseline.withoutChains(), null);
    }
  }
}
