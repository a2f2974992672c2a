package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Code that runs before a handler is chosen, or that calls a servlet by itself. */
@Tag("deployed")
class WayRoundTest {
  private static final String SECURED = "spring.autoconfigure.exclude=";
  private static final String RAN = "way-round.ran";
  private static final String PERMIT = "@Bean @ChainMember PERMIT_ALL";

  @BeforeEach
  void forgetWhatRan() {
    System.clearProperty(RAN);
  }

  @Test
  void mockMvcBesideARealServerIsJudgedByItsHandlers() {
    String source =
        """
        @SpringBootApplication @ChainConfig(guards = SecurityFilterChain.class)
        public class App { %s }
        @RestController class Web {
          @Unguarded("all") @GetMapping("/open") String open() { return "open"; }
          @GetMapping("/shut") String shut() { return "shut"; }
        }
        @SpringBootTest(classes = App.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = {"spring.autoconfigure.exclude=", "server.address=127.0.0.1"})
        @AutoConfigureMockMvc @org.springframework.test.annotation.DirtiesContext
        class Checks {
          @Autowired MockMvc mvc;
          @Test void open() throws Exception { mvc.perform(get("/open")).andExpect(status().isOk()); }
          @Test void shut() throws Exception { mvc.perform(get("/shut")).andExpect(status().isUnauthorized()); }
        }
        """;
    assertThat(Compiled.of(Compiled.TEST_IMPORTS + source.formatted(PERMIT)).passedTests("Checks"))
        .isEqualTo(2);
  }

  @Test
  void jerseyRunsNoLocatorOrFilterForAStranger() throws Exception {
    String library =
        """
        import jakarta.ws.rs.*;
        import org.glassfish.jersey.server.ResourceConfig;
        import org.glassfish.jersey.servlet.ServletContainer;
        class Library {
          @Path("/r") public static class Unseen { @GET public String get() { return "resource"; } }
          @Behind(SecurityFilterChain.class) public static class Shut extends ServletContainer {
            Shut() { super(new ResourceConfig(Unseen.class)); }
          }
          @Unguarded("all") public static class Open extends ServletContainer {
            Open() { super(new ResourceConfig(Unseen.class)); }
          }
          public static class Untelling extends ServletContainer {
            Untelling() { super(new ResourceConfig(Unseen.class).property("jersey.config.disableMetainfServicesLookup", true)); }
          }
        }
        """;
    String source =
        """
        import jakarta.ws.rs.*;
        import jakarta.ws.rs.container.*;
        import jakarta.ws.rs.core.Response;
        import org.glassfish.jersey.server.ResourceConfig;
        @SpringBootApplication
        @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"/shut/**", "/other/**"}, mountedAt = "/api")
        public class App { %s
          @Bean ResourceConfig jersey() { return new ResourceConfig(Items.class, Cache.class, Mapper.class); }
          @Bean ServletRegistrationBean<Servlet> shut() { return new ServletRegistrationBean<>(new Library.Shut(), "/shut/*"); }
          @Bean ServletRegistrationBean<Servlet> open() { return new ServletRegistrationBean<>(new Library.Open(), "/open/*"); }
          @Bean ServletRegistrationBean<Servlet> other() { return new ServletRegistrationBean<>(new Library.Untelling(), "/other/*"); }
          @Bean UserDetailsService users() {
            return new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}ann").build());
          }
          public static class Cache implements ContainerRequestFilter {
            public void filter(ContainerRequestContext call) {
              if (call.getUriInfo().getPath().endsWith("cached")) call.abortWith(Response.ok("secret").build());
            }
          }
          public static class Mapper implements jakarta.ws.rs.ext.ExceptionMapper<ForbiddenException> {
            public Response toResponse(ForbiddenException e) { return Response.serverError().entity("oops").build(); }
          }
          @Path("/items") public static class Items {
            @GET @Path("cached") public String cached() { return "secret"; }
            @Path("{id}/parts") public Parts parts() { System.setProperty("way-round.ran", "locator"); return new Parts(); }
            @Path("{id}/views") public Views views() { return new Views(); }
          }
          public static class Parts { @GET public String all() { return "parts"; } }
          public static class Views {
            @Unguarded("all") @GET public String all() { return "views"; }
            @DELETE public String clear() { return "cleared"; }
          }
        }
        """;
    try (BootApp app =
        Compiled.withLibrary(library, source.formatted(PERMIT))
            .start(SECURED, "spring.jersey.application-path=/api")) {
      for (String path :
          new String[] {
            "/api/items/cached",
            "/api/items/7/parts",
            "/api/items/7/parts/none",
            "/shut/r",
            "/other/items/cached"
          }) {
        assertThat(app.get(path).status()).as(path).isEqualTo(401);
      }
      assertThat(app.send("OPTIONS", "/api/items/7/parts").status()).isEqualTo(401);
      assertThat(app.send("DELETE", "/api/items/7/views").status()).isEqualTo(401);
      assertThat(
              new Running(app.port(), app)
                  .raw(
                      "OPTIONS /api/items/7/parts",
                      "Origin: http://localhost:1\r\nAccess-Control-Request-Method: GET\r\n"))
          .isEqualTo(200);
      assertThat(System.getProperty(RAN)).isNull();
      for (String path : new String[] {"/api/items/7/views", "/open/r", "/other/r"}) {
        assertThat(app.get(path).status()).as(path).isEqualTo(200);
      }
      assertThat(
              app.send("GET", "/api/items/7/parts", "Authorization", "Basic YW5uOmFubg==").body())
          .isEqualTo("parts");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BOOT_ON_TOMCAT", "BOOT_ON_JETTY"})
  void noWayRoundTheMappingsSkipsABehind(Deployed way, @TempDir Path folder) throws Exception {
    String library =
        """
        import jakarta.websocket.server.ServerEndpoint;
        class Library {
          @Behind(SecurityFilterChain.class) @ServerEndpoint("/plain/vault/{id}") public static class Vault {}
          @ServerEndpoint("/plain/chat") public static class Chat {}
          public static class Plain extends HttpServlet {
            protected void doPost(HttpServletRequest in, HttpServletResponse out) {}
            @Behind(SecurityFilterChain.class) protected void doDelete(HttpServletRequest in, HttpServletResponse out) {
              System.setProperty("way-round.ran", "doDelete");
            }
          }
        }
        """;
    String source =
        """
        import org.springframework.web.servlet.*;
        import org.springframework.web.servlet.mvc.ServletWrappingController;
        class Root {}
        @Import(FilterChainConfiguration.class)
        @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"/plain/**", "/wrapped/**"})
        class Filters {
          @Bean @ChainMember
          SecurityFilterChain all(HttpSecurity http) throws Exception {
            var entry = new org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint("/login");
            entry.setUseForward(true);
            return http.authorizeHttpRequests(rules -> rules.anyRequest().permitAll()).csrf(csrf -> csrf.disable())
                .exceptionHandling(errors -> errors.authenticationEntryPoint(entry)).build();
          }
          @Bean FilterRegistrationBean<Filter> override() { return new FilterRegistrationBean<>(new HiddenHttpMethodFilter()); }
          @Bean DispatcherServlet dispatcherServlet() {
            return new DispatcherServlet() {
              protected HandlerExecutionChain getHandler(HttpServletRequest in) throws Exception {
                org.springframework.web.HttpRequestHandler own = (request, response) -> System.setProperty("way-round.ran", "own");
                return in.getRequestURI().equals("/own") ? new HandlerExecutionChain(own) : super.getHandler(in);
              }
            };
          }
          @Bean org.springframework.beans.factory.SmartInitializingSingleton sockets(ServletContext server) {
            return () -> {
              var sockets = (jakarta.websocket.server.ServerContainer) server.getAttribute("jakarta.websocket.server.ServerContainer");
              try {
                sockets.addEndpoint(Library.Vault.class);
                sockets.addEndpoint(Library.Chat.class);
              } catch (jakarta.websocket.DeploymentException e) { throw new IllegalStateException(e); }
            };
          }
          @Bean HandlerMapping legacy(ServletWrappingController wrapping) {
            return new org.springframework.web.servlet.handler.SimpleUrlHandlerMapping(Map.of("/wrapped/**", wrapping), -5);
          }
          @Bean ServletWrappingController wrapping() {
            var wrapping = new ServletWrappingController();
            wrapping.setServletClass(Library.Plain.class);
            return wrapping;
          }
        }
        @RestController class Web {
          @Unguarded("all") @RequestMapping("/login") String login() { return "login"; }
          @GetMapping("/shut") String shut() { return "shut"; }
        }
        class Servlets implements java.util.function.Consumer<ServletContext> {
          public void accept(ServletContext server) { server.addServlet("plain", new Library.Plain()).addMapping("/plain/*"); }
        }
        """;
    try (Running app =
        way.start(Compiled.withLibrary(library, source + Deployed.GLUE), folder, SECURED)) {
      for (String request :
          new String[] {
            "GET /login",
            "GET /shut",
            "GET /own",
            "POST /plain/7?_method=DELETE",
            "DELETE /wrapped/7"
          }) {
        Reply reply = app.send(request.split(" ", 2)[0], request.split(" ", 2)[1]);
        assertThat(reply.status() + " " + reply.body()).as(request).isEqualTo("200 login");
      }
      assertThat(System.getProperty(RAN)).isNull();
      assertThat(app.send("POST", "/wrapped/7").body()).isEmpty();
      assertThat(app.handshake("/plain/chat")).isEqualTo(101);
      assertThat(app.handshake("/plain/vault/7")).isEqualTo(200);
      assertThat(app.handshake("/plain/vault/a@b")).isEqualTo(200);
    }
  }
}
