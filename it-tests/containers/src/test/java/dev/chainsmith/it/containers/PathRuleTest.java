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
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.MemberSpec;
import dev.chainsmith.runtime.StrictHttpFirewall;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule on the path, with the container's own checks off so that the firewall must answer. */
class PathRuleTest {
  private record Rule(
      String name, BiConsumer<StrictHttpFirewall.Builder, Boolean> lift, String target) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule("allowSemicolon", StrictHttpFirewall.Builder::allowSemicolon, "/api/a;v=1"),
          new Rule("allowSemicolon", StrictHttpFirewall.Builder::allowSemicolon, "/api/a%3Bb"),
          new Rule(
              "allowSessionIdParameter",
              StrictHttpFirewall.Builder::allowSessionIdParameter,
              "/api/a;jsessionid=A1.n2"),
          new Rule(
              "allowUrlEncodedSlash",
              StrictHttpFirewall.Builder::allowUrlEncodedSlash,
              "/api/a%2Fb"),
          new Rule(
              "allowUrlEncodedPeriod",
              StrictHttpFirewall.Builder::allowUrlEncodedPeriod,
              "/api/a%2eb"),
          new Rule(
              "allowUrlEncodedPercent",
              StrictHttpFirewall.Builder::allowUrlEncodedPercent,
              "/api/a%25b"),
          new Rule("allowDoubleSlash", StrictHttpFirewall.Builder::allowDoubleSlash, "/api//a"),
          new Rule("allowBackSlash", StrictHttpFirewall.Builder::allowBackSlash, "/api/a%5Cb"),
          new Rule(
              "allowUrlEncodedLineFeed",
              StrictHttpFirewall.Builder::allowUrlEncodedLineFeed,
              "/api/a%0Ab"),
          new Rule(
              "allowUrlEncodedCarriageReturn",
              StrictHttpFirewall.Builder::allowUrlEncodedCarriageReturn,
              "/api/a%0Db"),
          new Rule(
              "allowUrlEncodedLineSeparator",
              StrictHttpFirewall.Builder::allowUrlEncodedLineSeparator,
              "/api/a%E2%80%A8b"),
          new Rule(
              "allowUrlEncodedParagraphSeparator",
              StrictHttpFirewall.Builder::allowUrlEncodedParagraphSeparator,
              "/api/a%E2%80%A9b"),
          new Rule(
              "allowOtherControlCharacters",
              StrictHttpFirewall.Builder::allowOtherControlCharacters,
              "/api/a%09b"));

  private static final AtomicReference<HttpFirewall> firewall = new AtomicReference<>();
  @AutoClose private static Server server;

  @BeforeAll
  static void start() throws Exception {
    server = Container.serve(Mode.PERMISSIVE, Application.at("", PathRuleTest::install));
  }

  private static void install(ServletContext context) {
    Trail.proxyWith("token", "owner")
        .firewall(request -> firewall.get().getFirewalledRequest(request))
        .requestRejectedHandler(Firewalls.markingRefusals())
        .chain(ChainSpec.named("api").pattern("/api/**"))
        .member("token")
        .member(MemberSpec.of("owner").pattern("/api/users/*/keys"))
        .build()
        .register(context);
    Pages.add(
        context,
        "uri",
        (request, response) -> Pages.write(request, response, request.getRequestURI()),
        "/");
  }

  @BeforeEach
  void strictByDefault() {
    firewall.set(new StrictHttpFirewall());
  }

  static List<Rule> rules() {
    return RULES;
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aRuleRefusesAndNamesItsSwitch(Rule rule) {
    Response response = server.get(rule.target());

    assertThat(response.status()).isEqualTo(400);
    assertThat(response.header("X-Refused")).contains("(switch: " + rule.name() + ")");
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aSwitchLiftsItsRuleAndNoOther(Rule lifted) {
    StrictHttpFirewall.Builder builder = StrictHttpFirewall.builder();
    lifted.lift().accept(builder, true);
    firewall.set(builder.build());

    for (Rule rule : RULES) {
      boolean allowed =
          rule.name().equals(lifted.name())
              || (lifted.name().equals("allowSemicolon") && rule.target().contains(";"));
      assertThat(server.get(rule.target()).summary())
          .as(rule.target())
          .isEqualTo(allowed ? "200 token [" + rule.target() + "]" : "400");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/api/a;jsessionid=A1;v=1", "/api/a;jsessionid=A%2F", "/api/a;jsessionidx=1"})
  void theSessionIdSwitchLetsNothingRideAlong(String target) {
    firewall.set(StrictHttpFirewall.builder().allowSessionIdParameter(true).build());

    assertThat(server.get(target).status()).isEqualTo(400);
  }

  @Test
  void aNulIsRefused() {
    assertThat(server.get("/api/a%00b").status()).isEqualTo(400);
  }

  @ParameterizedTest
  @EnumSource(Firewalls.class)
  void noSettingLetsInDotSegmentsOrUndecodablePaths(Firewalls setting) {
    firewall.set(setting.create());

    for (String tail :
        List.of(
            "./a",
            "b/../a",
            "a/..",
            "%2e/a",
            "b/%2E%2e/a",
            "b/..;/a",
            "b%2F..%2Fa",
            "b%5C..%5Ca",
            "a%",
            "a%2",
            "a%zz",
            "a%u0041",
            "a%FF",
            "a%C3",
            "a%c0%ae",
            "a%ED%A0%80",
            "a;v=%zz")) {
      assertThat(server.get("/api/" + tail).status()).as(tail).isEqualTo(400);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/api;v=1/users/7/keys",
        "/api/users;a;b=c/7;d/keys;jsessionid=A1",
        "//api/users/7/keys",
        "/api//users///7/keys//",
        "/api/users/7/keys/;v=1"
      })
  void theLenientPresetMatchesTheBarePathAndShowsTheOriginal(String target) {
    firewall.set(StrictHttpFirewall.lenient());

    assertThat(server.get(target).summary()).isEqualTo("200 token owner [" + target + "]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api%2Fa", "/api/users/7%2Fkeys", "/api/users/a%2Fb/keys", "/api%5Ca"})
  void twoReadingsThatSelectDifferentFiltersAreRefused(String target) {
    firewall.set(Firewalls.EVERY_PATH_SWITCH.create());

    assertThat(server.get(target).header("X-Refused")).contains("separates segments");
  }
}
