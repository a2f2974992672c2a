package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HandMadeChainTest {
  @ParameterizedTest
  @EnumSource(DispatcherType.class)
  void runsItsFiltersOnEveryKindOfDispatch(DispatcherType type) {
    FilterChainProxy proxy =
        withFilters()
            .chain(
                SecurityFilterChain.of(
                    "own", RequestMatchers.path("/a/**"), recorder("x"), recorder("y")))
            .build();
    assertThat(send(proxy, request(type, "/a/b")).filters()).containsExactly("x", "y");
    assertThat(send(proxy, request(type, "/b")).filters()).isEmpty();
  }

  @Test
  void takesItsTurnAmongOtherChains() {
    SecurityFilterChain own =
        SecurityFilterChain.of("own", RequestMatchers.path("/a/**"), recorder("own"));
    FilterChainProxy proxy =
        withFilters("web")
            .chain(ChainSpec.named("first").pattern("/a/b").unfiltered())
            .chain(own)
            .chain(ChainSpec.named("last"))
            .member("web")
            .build();
    assertThat(List.of("/a/b", "/a/c", "/b"))
        .map(uri -> get(proxy, uri).chain())
        .containsExactly("first", "own", "last");
    assertThat(proxy.getFilterChains().get(1))
        .isSameAs(own)
        .hasToString("own [Recorder[name=own]]");
  }

  @Test
  void anEmptyChainDoesNotExemptTheParentOfItsPattern() {
    FilterChainProxy proxy =
        withFilters("login")
            .chain(SecurityFilterChain.of("open", RequestMatchers.path("/users/*")))
            .chain(ChainSpec.named("web"))
            .member("login")
            .build();
    assertThat(get(proxy, "/users/7").filters()).isEmpty();
    assertThat(get(proxy, "/users").filters()).containsExactly("login");
  }

  @Test
  void itsListIsReadOnceAndItsNameIsThatOfItsClass() {
    List<Filter> filters = new ArrayList<>(List.of(recorder("x")));
    FilterChainProxy proxy =
        withFilters()
            .chain(new ByMethod("GET", filters))
            .chain(new ByMethod("PUT", filters))
            .build();
    filters.clear();
    assertThat(get(proxy, "/").filters()).containsExactly("x");
    assertThat(get(proxy, "/").chain()).isEqualTo(ByMethod.class.getName());
    assertThat(send(proxy, request("PUT", "/")).chain()).isEqualTo(ByMethod.class.getName() + "2");
  }

  @Test
  void eachInstanceHasOneName() {
    Filter named = recorder("x");
    Filter first = recorder("x");
    FilterChainProxy proxy =
        withFilters()
            .filter("named", named)
            .chain(
                SecurityFilterChain.of(
                    "own",
                    RequestMatchers.any(),
                    named,
                    first,
                    recorder("x"),
                    recorder("x"),
                    first))
            .build();
    assertThat(proxy.explain("GET", "/").members())
        .containsExactly(
            "named",
            "Traffic$Recorder",
            "Traffic$Recorder2",
            "Traffic$Recorder3",
            "Traffic$Recorder");
  }

  @Test
  void itsFilterNeverStandsInForAMissingMember() {
    FilterChainProxy.Builder builder =
        withFilters()
            .chain(SecurityFilterChain.of("own", RequestMatchers.path("/a"), recorder("x")))
            .chain(ChainSpec.named("web"))
            .member("Traffic$Recorder");
    assertThatIllegalStateException()
        .isThrownBy(builder::build)
        .withMessageStartingWith("No filter is named");
  }

  private record ByMethod(String method, List<Filter> filters) implements SecurityFilterChain {
    @Override
    public boolean matches(HttpServletRequest request) {
      return request.getMethod().equals(method);
    }

    @Override
    public List<Filter> getFilters() {
      return filters;
    }
  }
}
