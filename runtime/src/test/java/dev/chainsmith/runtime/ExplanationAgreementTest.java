package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.Explanation.Outcome;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** On seeded random tables, {@code explain} foretells what real requests do. */
class ExplanationAgreementTest {
  private static final List<String> PATTERNS =
      List.of(
          "/a",
          "/a/",
          "/a/*",
          "/a/**",
          "/b/**",
          "/*/b",
          "/**/b",
          "/**/*.js",
          "/a/{x}/**",
          "/A/**",
          "/");
  private static final List<String> SEGMENTS =
      List.of("a", "a", "a", "b", "b", "A", "x.js", "%61", "a;v=1", "a%2Fb", "..", "", "%C3%A4");
  private static final List<String> METHODS =
      List.of("GET", "HEAD", "POST", "GET", "POST", "TRACE");
  private static final List<HttpFirewall> FIREWALLS =
      List.of(
          new StrictHttpFirewall(),
          StrictHttpFirewall.lenient(),
          StrictHttpFirewall.builder().allowUrlEncodedSlash(true).build(),
          FirewalledRequest::new);

  private final Random random = new Random(1);

  @Test
  void explainAgreesWithRealRequests() {
    Set<Outcome> seen = EnumSet.noneOf(Outcome.class);
    for (int table = 0; table < 200; table++) {
      FilterChainProxy proxy = table();
      for (int i = 0; i < 100; i++) {
        seen.add(compare(proxy, pick(METHODS), uri()));
      }
    }
    assertThat(seen)
        .containsExactly(Outcome.MATCHED, Outcome.UNMATCHED, Outcome.DENIED, Outcome.REJECTED);
  }

  private static Outcome compare(FilterChainProxy proxy, String method, String uri) {
    Explanation told = proxy.explain(method, uri);
    Traffic.Result real = send(proxy, request(method, uri));
    int status =
        switch (told.outcome()) {
          case REJECTED -> 400;
          case DENIED -> 403;
          default -> 200;
        };
    assertThat(real.status()).as("%s%n%s", proxy, told).isEqualTo(status);
    assertThat(real.filters()).as("%s%n%s", proxy, told).isEqualTo(told.members());
    assertThat(real.chain())
        .as("%s%n%s", proxy, told)
        .isEqualTo(status == 200 ? told.chain().orElse("*") : null);
    if (told.outcome() == Outcome.MATCHED) {
      int position = told.passedOver().size();
      SecurityFilterChain chain = proxy.getFilterChains().get(position);
      assertThat(chain.getName()).isEqualTo(real.chain());
      assertThat(chain.getFilters()).hasSize(told.members().size() + told.skipped().size());
      assertThat(chain.matches(request(method, uri))).isTrue();
      assertThat(proxy.getFilterChains().subList(0, position))
          .noneMatch(earlier -> earlier.matches(request(method, uri)));
    }
    return told.outcome();
  }

  private FilterChainProxy table() {
    FilterChainProxy.Builder builder =
        withFilters("log")
            .firewall(pick(FIREWALLS))
            .ignoreCase(oneIn(3))
            .strictTrailingSlash(oneIn(3))
            .denyUnmatched(oneIn(3))
            .unmatchedMember(member("log"));
    for (int c = 0; c < 5; c++) {
      ChainSpec chain = ChainSpec.named("c" + c).pattern(pick(PATTERNS), pick(PATTERNS));
      chain = oneIn(3) ? chain.exclude(pick(PATTERNS)) : chain;
      chain = oneIn(3) ? chain.methods(pick(METHODS)) : chain;
      if (oneIn(4)) {
        builder.matcher("m" + c, RequestMatchers.path(pick(PATTERNS)));
        chain = chain.matcher("m" + c);
      }
      int members = random.nextInt(4);
      builder.chain(members == 0 ? chain.unfiltered() : chain);
      for (int m = 0; m < members; m++) {
        String name = "f" + (c + m) % 4;
        builder.filter(name, recorder(name)).member(member(name));
      }
    }
    return builder.build();
  }

  private MemberSpec member(String name) {
    MemberSpec member = MemberSpec.of(name);
    member = oneIn(4) ? member.pattern(pick(PATTERNS)) : member;
    member = oneIn(4) ? member.exclude(pick(PATTERNS)) : member;
    member = oneIn(4) ? member.methods(pick(METHODS)) : member;
    return oneIn(8) ? member.dispatchers(DispatcherType.FORWARD) : member;
  }

  private String uri() {
    StringBuilder uri = new StringBuilder();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      uri.append('/').append(pick(SEGMENTS));
    }
    return uri.toString();
  }

  private boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
