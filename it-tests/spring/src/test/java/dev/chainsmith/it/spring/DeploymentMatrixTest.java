package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One application gives the same answers however it is deployed. */
@Tag("deployed")
class DeploymentMatrixTest {
  private static final String ADA = Client.basic("ada", "secret");

  /** In the answers below, this stands for the status that a stranger gets. */
  private static final int REFUSED = -1;

  private static final String LIBRARY =
      """
      class Plain extends GenericServlet {
        @Override
        public void service(ServletRequest in, ServletResponse out) throws IOException {
          out.getWriter().print("plain");
        }
      }
      class Items extends HttpServlet {
        @Override
        protected void service(HttpServletRequest in, HttpServletResponse out) throws IOException, ServletException {
          super.service(in, out);
        }
        @Override
        protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
        @Override @Behind(member = "admin")
        protected void doDelete(HttpServletRequest in, HttpServletResponse out) {}
      }
      """;

  private static final String SOURCE =
      """
      import org.springframework.web.*;
      import org.springframework.web.servlet.*;
      import org.springframework.web.servlet.function.*;
      import org.springframework.web.servlet.function.support.RouterFunctionMapping;

      class Root {
        @Bean
        RouterFunctionMapping rootFunctions() {
          var mapping = new RouterFunctionMapping(
              RouterFunctions.route().GET("/public/function", request -> ServerResponse.ok().build()).build());
          mapping.setOrder(-5);
          return mapping;
        }
      }

      @Configuration
      @Import(FilterChainConfiguration.class)
      @ChainConfig(guards = %s.class, unguarded = {"/public/listed/**", "/**/*.js"})
      %s

        @ChainMember(order = 2000, pattern = "/items/**")
        static Filter admin() {
          return (in, out, chain) -> chain.doFilter(in, out);
        }

        // Jetty takes no response that is not an HTTP one.
        @ChainMember(order = 3000, dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD})
        static Filter wrapper() {
          return (in, out, chain) ->
              chain.doFilter(in, ((HttpServletRequest) in).getRequestURI().equals("/plain")
                  && in.getServletContext().getServerInfo().contains("Tomcat") ? new ServletResponseWrapper(out) : out);
        }
      }

      class Servlets implements java.util.function.Consumer<ServletContext> {
        @jakarta.servlet.annotation.WebServlet("/files/*")
        public static class Downloads extends HttpServlet {
          @Override
          protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
        }

        public void accept(ServletContext server) {
          server.addServlet("plain", new Plain()).addMapping("/plain");
          server.addServlet("items", new Items()).addMapping("/items/*");
          if (server.getServletRegistration(Downloads.class.getName()) == null) {
            server.addServlet("downloads", new Downloads()).addMapping("/files/*");
          }
          server.addServlet("texts", server.getServerInfo().contains("Tomcat")
              ? "org.apache.catalina.servlets.DefaultServlet"
              : "org.eclipse.jetty.%s.servlet.DefaultServlet").addMapping("*.txt");
        }
      }

      @Import({Web.Pages.class, Web.CatchAll.class})
      class Web implements WebMvcConfigurer {
        @Override
        public void addResourceHandlers(ResourceHandlerRegistry registry) {
          registry.addResourceHandler("/public/**").addResourceLocations("classpath:/assets/");
        }

        static final class Own implements HandlerMapping, org.springframework.core.Ordered {
          public HandlerExecutionChain getHandler(HttpServletRequest in) {
            return in.getRequestURI().endsWith("/own") ? new HandlerExecutionChain((HttpRequestHandler) (request, out) -> {}) : null;
          }
          public int getOrder() {
            return -10;
          }
        }

        @Bean
        Own own() {
          return new Own();
        }

        @RestControllerAdvice
        static class CatchAll {
          @ExceptionHandler(Exception.class)
          void any(Exception thrown, HttpServletResponse out) {
            out.setStatus(thrown instanceof ErrorResponse known ? known.getStatusCode().value() : 500);
          }
        }

        @RestController
        static class Pages {
          @GetMapping("/secret")
          String secret() {
            return "secret";
          }

          @GetMapping("/later")
          Callable<String> later() {
            return () -> "later";
          }

          @Unguarded("It is for all") @GetMapping("/public/open")
          String open(HttpServletRequest in) {
            return "open" + in.getParameterMap().size();
          }

          @Unguarded("Its target decides") @RequestMapping({"/public/forward", "/forward"})
          void forward(String to, HttpServletRequest in, HttpServletResponse out) throws Exception {
            (to.startsWith("/") ? in.getRequestDispatcher(to) : in.getServletContext().getNamedDispatcher(to)).forward(in, out);
          }
        }
      }
      """;

  private static final Compiled PLAIN_GUARD =
      compile(
          "Filters.Token",
          """
          class Filters {
            @ChainMember(order = 1, exclude = "/public/**")
            static class Token extends HttpFilter {
              @Override
              protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain)
                  throws IOException, ServletException {
                if (in.getHeader("Authorization") == null) out.setStatus(403);
                else chain.doFilter(in, out);
              }
            }
          """);

  private static final Compiled SECURITY_GUARD =
      compile(
          "SecurityFilterChain",
          """
          @EnableWebSecurity
          class Filters {
            @Bean @ChainMember(order = 1) PERMIT_ALL
            @Bean
            UserDetailsService users() {
              return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
            }
          """);

  private static Compiled compile(String guard, String filters) {
    return Compiled.withLibrary(
            LIBRARY,
            SOURCE.formatted(guard, filters, Compiled.ON_BOOT_3 ? "ee10" : "ee11") + Deployed.GLUE)
        .with("assets/a.css", "shut")
        .with("assets/listed/a.css", "open");
  }

  @TempDir private Path folder;

  private final List<String> wrong = new ArrayList<>();
  private Running app;
  private int refused;

  @ParameterizedTest
  @EnumSource
  void withAPlainGuard(Deployed deployed) throws Exception {
    verify(deployed, PLAIN_GUARD, 403, Compiled.EXTENDED_WITHOUT_SECURITY);
  }

  @ParameterizedTest
  @EnumSource
  void withASecurityChainAsGuard(Deployed deployed) throws Exception {
    verify(deployed, SECURITY_GUARD, 401, "spring.autoconfigure.exclude=");
  }

  private void verify(Deployed deployed, Compiled compiled, int refusal, String property)
      throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("app/public/listed")).resolve("a.txt"), "open");
    Files.writeString(folder.resolve("app/public/a.txt"), "shut");
    refused = refusal;
    try (Running running = deployed.start(compiled, folder, property)) {
      app = running;
      askHandlers();
      askServlets();
      askFiles();
    }
    assertThat(wrong).isEmpty();
  }

  private void askHandlers() throws Exception {
    guarded("/secret");
    guarded("/later");
    guarded("/own");
    stranger("/public/open", 200);
    stranger("/public/open?a%00=1", 400);
    stranger("/public/forward?to=/secret", REFUSED);
    user("GET", "/forward?to=/secret", 200);
    stranger("/public/own", REFUSED);
    stranger("/public/listed/own", 200);
    stranger("/public/function", REFUSED);
    note(
        "Upgrade",
        200,
        app.raw("GET /public/open", "Connection: Upgrade\r\nUpgrade: websocket\r\n"));
    note("handshake", 200, app.handshake("/public/open"));
  }

  private void askServlets() throws Exception {
    guarded("/plain");
    guarded("/files/a.js");
    stranger("/public/forward?to=/plain", REFUSED);
    stranger("/public/forward?to=/files/a.js", REFUSED);
    stranger("/public/forward?to=plain", REFUSED);
    user("GET", "/forward?to=plain", 200);
    user("DELETE", "/items/7", 200);
    user("GET", "/forward?to=/items/7", 200);
    user("DELETE", "/forward?to=/items/7", 403);
    user("DELETE", "/forward?to=items", 403);
  }

  private void askFiles() throws Exception {
    for (String type : new String[] {"css", "txt"}) {
      stranger("/public/a." + type, REFUSED);
      stranger("/public/listed/a." + type, 200);
      stranger("/public/missing." + type, 404);
    }
  }

  private void guarded(String url) throws Exception {
    stranger(url, REFUSED);
    user("GET", url, 200);
  }

  private void stranger(String url, int status) throws Exception {
    note("stranger " + url, status == REFUSED ? refused : status, app.status(url));
  }

  private void user(String method, String url, int status) throws Exception {
    note(
        "user " + method + " " + url, status, app.send(method, url, "Authorization", ADA).status());
  }

  private void note(String request, int wanted, int got) {
    if (got != wanted) {
      wrong.add(request + ": " + got + ", not " + wanted);
    }
  }
}
