package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.StringUtils;

/** With its chains as members, an application answers as it does under plain Spring Security. */
@Tag("extended")
class SecurityTwinTest {
  private static final String[] PROPERTIES = {
    "spring.autoconfigure.exclude=",
    "management.server.port=0",
    "management.server.address=127.0.0.1",
    "management.endpoints.web.exposure.include=health,info"
  };

  private static final List<String> URLS =
      List.of(
          "/home",
          "/admin/home",
          "/method",
          "/may",
          "/later",
          "/broken",
          "/missing",
          "/public/missing",
          "/login",
          "/public/forward?to=/home",
          "/public/forward?to=/admin/home",
          "/public/forward?to=/api/me",
          "/api/me",
          "/api/admin/me",
          "/api/later",
          "/api/broken",
          "/api/missing",
          "/api/forward?to=/home");

  private static List<String> plain;

  @BeforeAll
  static void askThePlainTwin() throws Exception {
    plain = answers(Twins.PLAIN);
  }

  @Test
  void theSameRequestsGetTheSameAnswers() throws Exception {
    assertThat(answers(Twins.MEMBERS)).containsExactlyElementsOf(plain);
    assertThat(plain)
        .anyMatch(answer -> answer.startsWith("anonymous /home 302") && answer.contains("/login"))
        .anyMatch(answer -> answer.startsWith("session /later 200") && answer.endsWith(" ada"))
        .anyMatch(
            answer ->
                answer.startsWith("bearer /api/me 200")
                    && answer.contains("x-audit=[bob]")
                    && answer.contains("x-frame-options"))
        .anyMatch(answer -> answer.endsWith("[true/true, false/false, true/true, false/false]"))
        .anyMatch(answer -> answer.startsWith("flood 429"))
        .anyMatch(answer -> answer.startsWith("management /actuator/info 401"));
  }

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void soDoTheyAheadOfTime(@TempDir Path work) throws Exception {
    try (ForkedApp processed =
        ForkedApp.aheadOfTime(
            work, Twins.MEMBERS.type("App"), Twins.MEMBERS.library(), PROPERTIES)) {
      List<Integer> ports = processed.start(PROPERTIES);
      assertThat(answers(ports.get(0), ports.get(1))).containsExactlyElementsOf(plain);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Whole", "Slice", "ByHand"})
  void theTestSupportWorksInBoth(String tests) {
    assertThat(Twins.PLAIN.passedTests(tests)).isEqualTo(4);
    assertThat(Twins.MEMBERS.passedTests(tests)).isEqualTo(4);
  }

  @Test
  void aStrayPermitAllOpensNoGuardedHandler() throws Exception {
    try (BootApp app = Twins.MEMBERS.start(PROPERTIES)) {
      HttpResponse<String> page = new Browser(app.port()).get("/stray", "Accept", "text/html");
      assertThat(page.headers().firstValue("Location")).get().asString().endsWith("/login");
      assertThat(new Browser(app.port()).get("/api/stray").headers().firstValue("WWW-Authenticate"))
          .get()
          .asString()
          .startsWith("Bearer");
      assertThat(app.get("/stray", "Authorization", Client.basic("ada", "secret")))
          .isEqualTo(Reply.ok("ada"));
    }
  }

  private static List<String> answers(Compiled twin) throws Exception {
    try (BootApp app =
        twin.start(StringUtils.addStringToArray(PROPERTIES, "logging.level.root=off"))) {
      return answers(app.port(), app.management().port());
    }
  }

  private static List<String> answers(int port, int managementPort) throws Exception {
    List<String> answers = new ArrayList<>();
    Browser browser = new Browser(port);
    String bearer = "Bearer " + browser.get("/public/jwt").body();
    visit(answers, "anonymous", browser, "Accept", "text/html, */*;q=0.1");
    visit(answers, "bearer", new Browser(port), "Authorization", bearer);
    visit(answers, "forged", new Browser(port), "Authorization", "Bearer a.b.c");

    note(answers, "flood", browser.send("POST", "/login", "", "X-Flood", "yes"));
    note(answers, "no token", browser.form("POST", "/login", "username=ada&password=secret"));
    note(
        answers,
        "wrong",
        browser.form("POST", "/login", "username=ada&password=no" + csrf(browser)));
    note(
        answers,
        "login",
        browser.form("POST", "/login", "username=ada&password=secret" + csrf(browser)));
    visit(answers, "session", browser);
    note(answers, "post", browser.form("POST", "/home", ""));
    note(answers, "post", browser.form("POST", "/home", csrf(browser)));
    note(answers, "logout", browser.form("POST", "/logout", csrf(browser)));
    note(answers, "signed out", browser.get("/home"));

    // The plain twin runs only Spring Security on this port, and not the two filters.
    for (String url : List.of("/actuator/health", "/actuator/info", "/missing")) {
      for (String user : List.of("wrong", "secret", "")) {
        String[] headers =
            user.isEmpty()
                ? new String[0]
                : new String[] {"Authorization", Client.basic("ada", user)};
        String answer = Browser.comparable(new Browser(managementPort).get(url, headers));
        answers.add(
            "management " + url + " " + answer.replaceAll(", x-(audit|limit)=\\[\\w+]", ""));
      }
    }
    return answers;
  }

  private static void visit(List<String> answers, String who, Browser browser, String... headers)
      throws Exception {
    for (String url : URLS) {
      note(answers, who + " " + url, browser.get(url, headers));
    }
  }

  private static void note(List<String> answers, String what, HttpResponse<String> response) {
    // The page for browsers has the time in it.
    answers.add(what + " " + Browser.comparable(response).replaceAll("id='created'>[^<]*", ""));
  }

  private static String csrf(Browser browser) throws Exception {
    return "&_csrf=" + browser.get("/public/csrf").body();
  }
}
