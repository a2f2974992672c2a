package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.MemberSpec;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A request for a folder gets the filters of the welcome file that serves it. */
class WelcomeFileTest {
  @AutoClose private static Server server;

  @BeforeAll
  static void start() throws Exception {
    server = Container.serve(application(""), application("/shop"));
  }

  private static Application application(String path) {
    Application application =
        Application.at(path, WelcomeFileTest::install).welcomeFiles("index.html", "index.do");
    for (String folder :
        List.of("/same", "/file", "/folder", "/narrowed", "/torn", "/closed", "/file/a b")) {
      application.file(folder + "/index.do", "");
    }
    return application.file("/static/index.html", "[static]");
  }

  private static void install(ServletContext context) {
    Trail.proxyWith("session", "token", "other")
        .filter(
            "lock", (request, response, chain) -> ((HttpServletResponse) response).setStatus(401))
        .requestRejectedHandler(Firewalls.markingRefusals())
        .denyUnmatched(true)
        .chain(ChainSpec.named("files").pattern("/file/**/*.do", "/torn/*.do"))
        .member("token")
        .chain(ChainSpec.named("locked").pattern("/static/*.html"))
        .member("lock")
        .chain(ChainSpec.named("torn").pattern("/torn/"))
        .member("other")
        .chain(ChainSpec.named("web").pattern("/same/**", "/folder/", "/narrowed/**", "/own"))
        .member("session")
        .member(MemberSpec.of("token").pattern("/narrowed/*.do"))
        .chain(
            ChainSpec.named("open")
                .pattern("/file/**", "/folder/*.do", "/static/", "/closed/")
                .unfiltered())
        .build()
        .register(context);
    Pages.add(context, "welcome", WelcomeFileTest::welcome, "*.do");
    Pages.add(
        context,
        "own",
        (request, response) ->
            request.getRequestDispatcher("/file/index.do").forward(request, response),
        "/own");
  }

  private static void welcome(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String[] then = request.getParameterMap().get("then");
    if (then != null && !request.getServletPath().equals(then[0])) {
      request.getRequestDispatcher(then[0]).forward(request, response);
    } else {
      Pages.write(request, response, "welcome");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/same/, 200 session [welcome]",
    "/file/, 200 token [welcome]",
    "/file/a%20b/, 200 token [welcome]",
    "/file/?then=/folder/index.do, 200 token [welcome]",
    "/folder/, 200 session [welcome]",
    "/narrowed/, 200 session token [welcome]",
    "/static/, 401"
  })
  void theStricterOfTheFolderAndTheFileWins(String target, String expected) {
    for (String context : List.of("", "/shop")) {
      String summary = server.get(context + target).summary();

      // Jetty serves a welcome file by a forward, and the filters can tell.
      assertThat(summary.replace("@FORWARD", "")).as(context).isEqualTo(expected);
    }
  }

  @Test
  void aFileThatMatchesNoChainIsDeniedThroughItsFolderToo() {
    assertThat(server.get("/closed/").status()).isEqualTo(403);
  }

  @Test
  void whereNeitherIsStricterTheRequestIsRefused() {
    assertThat(server.get("/torn/").header("X-Refused")).contains("[other]", "[token]");
  }

  @Test
  void aLateRefusalInAWelcomeFileIsStillARefusal() {
    assertThat(server.get("/same/?a%0Ab=1").header("X-Refused")).contains("allowedParameterNames");
  }

  @Test
  void theApplicationsOwnForwardIsNoWelcomeFile() {
    assertThat(server.get("/own").summary()).isEqualTo("200 session [welcome]");
  }
}
