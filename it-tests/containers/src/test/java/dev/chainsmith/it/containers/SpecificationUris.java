package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Container.Mode;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Response;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sends the Servlet specification's example URIs and prints the counts. The table is not ours to
 * ship, so this runs only when asked for by name, with {@code -Duris=} a file that has a heading
 * and then, separated by tabs, the URI, its decoded path and any reason to reject it.
 */
class SpecificationUris {
  private record Example(String uri, String decoded, String reason) {}

  private enum Outcome {
    REFUSED_BY_THE_CONTAINER,
    REFUSED_BY_THE_PROXY,
    ROUTED_BY_THE_SPECIFIED_PATH,
    /** The container took the fault out, so that no filter can see it. */
    FAULT_HIDDEN,
    WRONG
  }

  static Stream<Arguments> setUps() {
    return Stream.of(Mode.DEFAULT, Mode.PERMISSIVE)
        .flatMap(
            mode -> Stream.of(Firewalls.STRICT, Firewalls.LENIENT).map(f -> Arguments.of(mode, f)));
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void eachIsRefusedOrRoutedByTheSpecifiedPath(Mode mode, Firewalls firewall) throws Exception {
    List<Example> examples = read();
    AtomicReference<String> handedOn = new AtomicReference<>();
    Map<String, List<String>> outcomes = new TreeMap<>();
    try (Server server =
        Container.serve(
            mode, Application.at("", context -> install(context, firewall, examples, handedOn)))) {
      for (Example example : examples) {
        handedOn.set(null);
        Response response = server.get(example.uri());
        Outcome outcome = judge(example, response, handedOn.get());
        outcomes
            .computeIfAbsent(
                (example.reason().isEmpty() ? "accepted " : "rejected ") + outcome,
                key -> new ArrayList<>())
            .add(example.uri());
      }
    }
    outcomes.forEach(
        (outcome, uris) ->
            System.out.println(
                mode + " " + firewall + " " + outcome + " " + uris.size() + " " + uris));

    assertThat(examples).isNotEmpty();
    assertThat(outcomes).doesNotContainKeys("accepted WRONG", "rejected WRONG");
  }

  private static List<Example> read() throws IOException {
    String file = Objects.requireNonNull(System.getProperty("uris"), "Give -Duris=FILE");
    return Files.readAllLines(Path.of(file)).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> new Example(cells[0], cells[1], cells[2]))
        .toList();
  }

  /** Each specified path has a chain of its own, whose name the servlet reports. */
  private static void install(
      ServletContext context,
      Firewalls firewall,
      List<Example> examples,
      AtomicReference<String> handedOn) {
    Filter witness =
        (request, response, chain) -> {
          handedOn.set(((HttpServletRequest) request).getRequestURI());
          chain.doFilter(request, response);
        };
    context.addFilter("witness", witness).addMappingForUrlPatterns(null, false, "/*");
    FilterChainProxy.Builder builder =
        FilterChainProxy.builder()
            .firewall(firewall.create())
            .requestRejectedHandler(Firewalls.markingRefusals())
            .strictTrailingSlash(true);
    examples.stream()
        .filter(example -> example.reason().isEmpty())
        .map(Example::decoded)
        .distinct()
        .forEach(
            path ->
                builder
                    .filter(path, Trail.filter(path))
                    .chain(ChainSpec.named(path).pattern(path))
                    .member(path));
    builder.build().register(context);
    Pages.echo(context, "page", "/");
  }

  private static Outcome judge(Example example, Response response, String handedOn) {
    if (Firewalls.refused(response)) {
      return Outcome.REFUSED_BY_THE_PROXY;
    }
    if (response.status() != 200) {
      boolean containersOwn = handedOn == null || response.status() == 400;
      return containersOwn ? Outcome.REFUSED_BY_THE_CONTAINER : Outcome.WRONG;
    }
    if (!response.body().equals(example.decoded() + " [page]")) {
      return Outcome.WRONG;
    }
    if (example.reason().isEmpty()) {
      return Outcome.ROUTED_BY_THE_SPECIFIED_PATH;
    }
    boolean fragmentGone = example.reason().contains("fragment") && !handedOn.contains("#");
    boolean slashAdded = example.reason().contains("start with") && handedOn.startsWith("/");
    return fragmentGone || slashAdded ? Outcome.FAULT_HIDDEN : Outcome.WRONG;
  }
}
