package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirewallPathRulesTest {
  private record Rule(
      String switchName,
      BiFunction<StrictHttpFirewall.Builder, Boolean, StrictHttpFirewall.Builder> setter,
      List<String> uris) {
    Rule(
        String switchName,
        BiFunction<StrictHttpFirewall.Builder, Boolean, StrictHttpFirewall.Builder> setter,
        String... uris) {
      this(switchName, setter, List.of(uris));
    }

    @Override
    public String toString() {
      return switchName;
    }
  }

  static List<Rule> rules() {
    return List.of(
        new Rule(
            "allowSemicolon",
            StrictHttpFirewall.Builder::allowSemicolon,
            "/a;v=1",
            "/a;/b",
            "/a%3Bb",
            "/a%3b",
            "/a;jsessionid=1;v=2",
            "/a;jsessionid=1,2/b",
            "/a;JSESSIONID=1"),
        new Rule(
            "allowSessionIdParameter",
            StrictHttpFirewall.Builder::allowSessionIdParameter,
            "/a;jsessionid=A1.node-1",
            "/a;jsessionid=.1/b=c",
            "/;jsessionid=1"),
        new Rule(
            "allowUrlEncodedSlash",
            StrictHttpFirewall.Builder::allowUrlEncodedSlash,
            "/a%2Fb",
            "/a%2fb"),
        new Rule(
            "allowUrlEncodedPeriod",
            StrictHttpFirewall.Builder::allowUrlEncodedPeriod,
            "/a%2Ejs",
            "/%2ea"),
        new Rule(
            "allowUrlEncodedPercent",
            StrictHttpFirewall.Builder::allowUrlEncodedPercent,
            "/100%25",
            "/%252F"),
        new Rule(
            "allowDoubleSlash",
            StrictHttpFirewall.Builder::allowDoubleSlash,
            "//a",
            "/a///b",
            "/a//"),
        new Rule(
            "allowBackSlash",
            StrictHttpFirewall.Builder::allowBackSlash,
            "/a\\b",
            "/a%5Cb",
            "/a%5cb"),
        new Rule("allowNull", StrictHttpFirewall.Builder::allowNull, "/a%00"),
        new Rule(
            "allowUrlEncodedLineFeed",
            StrictHttpFirewall.Builder::allowUrlEncodedLineFeed,
            "/a%0A",
            "/a%0ab"),
        new Rule(
            "allowUrlEncodedCarriageReturn",
            StrictHttpFirewall.Builder::allowUrlEncodedCarriageReturn,
            "/a%0D"),
        new Rule(
            "allowUrlEncodedLineSeparator",
            StrictHttpFirewall.Builder::allowUrlEncodedLineSeparator,
            "/a%E2%80%A8"),
        new Rule(
            "allowUrlEncodedParagraphSeparator",
            StrictHttpFirewall.Builder::allowUrlEncodedParagraphSeparator,
            "/a%E2%80%A9"),
        new Rule(
            "allowOtherControlCharacters",
            StrictHttpFirewall.Builder::allowOtherControlCharacters,
            "/a%09",
            "/a%7F",
            "/a%C2%85"));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aRuleIsOnByDefaultAndNamesItsSwitch(Rule rule) {
    for (String uri : rule.uris) {
      assertThat(refusal(new StrictHttpFirewall(), uri)).as(uri).endsWith("(switch: " + rule + ")");
    }
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aSwitchLiftsItsRuleAndPutsItBack(Rule rule) {
    StrictHttpFirewall.Builder builder = StrictHttpFirewall.builder();
    HttpFirewall lifted = rule.setter.apply(builder, true).build();
    HttpFirewall restored = rule.setter.apply(builder, false).build();
    assertThat(rule.uris)
        .allMatch(uri -> refusal(lifted, uri) == null)
        .allMatch(uri -> refusal(restored, uri) != null);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void noOtherSwitchLiftsARule(Rule rule) {
    StrictHttpFirewall.Builder others = rule.setter.apply(allLifted(), false);
    // A session id is a path parameter, so the wider switch covers it.
    HttpFirewall firewall =
        (rule.switchName.equals("allowSessionIdParameter") ? others.allowSemicolon(false) : others)
            .build();
    assertThat(rule.uris).allMatch(uri -> refusal(firewall, uri) != null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a dot segment                    | /. /.. /a/./b /a/../b /.a/.. /%2e%2E/a /a/..;v/b /a%2F..%2Fb /a\\..\\b
          a bad escape                     | /% /%4 /a%4/ /%g1 /%1g /%u0041 /a;v=%
          bad UTF-8                        | /%C3 /%C3a /%C0%AF /%ED%A0%80 /%FF /%EF%BF%BD%FF
          must be escaped                  | /ä /a#b /a?b /中
          an empty segment with parameters | /;v/a /a/;/b
          does not start with a slash      | a * http://example.com/a
          """)
  void someFaultsAreRefusedUnderEverySetting(String fault, String uris) {
    for (String uri : uris.split(" ", -1)) {
      assertThat(refusal(allLifted().build(), uri))
          .as(uri)
          .endsWith(fault + " (no switch allows this)");
      assertThat(get(withFilters().firewall(FirewalledRequest::new).build(), uri).status())
          .as(uri)
          .isEqualTo(400);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/a/",
        "/.well-known/x",
        "/.../a..b/..a/a..",
        "/%C3%A4%20%F0%9F%98%80",
        "/%EF%BF%BD",
        "/a+b,c=d&e:f@g~",
        "/%3F%23"
      })
  void ordinaryPathsPass(String uri) {
    assertThat(refusal(new StrictHttpFirewall(), uri)).isNull();
  }

  @Test
  void theLenientPresetMatchesTheBarePathAndShowsTheOriginal() {
    FilterChainProxy proxy =
        withFilters("guard")
            .firewall(StrictHttpFirewall.lenient())
            .chain(ChainSpec.named("admin").pattern("/admin/x"))
            .member("guard")
            .build();
    List<String> seen = new ArrayList<>();
    Traffic.Result result =
        send(
            proxy,
            request("GET", "//admin;a=1//x;b"),
            (request, response) -> seen.add(((HttpServletRequest) request).getRequestURI()));
    assertThat(result.filters()).containsExactly("guard");
    assertThat(seen).containsExactly("//admin;a=1//x;b");
    assertThat(get(proxy, "/admin%2Fx").status()).isEqualTo(400);
    assertThat(get(proxy, "/admin;a=%00/x").status()).isEqualTo(400);
  }

  private static StrictHttpFirewall.Builder allLifted() {
    StrictHttpFirewall.Builder builder = StrictHttpFirewall.builder();
    for (Rule rule : rules()) {
      builder = rule.setter.apply(builder, true);
    }
    return builder;
  }

  private static String refusal(HttpFirewall firewall, String uri) {
    try {
      firewall.getFirewalledRequest(request("GET", uri));
      return null;
    } catch (RequestRejectedException e) {
      return e.getMessage();
    }
  }
}
