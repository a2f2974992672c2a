package dev.chainsmith.runtime.internal.kotlin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.Explanation;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.MemberSpec;
import dev.chainsmith.runtime.internal.explain.ChainViews;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the coarse test at start-up against the real routing. */
class CoverageTest {
  private static final List<String> IN_PATTERNS =
      List.of("a", "b", "A", "*", "{#}", "**", "**", "a*", "*.js", "{#:[ab]}");
  private static final List<String> IN_TEMPLATES = List.of("a", "b", "a.js", "{id}", "{rest:.*}");
  private static final List<String> IN_PATHS = List.of("a", "b", "A", "a.js", "c");

  private final Random random = new Random(7);
  private int variables;

  @Test
  void whatItCallsCoveredRunsTheGuard() {
    int covered = 0;
    for (int i = 0; i < 4000; i++) {
      boolean ignoreCase = random.nextBoolean();
      boolean strict = random.nextBoolean();
      FilterChainProxy proxy =
          FilterChainProxy.builder()
              .ignoreCase(ignoreCase)
              .strictTrailingSlash(strict)
              .filter("guard", (request, response, chain) -> {})
              .chain(
                  ChainSpec.named("open")
                      .pattern("/b" + path(IN_PATTERNS))
                      .exclude(entry())
                      .unfiltered())
              .optional("absent")
              .chain(ChainSpec.named("off").pattern("/b/**").onlyWith("absent"))
              .member("absent")
              .member("guard")
              .chain(ChainSpec.named("main").pattern(entry(), "/a/**", "/*"))
              .member(MemberSpec.of("guard").pattern(entry(), entry(), "/a/**").exclude(entry()))
              .denyUnmatched(random.nextBoolean())
              .build();
      Coverage coverage = new Coverage(ChainViews.routerOf(proxy), ignoreCase, strict);
      String method = pick(List.of("GET", "POST", ""));
      for (Template template : Template.ofResource(path(IN_TEMPLATES))) {
        if (coverage.surelyRun(new Coverage.Requests(method, template), Set.of("guard"))) {
          covered++;
          assertGuarded(proxy, method.isEmpty() ? pick(List.of("GET", "POST")) : method, template);
        }
      }
    }
    assertThat(covered).isGreaterThan(1000);
  }

  private void assertGuarded(FilterChainProxy proxy, String method, Template template) {
    for (int i = 0; i < 12; i++) {
      List<String> segments = new ArrayList<>();
      template.segments().forEach(each -> segments.add(each.orElse(pick(IN_PATHS))));
      boolean open = template.end() == Template.End.ANYTHING;
      for (int more = open ? random.nextInt(3) : 0; more > 0; more--) {
        segments.add(pick(IN_PATHS));
      }
      boolean slashed = open ? random.nextBoolean() : template.end() == Template.End.SLASH;
      String path = "/" + String.join("/", segments) + (slashed && !segments.isEmpty() ? "/" : "");
      Explanation explanation = proxy.explain(method, path);
      assertThat(
              explanation.outcome() == Explanation.Outcome.DENIED
                  || explanation.members().contains("guard"))
          .as(() -> method + " " + path + " of " + template + " in " + proxy)
          .isTrue();
    }
  }

  private String entry() {
    return pick(List.of("", "", "GET ", "POST "))
        + path(IN_PATTERNS)
        + pick(List.of("", "", "", "/"));
  }

  private String path(List<String> segments) {
    return Stream.generate(() -> "/" + pick(segments).replace("#", "v" + variables++))
        .limit(1 + random.nextInt(3))
        .collect(Collectors.joining());
  }

  private String pick(List<String> values) {
    return values.get(random.nextInt(values.size()));
  }
}
