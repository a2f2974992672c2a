package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;

class MembersTest {
  private final FilterChainProxy narrowed =
      withFilters("all", "admin", "csrf", "reads")
          .chain(ChainSpec.named("web").pattern("/web/**", "/app/**"))
          .member(MemberSpec.of("all").pattern("/app/**").pattern("/web/**"))
          .member(MemberSpec.of("admin").pattern("/*/admin/**"))
          .member(
              MemberSpec.of("csrf")
                  .methods("POST")
                  .methods("PUT")
                  .exclude("/web/hooks/*")
                  .exclude("/app/ping"))
          .member(MemberSpec.of("reads").pattern("/web/**").methods("GET"))
          .build();

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          GET,    /web/x,       all reads
          HEAD,   /web/x,       all reads
          GET,    /app/x,       all
          POST,   /app/admin,   all admin csrf
          PUT,    /web/x,       all csrf
          DELETE, /web/x,       all
          POST,   /web/hooks/a, all
          POST,   /app/ping/,   all
          POST,   /web/hooks,   all csrf
          GET,    /other/admin, ''
          """)
  void aMemberRunsWhereItAndItsChainAgree(String method, String uri, String filters) {
    assertThat(String.join(" ", send(narrowed, request(method, uri)).filters())).isEqualTo(filters);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 9})
  void eachRequestGetsItsOwnMixOfNarrowedMembers(int count) {
    List<String> names = IntStream.range(0, count).mapToObj(i -> "m" + i).toList();
    FilterChainProxy.Builder builder =
        withFilters(names.toArray(new String[0])).chain(ChainSpec.named("web"));
    names.forEach(name -> builder.member(MemberSpec.of(name).pattern("/**/" + name + "/**")));
    FilterChainProxy proxy = builder.build();
    // Twice over, since a chain remembers its selections.
    for (int mix = 0; mix < 2 << count; mix++) {
      BitSet chosen = BitSet.valueOf(new long[] {mix % (1 << count)});
      List<String> wanted = chosen.stream().mapToObj(names::get).toList();
      assertThat(send(proxy, request("GET", "/" + String.join("/", wanted))).filters())
          .isEqualTo(wanted);
    }
  }

  @ParameterizedTest
  @CsvSource({"REQUEST,client both", "FORWARD,both", "ERROR,errors", "INCLUDE,''", "ASYNC,''"})
  void aMemberRunsOnTheDispatchesThatItAskedFor(DispatcherType type, String filters) {
    FilterChainProxy proxy =
        withFilters("client", "both", "errors")
            .chain(ChainSpec.named("web"))
            .member("client")
            .member(
                MemberSpec.of("both").dispatchers(DispatcherType.REQUEST, DispatcherType.FORWARD))
            .member(MemberSpec.of("errors").dispatchers(DispatcherType.ERROR))
            .build();
    assertThat(String.join(" ", send(proxy, request(type, "/x")).filters())).isEqualTo(filters);
  }

  @Test
  void oneFilterKeepsItsOwnConditionsInEachChain() {
    FilterChainProxy proxy =
        withFilters("f")
            .chain(ChainSpec.named("a").pattern("/a"))
            .member("f")
            .chain(ChainSpec.named("b").pattern("/b"))
            .member(MemberSpec.of("f").dispatchers(DispatcherType.FORWARD))
            .chain(ChainSpec.named("c").pattern("/c"))
            .member(MemberSpec.of("f").methods("POST"))
            .chain(ChainSpec.named("d").pattern("/d"))
            .member(MemberSpec.of("f").pattern("/d"))
            .build();
    assertThat(get(proxy, "/a").filters()).containsExactly("f");
    assertThat(get(proxy, "/b").filters()).isEmpty();
    assertThat(send(proxy, request(DispatcherType.FORWARD, "/b")).filters()).containsExactly("f");
    assertThat(get(proxy, "/c").filters()).isEmpty();
    assertThat(proxy.toString()).contains("d [/d]\n    f [/d]\n");
  }

  @Test
  void anOptionalMemberRunsOnlyIfItIsGiven() {
    FilterChainProxy.Builder builder =
        withFilters("a").optional("b").chain(ChainSpec.named("web")).member("b").member("a");
    assertThat(get(builder.build(), "/").filters()).containsExactly("a");
    assertThat(get(builder.filter("b", recorder("b")).build(), "/").filters())
        .containsExactly("b", "a");
  }

  @Test
  void aFilterThatDoesNotContinueEndsTheRequest() {
    Traffic.Result result =
        get(
            around((request, response, chain) -> ((HttpServletResponse) response).sendError(401)),
            "/");
    assertThat(result.filters()).containsExactly("before");
    assertThat(result.served()).isFalse();
    assertThat(result.status()).isEqualTo(401);
  }

  @Test
  void aFilterThatContinuesTwiceRunsTheRestTwice() {
    Filter twice =
        (request, response, chain) -> {
          chain.doFilter(request, response);
          chain.doFilter(request, response);
        };
    assertThat(get(around(twice), "/").filters()).containsExactly("before", "after", "after");
  }

  @Test
  void aFilterMayContinueLaterFromAnotherThread() {
    AtomicReference<FilterChain> rest = new AtomicReference<>();
    assertThat(get(around((request, response, chain) -> rest.set(chain)), "/").served()).isFalse();

    Filter resumed = (request, response, chain) -> rest.get().doFilter(request, response);
    assertThat(CompletableFuture.supplyAsync(() -> get(resumed, "/")).join().filters())
        .containsExactly("after");
  }

  @Test
  void theNextMemberGetsTheVeryRequestPassedOnAndIsNotChosenAgain() {
    MockHttpServletRequest other = request("POST", "/elsewhere");
    AtomicReference<ServletRequest> served = new AtomicReference<>();
    send(
        around((request, response, chain) -> chain.doFilter(other, response)),
        request("GET", "/"),
        (request, response) -> served.set(request));
    assertThat(served.get()).isSameAs(other);
    assertThat(other.getAttribute("trail")).isEqualTo("after");
  }

  private static FilterChainProxy around(Filter middle) {
    return withFilters("before", "after")
        .filter("middle", middle)
        .chain(ChainSpec.named("web"))
        .member("before")
        .member("middle")
        .member(MemberSpec.of("after").pattern("/"))
        .build();
  }
}
