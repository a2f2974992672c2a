package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.StringUtils;

/** What the build cannot see is caught at start-up, or on the request. */
@Tag("extended")
@ExtendWith(OutputCaptureExtension.class)
class EndpointGuardTest {
  private static final String OPEN = Compiled.EXTENDED_WITHOUT_SECURITY;
  private static final String LOGGED = "logging.level.dev.chainsmith=warn";
  private static final String EXPOSED = "management.endpoints.web.exposure.include=health,beans";

  private static final String LIBRARY =
      """
      @Behind(member = "admin")
      @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
      @interface AdminOnly {}

      interface Removal {
        @AdminOnly
        String remove();
      }

      @RestController
      @ConditionalOnProperty("dictionary")
      class Dictionary {
        @GetMapping("/dict/{id}")
        String word() {
          return "word";
        }

        @GetMapping("/numbers/{id:[0-9]+}")
        String number() {
          return "number";
        }
      }

      @RestController
      class Users implements Removal {
        @PostMapping("/users/register")
        @Unguarded("Anyone may sign up")
        String register() {
          return "registered";
        }

        @GetMapping("/users/{login}/home")
        String home() {
          return "home";
        }

        @GetMapping("/users/guest/home")
        @Unguarded("It is the same for all")
        String guest() {
          return "guest";
        }

        @DeleteMapping("${removal.path:/admin/users}")
        public String remove() {
          return "removed";
        }
      }
      """;

  private static final Compiled APP =
      Compiled.withLibrary(
              LIBRARY,
              """
              import org.springframework.web.servlet.function.*;

              @SpringBootApplication
              @ChainConfig(guards = App.Token.class, unguarded = {"GET /actuator", "GET /actuator/health/**",
                  "GET /manage/health/**", "/**/*.js", "GET /public/listed", "/public/terms"})
              @Chain(name = "css", pattern = "/css/**", unfiltered = true)
              public class App implements WebMvcConfigurer {
                public static void main(String[] args) {
                  org.springframework.boot.SpringApplication.run(App.class, args);
                }

                @SuppressWarnings("chainsmith:BroadExemption")
                @ChainMember(order = 1, exclude = {"/public/**", "/**/*.js", "/actuator/**", "/error",
                    "POST /users/register", "/users/guest/home", "OPTIONS /secret"})
                public static class Token implements Filter {
                  public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
                      throws IOException, ServletException {
                    HttpServletRequest request = (HttpServletRequest) in;
                    if (request.getHeader("X-Token") != null) {
                      chain.doFilter(in, out);
                    } else if (request.getParameter("forward") != null) {
                      in.getRequestDispatcher(request.getParameter("forward")).forward(in, out);
                    } else {
                      ((HttpServletResponse) out).sendError(401);
                    }
                  }
                }

                @ChainMember(order = 2, pattern = "/admin/**")
                public static Filter admin() {
                  return new TrailFilter("admin");
                }

                @Override
                public void addViewControllers(ViewControllerRegistry registry) {
                  registry.addRedirectViewController("/public/terms", "/public/page");
                }

                @Bean
                RouterFunction<ServerResponse> functions() {
                  HandlerFunction<ServerResponse> answer = request -> ServerResponse.ok().body("function");
                  return RouterFunctions.route()
                      .GET("/public/function", answer)
                      .GET("/public/listed", answer)
                      .GET("/public/any/{name}", answer)
                      .GET("/function", answer)
                      .build();
                }

                static class Export extends HttpServlet {}

                static class Status extends HttpServlet {
                  @Override
                  @Unguarded("It says nothing")
                  protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
                }

                @Bean
                ServletRegistrationBean<Status> status() {
                  return new ServletRegistrationBean<>(new Status(), "/public/status");
                }

                @Bean
                ServletRegistrationBean<Export> export(@Value("${export.path:/export}") String path) {
                  return new ServletRegistrationBean<>(new Export(), path);
                }

                @RestController
                static class Pages {
                  @CrossOrigin
                  @GetMapping("/secret")
                  String secret() {
                    return "secret";
                  }

                  @GetMapping("${orders.path:/orders}")
                  String orders() {
                    return "orders";
                  }

                  @GetMapping("/later")
                  Callable<String> later() {
                    return () -> "later";
                  }

                  @Unguarded("It shows nothing by itself")
                  @GetMapping({"/public/page", "/page"})
                  void page(String to, HttpServletRequest in, HttpServletResponse out) throws Exception {
                    in.getRequestDispatcher(to).forward(in, out);
                  }

                  @Unguarded("It only fails")
                  @GetMapping("/public/broken")
                  void broken() {
                    throw new IllegalStateException("on purpose");
                  }
                }
              }
              """)
          .with("static/css/a.css", "css")
          .with("static/a.js", "js")
          .with("static/public/report.txt", "report");

  @Test
  void eachRequestIsHeldToItsHandlersNeeds(CapturedOutput output) throws Exception {
    try (BootApp app = APP.start(OPEN, LOGGED)) {
      verifyRequests(app.port());
    }
    assertThat(output)
        .contains(
            "Denied FORWARD \"GET /secret\": Pages.secret() needs Token, which has not passed it on. It came by a REQUEST dispatch in chain \"default\", past [], then a FORWARD dispatch");
  }

  private static void verifyRequests(int port) throws Exception {
    Client app = new LoopbackClient(port);
    for (String url :
        List.of(
            "/public/page?to=/secret",
            "/page?forward=/secret",
            "/public/function",
            "/public/any/a.js",
            "/public/report.txt")) {
      assertThat(app.get(url).status()).as(url).isEqualTo(403);
    }
    assertThat(app.get("/secret").status()).isEqualTo(401);
    assertThat(app.get("/page?to=/secret", "X-Token", "a")).isEqualTo(Reply.ok("secret"));
    assertThat(app.get("/function", "X-Token", "a")).isEqualTo(Reply.ok("function"));
    assertThat(app.get("/later", "X-Token", "a")).isEqualTo(Reply.ok("later"));
    assertThat(app.send("DELETE", "/admin/users", "X-Token", "a")).isEqualTo(Reply.ok("removed"));
    assertThat(app.send("POST", "/users/register")).isEqualTo(Reply.ok("registered"));
    assertThat(app.get("/public/listed")).isEqualTo(Reply.ok("function"));
    assertThat(app.get("/public/terms").status()).isEqualTo(302);
    assertThat(app.get("/css/a.css")).isEqualTo(Reply.ok("css"));
    assertThat(app.get("/a.js")).isEqualTo(Reply.ok("js"));
    assertThat(app.get("/actuator/health").status()).isEqualTo(200);

    assertThat(app.get("/public/missing").status()).isEqualTo(404);
    assertThat(app.get("/public/broken").body()).contains("\"status\":500");
    assertThat(app.send("OPTIONS", "/secret").status()).isEqualTo(200);
    HttpResponse<String> preflight =
        new Browser(port)
            .send(
                "OPTIONS",
                "/secret",
                "",
                "Origin",
                "http://other.example",
                "Access-Control-Request-Method",
                "GET");
    assertThat(preflight.headers().firstValue("Access-Control-Allow-Origin")).contains("*");
  }

  @Test
  void startUpStopsWithAllThatLackAGuard() {
    assertThat(
            APP.refusal(
                OPEN,
                EXPOSED,
                "orders.path=/public/orders",
                "dictionary=true",
                "export.path=/public/export/*",
                "removal.path=/users/all"))
        .contains(
            "Pages.orders() on /public/orders needs Token",
            "example: GET /public/orders",
            "put @Unguarded")
        .contains(
            "example: GET /actuator/beans",
            "add \"GET /actuator/beans\" to @ChainConfig(unguarded)")
        .contains("Dictionary.word() on /dict/{id} needs Token", "example: GET /dict/a.js")
        .contains("Export on /public/export/** needs Token")
        .contains("Users.remove() on /users/all needs member \"admin\"")
        .doesNotContain("number()", "home()", "Status", "health", "register");
  }

  @Test
  void aPatternNeverExcusesAnEndpointThatTheBuildSaw() {
    assertThat(APP.refusal(OPEN, "orders.path=/orders.js")).contains("example: GET /orders.js");
  }

  @Test
  void aMovedServletIsCaught() {
    assertThat(
            APP.refusal(
                OPEN, "spring.mvc.servlet.path=/public", "spring.main.lazy-initialization=true"))
        .contains("example: GET /public/secret");
  }

  @Test
  void aSeparateManagementPortIsGuardedUnlessItIsKeptOut() throws Exception {
    String[] moved = {
      OPEN,
      "management.server.port=0",
      "management.server.address=127.0.0.1",
      "management.endpoints.web.base-path=/manage"
    };
    try (BootApp app = APP.start(moved)) {
      assertThat(app.management().get("/manage/health").status()).isEqualTo(401);
      assertThat(app.management().get("/manage/health", "X-Token", "a").status()).isEqualTo(200);
    }
    try (BootApp app =
        APP.start(StringUtils.addStringToArray(moved, "chainsmith.management.filtered=false"))) {
      assertThat(app.management().get("/manage/health").status()).isEqualTo(200);
    }
    assertThat(APP.refusal(OPEN, EXPOSED, moved[1], moved[2]))
        .contains("example: GET /actuator/beans");
  }

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aheadOfTime(@TempDir Path work) throws Exception {
    try (ForkedApp processed =
        ForkedApp.aheadOfTime(work, APP.type("App"), APP.library(), OPEN, EXPOSED)) {
      verifyRequests(processed.start().get(0));
      assertThat(processed.refusal(EXPOSED, "orders.path=/public/orders"))
          .contains("example: GET /public/orders", "example: GET /actuator/beans");
    }
  }
}
