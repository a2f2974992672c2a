package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Servlets, files, WebSockets and other dispatchers are held to their guards as handlers are. */
class BeyondMvcTest {
  private static final String ADA = Client.basic("ada", "secret");

  private static final String SERVLET =
      """
      class Export extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest in, HttpServletResponse out) throws IOException {
          out.getWriter().print("export");
        }
      }
      """;

  private static final Compiled PERMISSIVE =
      Compiled.withLibrary(
          SERVLET,
          """
          import jakarta.websocket.server.*;

          @SpringBootApplication
          @ChainConfig(guards = SecurityFilterChain.class)
          public class App {
            public static void main(String[] args) {
              org.springframework.boot.SpringApplication.run(App.class, args);
            }

            @Bean
            @ChainMember PERMIT_ALL

            @Bean
            UserDetailsService users() {
              return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
            }

            @Bean
            ServletRegistrationBean<Export> export() {
              return new ServletRegistrationBean<>(new Export(), "/export");
            }

            @Component
            @ServerEndpoint("/chat")
            public static class Chat {}

            @Component
            @Unguarded("Anyone may listen")
            @ServerEndpoint("/news")
            public static class News {}

            @Bean
            org.springframework.beans.factory.SmartInitializingSingleton sockets(ServletContext server) {
              return () -> {
                var container = (ServerContainer) server.getAttribute(ServerContainer.class.getName());
                try {
                  container.addEndpoint(Chat.class);
                  container.addEndpoint(News.class);
                  container.addEndpoint(ServerEndpointConfig.Builder.create(Chat.class, "/unknown").build());
                } catch (jakarta.websocket.DeploymentException e) {
                  throw new IllegalStateException(e);
                }
              };
            }
          }
          """);

  @Test
  void aPermitAllOpensNoServletAndNoWebSocket() throws Exception {
    try (BootApp app = PERMISSIVE.start("spring.autoconfigure.exclude=")) {
      verifyExport(app);
      assertThat(handshake(app.port(), "/chat", "")).contains(" 401");
      assertThat(handshake(app.port(), "/unknown", "")).contains(" 401");
      assertThat(handshake(app.port(), "/news", "")).contains(" 101");
      assertThat(handshake(app.port(), "/chat", "Authorization: " + ADA + "\r\n")).contains(" 101");
    }
  }

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void norDoesItWithoutSpringMvc(@TempDir Path work) throws Exception {
    try (ForkedApp app =
        new ForkedApp(work, PERMISSIVE.type("App"), PERMISSIVE.library(), "webmvc")) {
      // Boot 3 would choose WebFlux, which other tests put on the class path.
      String servlet = "spring.main.web-application-type=servlet";
      verifyExport(new LoopbackClient(app.start("spring.autoconfigure.exclude=", servlet).get(0)));
    }
  }

  private static void verifyExport(Client app) throws Exception {
    assertThat(app.get("/export").status()).isEqualTo(401);
    assertThat(app.get("/export", "Authorization", ADA)).isEqualTo(Reply.ok("export"));
  }

  static String handshake(int port, String path, String more) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(60_000);
      String head =
          "GET %s HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n%s\r\n";
      socket.getOutputStream().write(head.formatted(path, more).getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }
  }

  private static final String ERROR_CONTROLLER =
      "org.springframework.boot."
          + (Compiled.ON_BOOT_3 ? "web.servlet.error" : "webmvc.error")
          + ".ErrorController";

  private static final Compiled TOKEN =
      Compiled.withLibrary(
          SERVLET
              + """
              @RestController
              class Errors implements %s {
                @RequestMapping("/error")
                String page() {
                  return "sorry";
                }

                @GetMapping("${recent.path:/errors/recent}")
                String recent() {
                  return "recent";
                }
              }

              @EnableWebMvc
              class Docs {}
              """
                  .formatted(ERROR_CONTROLLER),
          """
          import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
          import org.springframework.web.servlet.*;

          @SpringBootApplication
          @ChainConfig(guards = App.Token.class)
          class App {
            @ChainMember(exclude = {"/public/**", "/error"})
            static class Token extends TrailFilter {
              Token() {
                super("token");
              }
            }

            @Component
            static class Timing implements HandlerInterceptor {}

            @Autowired HandlerInterceptor theOnlyOne;

            @Bean
            ServletRegistrationBean<Export> export() {
              return new ServletRegistrationBean<>(new Export(), "/export");
            }

            @Bean
            ServletRegistrationBean<Servlet> files() {
              return new ServletRegistrationBean<>(new org.apache.catalina.servlets.DefaultServlet(), "*.txt");
            }

            @Bean
            ServletRegistrationBean<DispatcherServlet> docs(@Value("${apart:false}") boolean apart) {
              var context = new AnnotationConfigWebApplicationContext();
              if (apart) {
                context.refresh();
              } else {
                context.register(Docs.class);
              }
              var registration = new ServletRegistrationBean<>(new DispatcherServlet(context), "/public/docs/*");
              registration.setName("docs");
              return registration;
            }

            @Controller
            static class Pages {
              @GetMapping("/secret") @ResponseBody
              String secret() {
                return "secret";
              }

              @Unguarded("It shows nothing by itself") @GetMapping("/public/page")
              String page(String to) {
                return "forward:" + to;
              }

              @Unguarded("It only fails") @GetMapping("/public/broken")
              String broken() {
                throw new IllegalStateException();
              }

              @ExceptionHandler(IllegalStateException.class)
              String recover() {
                return "forward:/secret";
              }
            }
          }
          """);

  @Test
  void noWayLeadsFromAnOpenPathToAGuardedEndpoint() throws Exception {
    try (BootApp app = TOKEN.start()) {
      Path root = Path.of(app.bean(ServletContext.class).getRealPath("/"));
      assertThat(root).startsWith(Path.of(System.getProperty("java.io.tmpdir")).toRealPath());
      Files.writeString(Files.createDirectories(root.resolve("public")).resolve("a.txt"), "open");
      Files.writeString(root.resolve("a.txt"), "guarded");

      for (String url :
          List.of(
              "/public/broken",
              "/public/page?to=/export",
              "/public/a.txt",
              "/public/docs/secret")) {
        assertThat(app.get(url))
            .as(url)
            .isIn(new Reply(403, "sorry"), new Reply(url.contains("docs") ? 404 : 403, "sorry"));
      }
      assertThat(app.get("/public/missing.txt").status()).isEqualTo(404);
      assertThat(app.get("/a.txt")).isEqualTo(Reply.ok("guarded"));
      assertThat(app.get("/export")).isEqualTo(Reply.ok("export"));
      assertThat(app.get("/error")).isEqualTo(Reply.ok("sorry"));
    }
  }

  @Test
  void onlyTheErrorPageOfAnErrorControllerIsExempt() {
    assertThat(TOKEN.refusal("recent.path=/public/recent"))
        .contains("Errors.recent()")
        .doesNotContain("Errors.page()");
  }

  @Test
  void aDispatcherThatCannotSeeTheChecksNeedsAGuardOnAllItsPaths() {
    assertThat(TOKEN.refusal("apart=true")).contains("on /public/docs/** needs Token");
  }

  @Test
  void aBehindOnALibrarysServletCountsWithoutGuards() {
    Compiled app =
        Compiled.withLibrary(
            "@Behind(member = \"token\") " + SERVLET,
            """
            @SpringBootApplication
            class App {
              @ChainMember(pattern = "/api/**")
              static Filter token() {
                return new TrailFilter("token");
              }

              @Bean
              ServletRegistrationBean<Export> export() {
                return new ServletRegistrationBean<>(new Export(), "/export");
              }
            }
            """);

    assertThat(app.refusal()).contains("Export.doGet() on /export needs member \"token\"");
  }
}
