package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.chainsmith.runtime.Explanation.Outcome;
import dev.chainsmith.runtime.internal.explain.ExampleRequest;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ExplanationTest {
  private final FilterChainProxy.Builder builder =
      withFilters("token", "csrf", "admin", "cache", "errors", "log")
          .optional("audit")
          .matcher("pdf", RequestMatchers.regex(".*\\.pdf"))
          .matcher("beta", RequestMatchers.header("X-Beta"))
          .chain(ChainSpec.named("assets").pattern("/css/**").unfiltered())
          .chain(ChainSpec.named("beta").pattern("/beta/**").matcher("beta").unfiltered())
          .chain(ChainSpec.named("docs").pattern("/api/**").exclude("/api/x").unfiltered())
          .chain(ChainSpec.named("writes").methods("PUT").unfiltered())
          .chain(ChainSpec.named("files").matcher("pdf").unfiltered())
          .chain(ChainSpec.named("api").pattern("/api/**"))
          .member("token")
          .member(MemberSpec.of("csrf").methods("POST"))
          .member(MemberSpec.of("admin").pattern("/api/admin/**"))
          .member(MemberSpec.of("cache").exclude("/api/x"))
          .member(MemberSpec.of("errors").dispatchers(DispatcherType.ERROR))
          .member("audit")
          .member("log")
          .unmatchedMember(MemberSpec.of("log"));
  private final FilterChainProxy proxy = builder.build();

  @Test
  void isAValueToAssertOn() {
    Explanation explanation = proxy.explain("GET", "/api/x");
    assertThat(explanation.outcome()).isEqualTo(Outcome.MATCHED);
    assertThat(explanation.reason()).isEmpty();
    assertThat(explanation.passedOver())
        .isUnmodifiable()
        .containsOnlyKeys("assets", "beta", "docs", "writes", "files");
    assertThat(explanation.chain()).hasValue("api");
    assertThat(explanation.members()).isUnmodifiable().containsExactly("token", "log");
    assertThat(explanation.skipped())
        .isUnmodifiable()
        .containsOnlyKeys("csrf", "admin", "cache", "errors", "audit");
  }

  @Test
  void printsEachDecisionWithItsReason() {
    assertThat(proxy.explain("GET", "/api/x?page=2"))
        .hasToString(
            """
            GET /api/x?page=2
              firewall: passed
              passed over "assets": no pattern matches
              passed over "beta": no pattern matches
              passed over "docs": the path is excluded
              passed over "writes": the method is not one of its own
              passed over "files": a matcher says no
              chain "api"
                runs token
                runs log
                skips csrf: the method is not one of its own
                skips admin: no pattern matches
                skips cache: the path is excluded
                skips errors: it does not run on this kind of dispatch
                skips audit: it is optional and absent\
            """);
  }

  @Test
  void saysWhenNoFilterRuns() {
    assertThat(proxy.explain("GET", "/css/ä b.css"))
        .hasToString(
            "GET /css/ä b.css\n  firewall: passed\n  chain \"assets\", where no filter runs");
  }

  @Test
  void tellsUnmatchedFromDenied() {
    Explanation unmatched = proxy.explain("GET", "/other");
    assertThat(unmatched.outcome()).isEqualTo(Outcome.UNMATCHED);
    assertThat(unmatched.chain()).isEmpty();
    assertThat(unmatched.toString()).endsWith("no chain: let through\n    runs log");

    Explanation denied = builder.denyUnmatched(true).build().explain("GET", "/other");
    assertThat(denied.outcome()).isEqualTo(Outcome.DENIED);
    assertThat(denied.passedOver()).hasSize(6);
    assertThat(denied.toString()).endsWith("no chain: denied with 403");
  }

  @Test
  void givesTheFirewallsVerdictOnOneLine() {
    Explanation explanation = proxy.explain("GET", "/api/\nx");
    assertThat(explanation.outcome()).isEqualTo(Outcome.REJECTED);
    assertThat(explanation.reason())
        .hasValue("the path has a line feed (switch: allowUrlEncodedLineFeed)");
    assertThat(explanation)
        .hasToString(
            "GET /api/\\u000ax\n  firewall: refused, " + explanation.reason().orElseThrow());
  }

  @Test
  void saysWhichMatcherNeedsARealRequest() {
    Explanation explanation = proxy.explain("GET", "/beta/x");
    assertThat(explanation.outcome()).isEqualTo(Outcome.NEEDS_REQUEST);
    assertThat(explanation.chain()).isEmpty();
    assertThat(explanation)
        .hasToString(
            """
            GET /beta/x
              firewall: passed
              passed over "assets": no pattern matches
              undecided: a matcher of chain "beta" reads the headers, so it needs a real request\
            """);
  }

  @Test
  void saysWhenACustomFirewallNeedsARealRequest() {
    builder.firewall(request -> request.isSecure() ? new FirewalledRequest(request) : null);
    assertThat(builder.build().explain("GET", "/"))
        .hasToString(
            "GET /\n  undecided: the firewall reads the connection, so it needs a real request");
  }

  @Test
  void aMatcherSeesTheMethodTheUriAndTheQuery() {
    List<String> seen = new ArrayList<>();
    builder.matcher(
        "pdf",
        request ->
            seen.add(
                request.getMethod()
                    + " "
                    + request.getRequestURI()
                    + " "
                    + request.getServletPath()
                    + " "
                    + request.getQueryString()));
    assertThat(builder.build().explain("POST", "/ä b?x=1?2#top").chain()).hasValue("files");
    assertThat(seen).containsExactly("POST /%C3%A4%20b /ä b x=1?2");
  }

  @Test
  void nothingElseOfARequestIsGuessed() {
    Set<String> known =
        Set.of(
            "getMethod",
            "getRequestURI",
            "getQueryString",
            "getContextPath",
            "getServletPath",
            "getPathInfo",
            "getDispatcherType");
    Set<String> answered = new TreeSet<>();
    for (Method method : HttpServletRequest.class.getMethods()) {
      Object[] blanks =
          Arrays.stream(method.getParameterTypes())
              .map(type -> Array.get(Array.newInstance(type, 1), 0))
              .toArray();
      Throwable thrown =
          catchThrowable(() -> method.invoke(new ExampleRequest("GET", "/"), blanks));
      if (!method.isDefault()
          && (thrown == null
              || !(thrown.getCause() instanceof IllegalStateException unknown
                  && unknown.getMessage().endsWith("so it needs a real request.")))) {
        answered.add(method.getName());
      }
    }
    assertThat(answered).isEqualTo(known);
  }
}
