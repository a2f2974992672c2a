package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Container.Mode;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Response;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** However a guarded path is written, its content is served behind its filter or not at all. */
class SpellingTest {
  private static final String SECRET = "[secret]";
  private static final int MIXTURES = Integer.getInteger("spelling.mixtures", 60);

  /** Served by a prefix, an exact and an extension mapping, a front controller, and as a file. */
  private static final List<String> GUARDED =
      List.of("/admin/a", "/pay/now", "/x.do", "/app/admin/a", "/front/a", "/app/key.txt");

  static Stream<Arguments> setUps() {
    return Stream.of(
        Arguments.of(Firewalls.STRICT, Mode.DEFAULT),
        Arguments.of(Firewalls.LENIENT, Mode.DEFAULT),
        Arguments.of(Firewalls.STRICT, Mode.PERMISSIVE),
        Arguments.of(Firewalls.LENIENT, Mode.PERMISSIVE),
        Arguments.of(Firewalls.EVERY_PATH_SWITCH, Mode.PERMISSIVE),
        Arguments.of(Firewalls.NO_CHECKS, Mode.UNUSUAL));
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void noSpellingAvoidsTheGuardOrGivesAServerError(Firewalls firewall, Mode mode) throws Exception {
    Map<Outcome, List<String>> outcomes =
        tryAll(mode, spellings(MIXTURES), context -> proxy(firewall).register(context));
    outcomes.forEach(
        (outcome, targets) ->
            System.out.println(firewall + " " + mode + " " + outcome + " " + targets.size()));

    assertThat(outcomes.get(Outcome.UNGUARDED)).isEmpty();
    assertThat(outcomes.get(Outcome.SERVER_ERROR)).isEmpty();
    assertThat(outcomes.get(Outcome.GUARDED)).containsAll(GUARDED).contains("/%61dmin/a");
    assertThat(outcomes.get(Outcome.REFUSED_BY_THE_PROXY)).isNotEmpty();
  }

  @Test
  void theSameSpellingsGetPastAFilterThatTrustsTheUri() throws Exception {
    Filter naive =
        (request, response, chain) -> {
          if (((HttpServletRequest) request).getRequestURI().startsWith("/admin/")) {
            guard(request, response, chain);
          } else {
            chain.doFilter(request, response);
          }
        };

    Map<Outcome, List<String>> outcomes =
        tryAll(
            Mode.DEFAULT,
            Spellings.of("/admin/a", 0, new Random(1)),
            context ->
                context.addFilter("naive", naive).addMappingForUrlPatterns(null, false, "/*"));

    assertThat(outcomes.get(Outcome.UNGUARDED)).contains("/%61dmin/a", "/admin;x=1/a");
  }

  private static Set<String> spellings(int mixtures) {
    Random random = new Random(Long.getLong("spelling.seed", 20261221));
    Set<String> targets = new LinkedHashSet<>();
    for (String path : GUARDED) {
      targets.addAll(Spellings.of(path, mixtures, random));
    }
    return targets;
  }

  private static FilterChainProxy proxy(Firewalls firewall) {
    return FilterChainProxy.builder()
        .firewall(firewall.create())
        .requestRejectedHandler(Firewalls.markingRefusals())
        .filter("guard", SpellingTest::guard)
        .chain(ChainSpec.named("actions").pattern("/**/*.do"))
        .member("guard")
        .chain(ChainSpec.named("assets").pattern("/css/**").unfiltered())
        .chain(ChainSpec.named("guarded").pattern("/admin/**", "/pay/now", "/front/**", "/key.txt"))
        .member("guard")
        .build();
  }

  private static void guard(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    ((HttpServletResponse) response).setHeader("X-Guard", "ran");
    chain.doFilter(request, response);
  }

  private static Map<Outcome, List<String>> tryAll(
      Mode mode, Set<String> targets, Consumer<ServletContext> filters) throws Exception {
    Consumer<ServletContext> common =
        filters.andThen(context -> Pages.echo(context, "secret", "/admin/*", "/pay/now", "*.do"));
    Map<Outcome, List<String>> outcomes = new EnumMap<>(Outcome.class);
    for (Outcome outcome : Outcome.values()) {
      outcomes.put(outcome, new ArrayList<>());
    }
    try (Server server =
        Container.serve(
            mode,
            Application.at(
                "",
                common.andThen(context -> Pages.add(context, "front", SpellingTest::front, "/"))),
            Application.at("/app", common).file("/key.txt", SECRET).file("/css/a.css", "a{}"))) {
      for (String target : targets) {
        outcomes.get(Outcome.of(server.get(target))).add(target);
      }
    }
    return outcomes;
  }

  /** Picks its handler as frameworks do: some by the mapped path, some by the URI's segments. */
  private static void front(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String firstSegment = request.getRequestURI().replaceAll("^/*([^/;]*).*", "$1");
    boolean byUri = firstSegment.matches("(f|%66)(r|%72)(o|%6[fF])(n|%6[eE])(t|%74)");
    boolean byMapping = request.getServletPath().startsWith("/front/");
    Pages.write(request, response, byUri || byMapping ? "secret" : "public");
  }

  enum Outcome {
    GUARDED,
    UNGUARDED,
    SERVER_ERROR,
    REFUSED_BY_THE_PROXY,
    REFUSED_BY_THE_CONTAINER,
    ANOTHER_RESOURCE;

    static Outcome of(Response response) {
      if (response.body().contains(SECRET)) {
        return response.header("X-Guard").isEmpty() ? UNGUARDED : GUARDED;
      }
      if (response.status() == 400) {
        return Firewalls.refused(response) ? REFUSED_BY_THE_PROXY : REFUSED_BY_THE_CONTAINER;
      }
      return response.status() >= 500 ? SERVER_ERROR : ANOTHER_RESOURCE;
    }
  }
}
