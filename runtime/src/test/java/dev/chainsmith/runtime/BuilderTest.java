package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BuilderTest {
  private static final ChainSpec API = ChainSpec.named("api").pattern("/api/**");

  static Stream<Arguments> tablesThatWouldLoseAFilter() {
    return Stream.of(
        arguments(withFilters().chain(API).member("tokn"), "No filter is named \"tokn\""),
        arguments(
            withFilters().unmatchedMember(MemberSpec.of("log")), "No filter is named \"log\""),
        arguments(withFilters("token"), "Filter \"token\" is in no chain"),
        arguments(
            withFilters("a").initParameter("b", "k", "v").chain(API).member("a"),
            "Filter \"b\" is in no chain"),
        arguments(withFilters().chain(API), "Chain \"api\" needs either members or unfiltered()"),
        arguments(
            withFilters("a").chain(API.unfiltered()).member("a"),
            "Chain \"api\" needs either members or unfiltered()"),
        arguments(
            withFilters().chain(API.unfiltered()).chain(API.unfiltered()),
            "The chain name \"api\" is taken"),
        arguments(
            withFilters().chain(ChainSpec.named("*").unfiltered()),
            "The chain name \"*\" is taken"),
        arguments(
            withFilters().chain(API.matcher("office").unfiltered()),
            "No matcher is named \"office\""),
        arguments(
            withFilters().matcher("office", request -> false).chain(API.unfiltered()),
            "Matcher \"office\" is in no chain"),
        arguments(
            withFilters("a").chain(ChainSpec.named("web").unfiltered()).chain(API).member("a"),
            "Chain \"web\" takes every request"),
        arguments(
            withFilters("a")
                .chain(ChainSpec.named("web").pattern("/x", "/**").unfiltered())
                .chain(API)
                .member("a"),
            "Chain \"web\" takes every request"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("tablesThatWouldLoseAFilter")
  void refusesATableThatWouldLoseAFilter(FilterChainProxy.Builder builder, String message) {
    assertThatIllegalStateException()
        .isThrownBy(builder::build)
        .withMessageStartingWith(message)
        .withMessageContaining("Fix:");
  }

  @Test
  void aNarrowedCatchAllMayComeFirst() {
    FilterChainProxy proxy =
        withFilters("token")
            .chain(ChainSpec.named("preflight").methods("OPTIONS").unfiltered())
            .chain(ChainSpec.named("web").exclude("/api/**").unfiltered())
            .chain(API)
            .member("token")
            .build();
    assertThat(get(proxy, "/api/x").filters()).containsExactly("token");
  }

  @Test
  void aMemberNeedsAChainMadeFromASpec() {
    assertThatIllegalStateException()
        .isThrownBy(() -> withFilters("a").member("a"))
        .withMessageStartingWith("Member \"a\" has no chain");
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                withFilters("a").chain(SecurityFilterChain.of("own", request -> true)).member("a"))
        .withMessageStartingWith("Member \"a\" has no chain");
  }

  @Test
  void badPatternsAndMethodsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(withFilters("a").chain(API).member(MemberSpec.of("a").exclude("*.do"))::build)
        .withMessageContaining("write \"/**/*.do\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> API.methods("post"))
        .withMessageContaining("not an HTTP method");
  }

  @Test
  void aBadPatternOfAnAbsentMemberIsRefusedToo() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            withFilters().optional("a").chain(API).member(MemberSpec.of("a").pattern("api"))::build)
        .withMessageContaining("does not start with a slash");
  }

  @Test
  void anEmptyListNeverMeansEverything() {
    assertThatIllegalArgumentException()
        .isThrownBy(API::pattern)
        .withMessageStartingWith("No pattern was given");
    assertThatIllegalArgumentException()
        .isThrownBy(API::methods)
        .withMessageStartingWith("No method was given");
    assertThatIllegalArgumentException()
        .isThrownBy(API::matcher)
        .withMessageStartingWith("No matcher was given");
  }

  @Test
  void nullIsRefusedByName() {
    assertThatNullPointerException()
        .isThrownBy(() -> withFilters().filter("token", null))
        .withMessageStartingWith("\"token\" is null");
    assertThatNullPointerException()
        .isThrownBy(() -> withFilters().matcher("office", null))
        .withMessageStartingWith("\"office\" is null");
    assertThatNullPointerException()
        .isThrownBy(() -> withFilters().firewall(null))
        .withMessageStartingWith("\"firewall\" is null");
  }

  @Test
  void aLaterInstanceReplacesAnEarlierOneButNotInAProxyAlreadyBuilt() {
    FilterChainProxy.Builder builder = withFilters("a").chain(API).member("a");
    FilterChainProxy first = builder.build();
    FilterChainProxy second =
        builder.filter("a", recorder("new")).member("a").denyUnmatched(true).build();
    assertThat(get(first, "/api").filters()).containsExactly("a");
    assertThat(get(first, "/other").served()).isTrue();
    assertThat(get(second, "/api").filters()).containsExactly("new", "new");
  }

  @Test
  void knowsWhichNamesItHas() {
    FilterChainProxy.Builder builder = withFilters("a").matcher("m", request -> true);
    assertThat(List.of("a", "m")).filteredOn(builder::hasFilter).containsExactly("a");
    assertThat(List.of("a", "m")).filteredOn(builder::hasMatcher).containsExactly("m");
  }

  @Test
  void validatorsSeeTheFinishedProxyAndMayStopIt() {
    List<FilterChainProxy> seen = new ArrayList<>();
    FilterChainProxy.Builder builder = withFilters().chain(API.unfiltered()).validator(seen::add);
    FilterChainProxy built = builder.build();
    assertThat(seen).containsExactly(built);

    builder.validator(
        proxy -> {
          throw new IllegalStateException("open: " + proxy.getFilterChains().get(0).getName());
        });
    assertThatIllegalStateException().isThrownBy(builder::build).withMessage("open: api");
  }
}
