package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;

/** What a proxy tells about its table. */
class InspectionTest {
  private final FilterChainProxy.Builder builder =
      withFilters("token", "csrf", "log")
          .matcher("office", RequestMatchers.ipRange("10.0.0.0/8"))
          .chain(ChainSpec.named("metrics").pattern("/metrics").matcher("office").unfiltered())
          .chain(
              ChainSpec.named("api").pattern("/api/**").exclude("/api/docs").methods("GET", "POST"))
          .member("token")
          .member(
              MemberSpec.of("csrf")
                  .methods("POST")
                  .dispatchers(DispatcherType.REQUEST, DispatcherType.FORWARD))
          .unmatchedMember(MemberSpec.of("log"));
  private final FilterChainProxy proxy = builder.build();

  @Test
  void getFiltersAnswersForAGet() {
    assertThat(proxy.getFilters("/%61pi/x?a=/b#c")).containsExactly(recorder("token"));
    assertThat(proxy.getFilters("/api/docs?x")).containsExactly(recorder("log"));
    assertThat(builder.denyUnmatched(true).build().getFilters("/other")).isEmpty();
  }

  @Test
  void getFiltersNeverGuesses() {
    assertThatThrownBy(() -> proxy.getFilters("/api/../x"))
        .isInstanceOf(RequestRejectedException.class);
    assertThatIllegalStateException()
        .isThrownBy(() -> proxy.getFilters("/metrics"))
        .withMessage("The answer depends on the connection, so it needs a real request.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> proxy.getFilters("api/x"))
        .withMessageContaining("is not a path");
  }

  @Test
  void getFilterChainsListsEveryMemberInOrder() {
    List<SecurityFilterChain> chains = proxy.getFilterChains();
    assertThat(chains)
        .isUnmodifiable()
        .map(SecurityFilterChain::getName)
        .containsExactly("metrics", "api");
    assertThat(chains.get(1).getFilters())
        .isUnmodifiable()
        .containsExactly(recorder("token"), recorder("csrf"));
    assertThat(chains.get(0)).hasToString("metrics [/metrics] if [office] unfiltered");
  }

  @Test
  void aListedChainTestsRequestsOnItsOwn() {
    SecurityFilterChain api = proxy.getFilterChains().get(1);
    assertThat(api.matches(request("GET", "/api/x"))).isTrue();
    assertThat(api.matches(request("PUT", "/api/x"))).isFalse();
    assertThat(api.matches(request("GET", "/api/docs"))).isFalse();

    MockHttpServletRequest metrics = request("GET", "/metrics");
    assertThat(proxy.getFilterChains().get(0).matches(metrics)).isFalse();
    metrics.setRemoteAddr("10.1.2.3");
    assertThat(proxy.getFilterChains().get(0).matches(metrics)).isTrue();
  }

  @Test
  void printsAsATable() {
    assertThat(proxy)
        .hasToString(
            """
            FilterChainProxy
              metrics [/metrics] if [office] unfiltered
              api [GET, POST, HEAD] [/api/**] except [/api/docs]
                token
                csrf [POST] on [FORWARD, REQUEST]
              no chain: let through
                log\
            """);
    assertThat(withFilters().denyUnmatched(true).build())
        .hasToString("FilterChainProxy\n  no chain: denied");
  }

  @Test
  void theChainNameFollowsANestedDispatchAndComesBack() {
    List<Object> names = new ArrayList<>();
    Filter reader =
        (request, response, chain) -> {
          names.add(request.getAttribute(FilterChainProxy.CHAIN_NAME_ATTRIBUTE));
          chain.doFilter(request, response);
        };
    FilterChainProxy reading = builder.filter("token", reader).build();
    MockHttpServletRequest original = request("GET", "/api/x");
    Traffic.Result outer =
        send(
            reading,
            original,
            (request, response) -> {
              original.setDispatcherType(DispatcherType.FORWARD);
              original.setRequestURI("/view");
              names.add(send(reading, (HttpServletRequest) request).chain());
            });
    assertThat(names).containsExactly("api", "*");
    assertThat(outer.chain()).isEqualTo("api");
  }
}
